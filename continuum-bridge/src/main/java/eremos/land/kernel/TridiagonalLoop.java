package eremos.land.kernel;

/** What the classes for {@link TridiagonalSweeps} implement. Like a {@link GeneratedLoop}, each is told its own lanes, and has some {@link ScratchMemory}. */
interface TridiagonalLoop {
    void run(
            double[] memory, double[] constants, int block, int along, int down, int last, int t, int width, int lanes);
}
