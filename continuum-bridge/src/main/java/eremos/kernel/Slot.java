package eremos.kernel;

import java.util.List;

/**
 * Where a quantity lies in a kernel's memory: at {@code offset + (row >> rowShift) * rowStride + bank * bankStride},
 * plus the column if it has a value per column. The shift lets a block of rows share one row of sums. The bank, 0 or 1,
 * lets two planes change places without being copied.
 */
public record Slot(int offset, int rowStride, int rowShift, boolean perColumn, int bankStride) {
    public static Slot scalar(int offset) {
        return new Slot(offset, 0, 0, false, 0);
    }

    public static Slot perRow(int offset) {
        return new Slot(offset, 1, 0, false, 0);
    }

    /** A value for each point; or with a stride of 0, for each column. */
    public static Slot plane(int offset, int rowStride) {
        return new Slot(offset, rowStride, 0, true, 0);
    }

    /** This plane in bank 0, and the other in bank 1. */
    public Slot alternatingWith(Slot other) {
        return new Slot(offset, rowStride, rowShift, perColumn, other.offset - offset);
    }

    /** This plane, with each of its rows serving {@code 1 << shift} of a kernel's. */
    public Slot inBlocks(int shift) {
        return new Slot(offset, rowStride, shift, perColumn, bankStride);
    }

    /** The same plane, seen from a point that many rows and columns further on. A scalar is the same everywhere. */
    public Slot shifted(int rows, int columns) {
        return new Slot(index(0, rows, columns), rowStride, rowShift, perColumn, bankStride);
    }

    public int index(int bank, int row, int column) {
        return offset + bank * bankStride + (row >> rowShift) * rowStride + (perColumn ? column : 0);
    }

    List<Integer> strides() {
        return List.of(rowStride, rowShift, bankStride);
    }
}
