package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.raster.Georeference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Warns of a grid whose coordinate system cannot be converted, has south at the top, or stretches its cells. */
final class PlacementWarnings {
    /** The share by which a cell's sides on the ground may differ from the grid's, and the same for its area. */
    private static final double SIDE_TOLERANCE = 0.1;

    private static final double AREA_TOLERANCE = 0.05;

    private PlacementWarnings() {}

    static List<String> of(Georeference at, Grid grid, Value file) {
        List<String> warnings = new ArrayList<>();
        String name = file.file().fileName();
        String start = file.place() + ": ";
        at.crs()
                .problem()
                .ifPresent(problem -> warnings.add(start + name + " is in " + problem + ". So its cell size is taken as"
                        + " written, and nothing can be placed on the grid by latitude and longitude. Convert it first, with: "
                        + warp("EPSG:4326", name)));
        Optional<double[]> middle = at.middle(grid.columns(), grid.rows());
        if (middle.isEmpty()) {
            at.onEarth()
                    .ifPresent(system -> warnings.add(start + "the coordinates of " + name + " lie off the Earth in "
                            + system + ". Give it its true system, with: gdal_translate -a_srs EPSG:CODE " + name
                            + " new.tif"));
            return warnings;
        }
        String equalArea = "\"+proj=laea +lat_0=" + Numbers.rounded(middle.get()[1], 4) + " +lon_0="
                + Numbers.rounded(middle.get()[0], 4) + " +datum=WGS84\"";
        String cure = " Project the raster first, with: " + warp(equalArea, name);
        if (at.crs().isSouthUp()) {
            warnings.add(start + name + " is in " + at.crs() + ", whose axes point west and south. Its maps are placed"
                    + " rightly, but the top of the grid, which gradients, slopes and figures call north, is south."
                    + cure);
        }
        mostStretched(at, grid)
                .ifPresent(size ->
                        warnings.add(start + "all cells are taken to be " + sides(grid.cellM(), grid.cellHeightM())
                                + ", but on the ground some are " + sides(size[0], size[1])
                                + ", so distances, areas and totals are stretched." + cure));
        return warnings;
    }

    /** Sentences that name a grid's system that cannot be converted, and say what to do. */
    static String gridCure(String problem) {
        return "The grid is in " + problem + ". Convert the grid's raster first, with: "
                + warp("EPSG:4326", "grid.tif");
    }

    /** The command that rewrites a raster in another system, with no data in the corners that this adds. */
    static String warp(String system, String file) {
        return "gdalwarp -t_srs " + system + " -ot Float64 -dstnodata nan " + file + " new.tif";
    }

    private static Optional<double[]> mostStretched(Georeference at, Grid grid) {
        return Arrays.stream(at.groundSizes(grid.columns(), grid.rows()))
                .filter(size -> stretch(size, grid) > 1)
                .max(Comparator.comparingDouble(size -> stretch(size, grid)));
    }

    /** How far a cell's size on the ground is from the grid's, as a multiple of what is tolerated. */
    private static double stretch(double[] size, Grid grid) {
        double side = Math.max(Math.abs(size[0] / grid.cellM() - 1), Math.abs(size[1] / grid.cellHeightM() - 1));
        double area = Math.abs(size[2] / (grid.cellM() * grid.cellHeightM()) - 1);
        return Math.max(side / SIDE_TOLERANCE, area / AREA_TOLERANCE);
    }

    private static String sides(double width, double height) {
        return Numbers.rounded(width, 3) + " m by " + Numbers.rounded(height, 3) + " m";
    }
}
