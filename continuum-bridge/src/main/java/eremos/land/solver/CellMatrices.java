package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A small sparse matrix for each cell of a row, with its LU factors. Each operation is a loop over the cells, so there
 * is no pivoting. A pivot of zero gives a step that is not finite, and a shorter step strengthens the diagonal.
 */
final class CellMatrices {
    private static final int ZERO = -1;

    private final GridMemory sheet;
    private final int size;

    /** By row and column, where that entry starts in the sheet's memory. The factors keep the inverse of each pivot. */
    private final int[][] entries;

    private boolean hasLoops;

    /** Makes a kernel store the entries, which are given by row and column. */
    CellMatrices(GridMemory sheet, KernelBuilder program, int size, BiFunction<Integer, Integer, Expr> entry) {
        this.sheet = sheet;
        this.size = size;
        entries = new int[size][size];
        for (int row = 0; row < size; row++) {
            Arrays.fill(entries[row], ZERO);
            for (int column = 0; column < size; column++) {
                Expr value = entry.apply(row, column);
                hasLoops |= row == column && fillsIn(row, column);
                if (!value.is(0) || fillsIn(row, column)) {
                    MemorySlot slot = sheet.rows(1);
                    program.store(slot, value);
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
        double[] memory = sheet.memory();
        for (int pivot = 0; pivot < size; pivot++) {
            int diagonal = entries[pivot][pivot];
            for (int cell = 0; cell < cells; cell++) {
                memory[diagonal + cell] = 1 / memory[diagonal + cell];
            }
            for (int row = pivot + 1; row < size; row++) {
                int factor = entries[row][pivot];
                if (factor != ZERO) {
                    multiply(memory, factor, diagonal, cells);
                    for (int column = pivot + 1; column < size; column++) {
                        subtractProduct(memory, entries[row][column], entries[pivot][column], factor, cells);
                    }
                }
            }
        }
    }

    /** Turns the right sides, by row, into the solutions. */
    void solve(List<MemorySlot> sides, int cells) {
        double[] memory = sheet.memory();
        for (int row = 1; row < size; row++) {
            subtractKnown(memory, sides, row, 0, row, cells);
        }
        for (int row = size - 1; row >= 0; row--) {
            subtractKnown(memory, sides, row, row + 1, size, cells);
            multiply(memory, sides.get(row).offset(), entries[row][row], cells);
        }
    }

    private void subtractKnown(
            double[] memory, List<MemorySlot> sides, int row, int firstColumn, int endColumn, int cells) {
        int side = sides.get(row).offset();
        for (int column = firstColumn; column < endColumn; column++) {
            if (entries[row][column] != ZERO) {
                subtractProduct(
                        memory, side, entries[row][column], sides.get(column).offset(), cells);
            }
        }
    }

    /** Whether any unknown acts on itself through others. */
    boolean hasLoops() {
        return hasLoops;
    }

    double inversePivot(int pivot, int cell) {
        return sheet.memory()[entries[pivot][pivot] + cell];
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
        return entries[row][column] == ZERO ? 0 : sheet.memory()[entries[row][column] + cell];
    }

    /** It holds once the matrices are factored. */
    boolean hasNegativeDeterminant(int cell) {
        boolean negative = false;
        for (int pivot = 0; pivot < size; pivot++) {
            negative ^= inversePivot(pivot, cell) < 0;
        }
        return negative;
    }

    private static void multiply(double[] memory, int target, int factor, int cells) {
        for (int cell = 0; cell < cells; cell++) {
            memory[target + cell] *= memory[factor + cell];
        }
    }

    private static void subtractProduct(double[] memory, int target, int entry, int factor, int cells) {
        for (int cell = 0; entry != ZERO && cell < cells; cell++) {
            memory[target + cell] -= memory[entry + cell] * memory[factor + cell];
        }
    }
}
