package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.formats.crs.Crs;
import eremos.formats.raster.Georeference;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where a landscape's grid lies on Earth, and what the scenario says of its cells that never changes.
 *
 * @param elevation metres by cell, or empty
 * @param maps the scenario's further maps, by name
 */
public record GridLocation(
        Georeference georeference, double[] elevation, List<District> districts, Map<String, double[]> maps) {
    /** The variables of maps.nc that are not quantities. */
    static final Set<String> OWN_VARIABLES = Set.of("time", "x", "y", "crs", "elevation_m", "district");

    /** Coordinates in metres from the south-west corner, for a grid that has no georeferenced raster. */
    public static Georeference local(Grid grid) {
        double north = grid.rows() * grid.cellHeightM();
        return new Georeference(0, north, grid.cellM(), grid.cellHeightM(), Georeference.Unit.LENGTH, 1, Crs.NONE);
    }
}
