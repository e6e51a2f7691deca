package eremos.kernel;

/** What the classes for {@link Sweeps} implement. Like a {@link Loop}, each is told its own lanes. */
interface SweepLoop {
    void run(double[] memory, int block, int along, int down, int last, int t, int width, int lanes);
}
