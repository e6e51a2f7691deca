package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.formats.crs.Crs;
import eremos.formats.raster.Georeference;
import java.util.List;

/**
 * Where a landscape's grid lies on Earth, the height of its cells, and its districts.
 *
 * @param elevation metres by cell, or empty
 */
public record GridLocation(Georeference georeference, double[] elevation, List<District> districts) {
    /** Coordinates in metres from the south-west corner, for a grid that has no georeferenced raster. */
    public static Georeference local(Grid grid) {
        double north = grid.rows() * grid.cellHeightM();
        return new Georeference(0, north, grid.cellM(), grid.cellHeightM(), Georeference.Unit.LENGTH, 1, Crs.NONE);
    }
}
