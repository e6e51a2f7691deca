package eremos.land.solver;

import eremos.common.grid.Grid;
import eremos.land.kernel.TridiagonalSweeps;

/**
 * Cuts a grid into bands, which are runs of neighbouring rows that one thread takes at a time. Sums and solves go band
 * by band, and the cuts depend on the grid alone, so the number of threads cannot change a result.
 *
 * @param height of each band but the last, in whole blocks of {@link TridiagonalSweeps}
 */
record RowBands(int rows, int height) {
    /** Below this, handing a band to another thread costs more than it saves. */
    private static final int LEAST_POINTS = 8192;

    /** Joining the bands costs a few rows' work for each. */
    private static final int LEAST_ROWS = 32;

    static RowBands of(Grid grid) {
        int count = Integer.highestOneBit(Math.max(1, Math.min(grid.cells() / LEAST_POINTS, grid.rows() / LEAST_ROWS)));
        int rowsPerRound = count * TridiagonalSweeps.BLOCK;
        return new RowBands(grid.rows(), (grid.rows() + rowsPerRound - 1) / rowsPerRound * TridiagonalSweeps.BLOCK);
    }

    int count() {
        return (rows + height - 1) / height;
    }

    int first(int band) {
        return band * height;
    }

    int end(int band) {
        return Math.min(rows, first(band + 1));
    }
}
