package eremos.land.kernel;

/** A little memory for a loop's own use. Threads that shared it would fight over its cache lines. */
final class ScratchMemory {
    /** So many values after an array's header, a cache line begins. */
    static final int FIRST = 6;

    static final double[] NONE = {};

    private static final ThreadLocal<double[]> OWN = ThreadLocal.withInitial(() -> NONE);

    private ScratchMemory() {}

    /** This thread's array, with room for that many values from {@link #FIRST} on. */
    static double[] of(int values) {
        double[] own = OWN.get();
        if (own.length < FIRST + values) {
            own = new double[FIRST + 2 * values];
            OWN.set(own);
        }
        return own;
    }
}
