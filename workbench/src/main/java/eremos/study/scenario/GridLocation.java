package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.formats.raster.Crs;
import eremos.formats.raster.Georeference;

/**
 * Where a landscape lies.
 *
 * @param elevation metres by cell, or empty
 */
public record GridLocation(Georeference place, double[] elevation) {
    /** Metres from the south-west corner, for a grid that no raster places. */
    static Georeference local(Grid grid) {
        return new Georeference(
                0,
                grid.rows() * grid.cellHeightM(),
                grid.cellM(),
                grid.cellHeightM(),
                Georeference.Unit.LENGTH,
                1,
                Crs.NONE);
    }
}
