package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.InPlaceArithmetic;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Factors and solves a small sparse matrix for each cell of a {@link CellBatch}. Both are compiled to loops over the
 * cells, so there is no pivoting. A pivot of zero gives a step that is not finite, and a shorter step cures it.
 */
final class CellMatrices {
    private final GridMemory memory;
    private final int size;

    /** By row and column, or null for a zero. The LU factors keep the inverse of each pivot. */
    private final @Nullable MemorySlot[][] entries;

    /** Where the pivots start in the memory. */
    private final int[] pivots;

    private final List<Kernel> factoring;
    private final List<Kernel> solving;
    private boolean hasLoops;

    /**
     * Makes a kernel store the entries, which are given by row and column.
     *
     * @param sides by row of the matrix, a slot whose own rows hold the several right-hand sides
     */
    CellMatrices(
            GridMemory memory,
            KernelBuilder builder,
            List<MemorySlot> sides,
            BiFunction<Integer, Integer, Expr> entry) {
        this.memory = memory;
        size = sides.size();
        entries = new MemorySlot[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                Expr value = entry.apply(row, column);
                hasLoops |= row == column && fillsIn(row, column);
                if (!value.is(0) || fillsIn(row, column)) {
                    MemorySlot slot = memory.rows(1).onlyRow(0);
                    builder.store(slot, value);
                    entries[row][column] = slot;
                }
            }
        }
        pivots = IntStream.range(0, size).map(row -> entry(row, row).offset()).toArray();
        factoring = compileFactoring();
        solving = compileSolving(sides);
    }

    private boolean has(int row, int column) {
        return entries[row][column] != null;
    }

    private MemorySlot entry(int row, int column) {
        return Objects.requireNonNull(entries[row][column]);
    }

    private boolean fillsIn(int row, int column) {
        return IntStream.range(0, Math.min(row, column)).anyMatch(pivot -> has(row, pivot) && has(pivot, column));
    }

    private List<Kernel> compileFactoring() {
        InPlaceArithmetic steps = new InPlaceArithmetic();
        for (int pivot = 0; pivot < size; pivot++) {
            steps.invert(entry(pivot, pivot));
            for (int row = pivot + 1; row < size; row++) {
                if (has(row, pivot)) {
                    steps.multiply(entry(row, pivot), entry(pivot, pivot));
                    for (int column = pivot + 1; column < size; column++) {
                        if (has(pivot, column)) {
                            steps.subtractProduct(entry(row, column), entry(pivot, column), entry(row, pivot));
                        }
                    }
                }
            }
        }
        return steps.compile();
    }

    private List<Kernel> compileSolving(List<MemorySlot> sides) {
        InPlaceArithmetic steps = new InPlaceArithmetic();
        for (int row = 1; row < size; row++) {
            subtractKnown(steps, sides, row, 0, row);
        }
        for (int row = size - 1; row >= 0; row--) {
            subtractKnown(steps, sides, row, row + 1, size);
            steps.multiply(sides.get(row), entry(row, row));
        }
        return steps.compile();
    }

    private void subtractKnown(
            InPlaceArithmetic steps, List<MemorySlot> sides, int row, int firstColumn, int endColumn) {
        for (int column = firstColumn; column < endColumn; column++) {
            if (has(row, column)) {
                steps.subtractProduct(sides.get(row), entry(row, column), sides.get(column));
            }
        }
    }

    /** The kernels that factor the matrices, when run in order. */
    List<Kernel> factoring() {
        return factoring;
    }

    /** Those that then turn a right-hand side into its solution, when run on its row. */
    List<Kernel> solving() {
        return solving;
    }

    /** Whether any unknown acts on itself through others. */
    boolean hasLoops() {
        return hasLoops;
    }

    double inversePivot(int pivot, int cell) {
        return memory.array()[pivots[pivot] + cell];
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
        return has(row, column) ? memory.array()[entry(row, column).offset() + cell] : 0;
    }

    /** The matrices must have been factored. */
    boolean hasNegativeDeterminant(int cell) {
        double[] array = memory.array();
        boolean negative = false;
        for (int pivot : pivots) {
            negative ^= array[pivot + cell] < 0;
        }
        return negative;
    }
}
