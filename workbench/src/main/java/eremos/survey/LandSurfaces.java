package eremos.survey;

import eremos.indicators.Surface;
import eremos.land.Land;
import eremos.land.Maps;
import eremos.model.Model;
import eremos.solver.Grid;
import java.util.stream.IntStream;

/** The biomass of a living landscape as maps to be measured, in t/km² and metres. */
public final class LandSurfaces {
    private LandSurfaces() {}

    public static Surface cells(Land land) {
        Grid grid = land.landscape().grid();
        return on(
                grid,
                IntStream.range(0, grid.cells())
                        .mapToDouble(cell -> grid.isInside(cell) ? land.biomass(cell) : Double.NaN)
                        .toArray());
    }

    /** Only for a landscape with patches. */
    public static Surface patch(Land land, int cell) {
        Model.Biomass biomass = land.landscape().model().biomass();
        return on(land.landscape().sheet(), Maps.scaled(land.patch(biomass.field(), cell), biomass.tonnesPerKm2()));
    }

    private static Surface on(Grid grid, double[] values) {
        return new Surface(grid.columns(), grid.rows(), values, grid.cellM(), grid.cellHeightM(), grid.periodic());
    }
}
