package eremos.land.kernel;

import eremos.common.expression.Expr;
import java.util.List;

/**
 * Where a quantity lies in the single array that is a kernel's memory. As an expression, it stands for the value there
 * at the point being computed. Its index is {@code offset + row / bandRows * rowStride + bank * bankStride + (column &
 * columnMask)}.
 *
 * <p>A plane is a slot with a value for each point of the grid. The bank is a number given to each call of a kernel,
 * which moves some slots. So two planes can change places without being copied, or one kernel can serve many.
 */
public record MemorySlot(int offset, int rowStride, int bandRows, int columnMask, int bankStride)
        implements Expr.Symbol {
    /** A sum is kept as this many partial sums. It is a multiple of any vector's length, and fills a cache line. */
    public static final int PARTS = 8;

    /** Kernels count on a memory whose indices fit in this many bits. */
    public static final int INDEX_BITS = 30;

    public static MemorySlot scalar(int offset) {
        return new MemorySlot(offset, 0, 1, 0, 0);
    }

    public static MemorySlot perRow(int offset) {
        return new MemorySlot(offset, 1, 1, 0, 0);
    }

    /** A value for each point; or with a stride of 0, for each column. */
    public static MemorySlot plane(int offset, int rowStride) {
        return new MemorySlot(offset, rowStride, 1, -1, 0);
    }

    /**
     * Partial sums, to which the columns add in rotation. The order of adding is the same for any number of lanes, if
     * the kernel's calls start at a multiple of {@link #PARTS}.
     */
    public static MemorySlot parts(int offset, int rowStride) {
        return new MemorySlot(offset, rowStride, 1, PARTS - 1, 0);
    }

    /** This plane in bank 0, and the other in bank 1. */
    public MemorySlot alternatingWith(MemorySlot other) {
        return new MemorySlot(offset, rowStride, bandRows, columnMask, other.offset - offset);
    }

    /** This slot in bank 0, and that much further on in each bank after it. */
    public MemorySlot repeatedEvery(int distance) {
        return new MemorySlot(offset, rowStride, bandRows, columnMask, distance);
    }

    /** One row of this plane, which then serves all of a kernel's. */
    public MemorySlot onlyRow(int row) {
        return new MemorySlot(index(0, row, 0), 0, 1, columnMask, bankStride);
    }

    /** This slot, with each of its rows serving that many of a kernel's. */
    public MemorySlot inBandsOf(int rows) {
        return new MemorySlot(offset, rowStride, rows, columnMask, bankStride);
    }

    /** The same plane, seen from a point that many rows and columns further on. A scalar is the same everywhere. */
    public MemorySlot shifted(int rows, int columns) {
        return new MemorySlot(index(0, rows, columns), rowStride, bandRows, columnMask, bankStride);
    }

    @Override
    public String name() {
        return offset + "/" + strides();
    }

    public boolean perColumn() {
        return columnMask != 0;
    }

    public int index(int bank, int row, int column) {
        return offset + bank * bankStride + (bandRows == 1 ? row : row / bandRows) * rowStride + (column & columnMask);
    }

    List<Integer> strides() {
        return List.of(rowStride, bandRows, columnMask, bankStride);
    }
}
