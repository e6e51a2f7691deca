package eremos.land.kernel;

/**
 * A loop over a rectangle of grid points that is generated from expressions while the program runs. Any number of
 * threads may run it on different rectangles. Where it can, it uses SIMD lanes: the processor applies one instruction
 * to a vector of 2, 4 or 8 neighbouring points, and each position in that vector is a lane.
 */
public interface Kernel {
    /** The ends are excluded. {@link MemorySlot} explains the memory and the bank. */
    void run(double[] memory, int bank, int firstRow, int endRow, int firstColumn, int endColumn);
}
