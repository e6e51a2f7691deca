package eremos.land.kernel;

/** A compiled loop over a rectangle of points. Any number of threads may run it on different rectangles. */
public interface Kernel {
    /** The ends are excluded. */
    void run(double[] memory, int bank, int firstRow, int endRow, int firstColumn, int endColumn);
}
