package eremos.land.analysis;

/** Solves a banded linear system by LU factors with partial pivoting. Fill it, factor it once, and then solve. */
final class BandedMatrix {
    /** Stands in for a pivot of zero, so that a singular matrix gives a long vector along its null space. */
    private static final double TINY_PIVOT = 1e-18;

    final int size;
    private final int halfWidth;
    private final int width;
    private final double[] entries;
    private final int[] pivots;

    /** Entries lie at most {@code halfWidth} places from the diagonal. */
    BandedMatrix(int size, int halfWidth) {
        this.size = size;
        this.halfWidth = halfWidth;
        width = 3 * halfWidth + 1;
        entries = new double[size * width];
        pivots = new int[size];
    }

    private int at(int row, int column) {
        return row * width + column - row + halfWidth;
    }

    void add(int row, int column, double value) {
        entries[at(row, column)] += value;
    }

    BandedMatrix copy() {
        BandedMatrix copy = new BandedMatrix(size, halfWidth);
        System.arraycopy(entries, 0, copy.entries, 0, entries.length);
        return copy;
    }

    /** The product with a vector. The matrix must not have been factored yet. */
    double[] times(double[] vector) {
        double[] product = new double[size];
        for (int row = 0; row < size; row++) {
            for (int column = Math.max(0, row - halfWidth); column <= Math.min(size - 1, row + halfWidth); column++) {
                product[row] += entries[at(row, column)] * vector[column];
            }
        }
        return product;
    }

    BandedMatrix factor() {
        for (int k = 0; k < size; k++) {
            int lastRow = Math.min(size - 1, k + halfWidth);
            int lastColumn = Math.min(size - 1, k + 2 * halfWidth);
            int best = k;
            for (int row = k + 1; row <= lastRow; row++) {
                best = Math.abs(entries[at(row, k)]) > Math.abs(entries[at(best, k)]) ? row : best;
            }
            pivots[k] = best;
            for (int column = k; column <= lastColumn && best != k; column++) {
                double held = entries[at(k, column)];
                entries[at(k, column)] = entries[at(best, column)];
                entries[at(best, column)] = held;
            }
            if (entries[at(k, k)] == 0) {
                entries[at(k, k)] = TINY_PIVOT;
            }
            for (int row = k + 1; row <= lastRow; row++) {
                double factor = entries[at(row, k)] / entries[at(k, k)];
                entries[at(row, k)] = factor;
                for (int column = k + 1; column <= lastColumn && factor != 0; column++) {
                    entries[at(row, column)] -= factor * entries[at(k, column)];
                }
            }
        }
        return this;
    }

    /** Any entries of the right-hand side beyond the matrix's size are passed through. */
    double[] solve(double[] right) {
        double[] x = right.clone();
        for (int k = 0; k < size; k++) {
            double held = x[pivots[k]];
            x[pivots[k]] = x[k];
            x[k] = held;
            for (int row = k + 1; row <= Math.min(size - 1, k + halfWidth); row++) {
                x[row] -= entries[at(row, k)] * held;
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int column = row + 1; column <= Math.min(size - 1, row + 2 * halfWidth); column++) {
                x[row] -= entries[at(row, column)] * x[column];
            }
            x[row] /= entries[at(row, row)];
        }
        return x;
    }

    /** The direction that a nearly singular matrix sends to zero, by inverse iteration. Its largest entry is 1. */
    static double[] nullVector(double[][] matrix) {
        int n = matrix.length;
        BandedMatrix band = new BandedMatrix(n, n - 1);
        double[] vector = new double[n];
        for (int i = 0; i < n; i++) {
            vector[i] = 1 / (1.7 + i);
            for (int j = 0; j < n; j++) {
                band.add(i, j, matrix[i][j]);
            }
        }
        band.factor();
        for (int round = 0; round < 3; round++) {
            vector = band.solve(vector);
            double largest = 0;
            for (double entry : vector) {
                largest = Math.abs(entry) > Math.abs(largest) ? entry : largest;
            }
            vector = VectorArithmetic.scaled(vector, 1 / largest);
        }
        return vector;
    }
}
