package eremos.study.patterns;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.Land;
import eremos.land.indicators.BiomassMap;
import eremos.land.model.Model;
import java.util.stream.IntStream;

/** The biomass of a living landscape as maps to be measured, in t/km² and metres. */
public final class LandBiomassMaps {
    private LandBiomassMaps() {}

    public static BiomassMap cells(Land land) {
        Grid grid = land.landscape().grid();
        return on(
                grid,
                IntStream.range(0, grid.cells())
                        .mapToDouble(cell -> grid.isInside(cell) ? land.biomass(cell) : Double.NaN)
                        .toArray());
    }

    /** Only for a landscape with patches. */
    public static BiomassMap patch(Land land, int cell) {
        Model.Biomass biomass = land.landscape().model().biomass();
        return on(
                land.landscape().sheet(), CellValues.scaled(land.patch(biomass.field(), cell), biomass.tonnesPerKm2()));
    }

    private static BiomassMap on(Grid grid, double[] values) {
        return new BiomassMap(grid.columns(), grid.rows(), values, grid.cellM(), grid.cellHeightM(), grid.periodic());
    }
}
