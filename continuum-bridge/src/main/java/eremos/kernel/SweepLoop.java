package eremos.kernel;

/** What the classes for {@link Sweeps} implement. Like a {@link Loop}, each is told its own lanes, and has some {@link Scratch}. */
interface SweepLoop {
    void run(
            double[] memory, double[] constants, int block, int along, int down, int last, int t, int width, int lanes);
}
