package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.formats.boundary.ShapesOnGrid;
import eremos.formats.raster.Raster;
import eremos.formats.raster.Resampler;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Shares a raster's counts among the cells by area. A cell on a border belongs to one district but holds pixels of
 * others, so each of those goes to the nearest cell of its own district. A town on the coast is then not lost to the sea.
 * Pixels that are larger than the cells are shared by area alone, since they say nothing of where the borders run.
 */
final class PixelCounts {
    private final Raster raster;
    private final Grid grid;
    private final double[] byCell;

    /** The share of each pixel that has been given to a cell. */
    private final double[] given;

    private final Map<List<Integer>, Integer> nearestCells = new HashMap<>();
    private final Map<Integer, int[]> borderCells = new HashMap<>();

    /** Gives the position of a pixel's centre, in cells from the grid's north-west corner. */
    private final IntFunction<double[]> centres;

    /** Without a resampler, the raster's pixels are the grid's cells. */
    PixelCounts(Raster raster, Optional<Resampler> resampler, Grid grid, @Nullable DistrictMap districts) {
        this.raster = raster;
        this.grid = grid;
        byCell = new double[grid.cells()];
        given = new double[raster.values().length];
        if (resampler.isEmpty()) {
            centres = pixel -> new double[0];
            grid.inside().forEach(cell -> give(cell, cell, 1));
            return;
        }
        centres = resampler.get().pixelCentres();
        if (districts == null || !resampler.get().pixelsAreSmaller()) {
            grid.inside().forEach(cell -> resampler.get().visit(cell, (pixel, share) -> give(cell, pixel, share)));
            return;
        }
        BitSet nearOutlines = districts.shapes().cellsNearOutlines();
        BitSet onGrid = new BitSet();
        for (int cell = 0; cell < grid.cells(); cell++) {
            int here = cell;
            boolean mixed = nearOutlines.get(cell) || isOnBorder(cell, districts);
            resampler.get().visit(cell, (pixel, share) -> {
                if (raster.values()[pixel] > 0 && share > 0) {
                    onGrid.set(pixel);
                    if (grid.isInside(here) && (!mixed || staysIn(here, pixel, districts))) {
                        give(here, pixel, share);
                    }
                }
            });
        }
        onGrid.stream().filter(pixel -> given[pixel] < 1 - 1e-12).forEach(pixel -> giveRest(pixel, districts));
    }

    double[] byCell() {
        return byCell;
    }

    private void give(int cell, int pixel, double share) {
        if (raster.values()[pixel] > 0 && share > 0) {
            byCell[cell] += share * raster.values()[pixel];
            given[pixel] += share;
        }
    }

    private boolean isOnBorder(int cell, DistrictMap districts) {
        return IntStream.range(0, 9)
                .map(i -> grid.neighbour(cell, i / 3 - 1, i % 3 - 1))
                .anyMatch(other ->
                        other < 0 || districts.ofCell()[other] != districts.ofCell()[cell]);
    }

    private boolean staysIn(int cell, int pixel, DistrictMap districts) {
        double[] centre = centres.apply(pixel);
        int district = districts.at(centre[0], centre[1]);
        return district == districts.ofCell()[cell] || (district == ShapesOnGrid.NONE && !districts.fillsLandscape());
    }

    private void giveRest(int pixel, DistrictMap districts) {
        double[] centre = centres.apply(pixel);
        int district = districts.at(centre[0], centre[1]);
        if (district == ShapesOnGrid.NONE) {
            return;
        }
        int column = (int) Math.floor(centre[0]);
        int row = (int) Math.floor(centre[1]);
        int cell = nearestCells.computeIfAbsent(
                List.of(district, row, column), key -> nearestCell(district, row, column, districts));
        give(cell, pixel, 1 - given[pixel]);
    }

    /** Seen from outside a district, its nearest cell is on its border. */
    private int nearestCell(int district, int row, int column, DistrictMap districts) {
        int own = grid.cellAt(row, column);
        if (own >= 0 && districts.ofCell()[own] == district) {
            return own;
        }
        int[] border = borderCells.computeIfAbsent(
                district,
                key -> Arrays.stream(
                                districts.districts().get(district).region().cells())
                        .filter(cell -> isOnBorder(cell, districts))
                        .toArray());
        IntToLongFunction squaredDistance = cell -> {
            long across = cell % grid.columns() - (long) column;
            long down = cell / grid.columns() - (long) row;
            return across * across + down * down;
        };
        return Arrays.stream(border)
                .reduce((a, b) -> squaredDistance.applyAsLong(b) < squaredDistance.applyAsLong(a) ? b : a)
                .orElseThrow();
    }
}
