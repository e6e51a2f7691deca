package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Factors and solves a small sparse matrix for each cell of a {@link CellBatch}. Each operation is a loop over the
 * cells, so there is no pivoting. A pivot of zero gives a step that is not finite, and a shorter step cures it.
 */
final class CellMatrices {
    private static final int ZERO = -1;

    private final GridMemory memory;
    private final int size;

    /** By row and column, where that entry starts in the memory. The LU factors keep the inverse of each pivot. */
    private final int[][] entries;

    private boolean hasLoops;

    /** Makes a kernel store the entries, which are given by row and column. */
    CellMatrices(GridMemory memory, KernelBuilder builder, int size, BiFunction<Integer, Integer, Expr> entry) {
        this.memory = memory;
        this.size = size;
        entries = new int[size][size];
        for (int row = 0; row < size; row++) {
            Arrays.fill(entries[row], ZERO);
            for (int column = 0; column < size; column++) {
                Expr value = entry.apply(row, column);
                hasLoops |= row == column && fillsIn(row, column);
                if (!value.is(0) || fillsIn(row, column)) {
                    MemorySlot slot = memory.rows(1);
                    builder.store(slot, value);
                    entries[row][column] = slot.offset();
                }
            }
        }
    }

    private boolean fillsIn(int row, int column) {
        for (int pivot = 0; pivot < Math.min(row, column); pivot++) {
            if (entries[row][pivot] != ZERO && entries[pivot][column] != ZERO) {
                return true;
            }
        }
        return false;
    }

    void factor(int cells) {
        double[] array = memory.array();
        for (int pivot = 0; pivot < size; pivot++) {
            int diagonal = entries[pivot][pivot];
            for (int cell = 0; cell < cells; cell++) {
                array[diagonal + cell] = 1 / array[diagonal + cell];
            }
            for (int row = pivot + 1; row < size; row++) {
                int factor = entries[row][pivot];
                if (factor != ZERO) {
                    multiply(array, factor, diagonal, cells);
                    for (int column = pivot + 1; column < size; column++) {
                        subtractProduct(array, entries[row][column], entries[pivot][column], factor, cells);
                    }
                }
            }
        }
    }

    /** Turns the right-hand sides, by row, into the solutions. */
    void solve(List<MemorySlot> sides, int cells) {
        double[] array = memory.array();
        for (int row = 1; row < size; row++) {
            subtractKnown(sides, row, 0, row, cells);
        }
        for (int row = size - 1; row >= 0; row--) {
            subtractKnown(sides, row, row + 1, size, cells);
            multiply(array, sides.get(row).offset(), entries[row][row], cells);
        }
    }

    private void subtractKnown(List<MemorySlot> sides, int row, int firstColumn, int endColumn, int cells) {
        double[] array = memory.array();
        int side = sides.get(row).offset();
        for (int column = firstColumn; column < endColumn; column++) {
            if (entries[row][column] != ZERO) {
                int known = sides.get(column).offset();
                subtractProduct(array, side, entries[row][column], known, cells);
            }
        }
    }

    /** Whether any unknown acts on itself through others. */
    boolean hasLoops() {
        return hasLoops;
    }

    double inversePivot(int pivot, int cell) {
        return memory.array()[entries[pivot][pivot] + cell];
    }

    /** The first rows and columns of one cell's matrix, multiplied out again from its factors. */
    double[][] product(int count, int cell) {
        double[][] matrix = new double[count][count];
        for (int row = 0; row < count; row++) {
            for (int pivot = 0; pivot <= row; pivot++) {
                double lower = pivot == row ? 1 : at(row, pivot, cell);
                for (int column = pivot; column < count; column++) {
                    matrix[row][column] +=
                            lower * (column == pivot ? 1 / inversePivot(pivot, cell) : at(pivot, column, cell));
                }
            }
        }
        return matrix;
    }

    private double at(int row, int column, int cell) {
        return entries[row][column] == ZERO ? 0 : memory.array()[entries[row][column] + cell];
    }

    /** The matrices must have been factored. */
    boolean hasNegativeDeterminant(int cell) {
        boolean negative = false;
        for (int pivot = 0; pivot < size; pivot++) {
            negative ^= inversePivot(pivot, cell) < 0;
        }
        return negative;
    }

    private static void multiply(double[] array, int target, int factor, int cells) {
        for (int cell = 0; cell < cells; cell++) {
            array[target + cell] *= array[factor + cell];
        }
    }

    private static void subtractProduct(double[] array, int target, int entry, int factor, int cells) {
        for (int cell = 0; entry != ZERO && cell < cells; cell++) {
            array[target + cell] -= array[entry + cell] * array[factor + cell];
        }
    }
}
