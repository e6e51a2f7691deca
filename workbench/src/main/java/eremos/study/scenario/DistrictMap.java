package eremos.study.scenario;

import eremos.agents.events.Region;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import eremos.formats.boundary.ShapesOnGrid;
import eremos.formats.crs.Crs;
import eremos.formats.file.FileCache;
import eremos.formats.file.Origin;
import eremos.formats.raster.Georeference;
import eremos.formats.table.ReadingNotes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;

/**
 * A scenario's districts on its grid.
 *
 * @param ofCell each cell's position in {@code districts}, or {@link ShapesOnGrid#NONE}
 * @param ofShape the same for each of the shapes, of which some may lie off the grid
 * @param fillsLandscape whether the landscape was made from these districts, so that ground in none of them is outside it
 */
record DistrictMap(
        List<District> districts,
        int[] ofCell,
        ShapesOnGrid shapes,
        int[] ofShape,
        boolean fillsLandscape,
        List<String> warnings) {
    /** A district with less than this share of its area in the landscape gets a warning. */
    private static final double MOSTLY = 0.95;

    /** With {@code needsAll}, a district for which no cell can be spared is refused. */
    static DistrictMap of(
            DistrictShapes source, Georeference place, Grid grid, boolean fillsLandscape, boolean needsAll) {
        List<?> key = List.of(source.key(), place, grid, fillsLandscape, needsAll);
        return FileCache.get(key, DistrictMap.class, () -> lay(source, place, grid, fillsLandscape, needsAll));
    }

    private static DistrictMap lay(
            DistrictShapes source, Georeference place, Grid grid, boolean fillsLandscape, boolean needsAll) {
        ShapesOnGrid shapes = new ShapesOnGrid(inSystemOf(place, source), place, grid);
        int[][] cells = shapes.cells();
        List<District> districts = new ArrayList<>();
        List<String> absent = new ArrayList<>();
        List<String> cut = new ArrayList<>();
        int[] ofShape = new int[cells.length];
        for (int shape = 0; shape < cells.length; shape++) {
            String name = source.names().get(shape);
            ofShape[shape] = cells[shape].length == 0 ? ShapesOnGrid.NONE : districts.size();
            if (cells[shape].length == 0) {
                absent.add(name);
                continue;
            }
            districts.add(
                    new District(new Region(name, cells[shape]), source.labels().get(shape), shapes.outline(shape)));
            double share = shapes.shareInLandscape(shape);
            if (share < MOSTLY) {
                cut.add(name + " (" + Math.round(100 * share) + "%)");
            }
        }
        List<String> warnings = new ArrayList<>();
        Origin origin = Origin.of(source.file());
        if (districts.isEmpty()) {
            throw origin.error(
                    "has no district on the grid. Check that both lie in the same place, or make the grid from"
                            + " the districts, with grid: {file: "
                            + source.file().fileName() + ", cell_m: SIZE}.");
        }
        if (!absent.isEmpty() && (needsAll || districts.size() == grid.cellsInside())) {
            throw origin.error("has " + cells.length + " districts, but the grid has no cell to spare for "
                    + ReadingNotes.listed(absent) + ". Use smaller cells, with a lower land.grid.cell_m.");
        }
        if (!absent.isEmpty()) {
            warnings.add(origin.name() + ": " + Phrasing.count(absent.size(), "district lies", "districts lie")
                    + " outside the landscape, and " + (absent.size() == 1 ? "is" : "are") + " left out: "
                    + ReadingNotes.listed(absent)
                    + ". Keep only the others, with districts.where.");
        }
        if (!cut.isEmpty()) {
            warnings.add(origin.name() + ": the landscape covers only a part of " + ReadingNotes.listed(cut)
                    + ". What a table gives for a whole district, such as its people, goes to that part.");
        }
        int[] ofCell = IntStream.range(0, grid.cells())
                .map(cell ->
                        shapes.shapeOf(cell) == ShapesOnGrid.NONE ? ShapesOnGrid.NONE : ofShape[shapes.shapeOf(cell)])
                .toArray();
        return new DistrictMap(List.copyOf(districts), ofCell, shapes, ofShape, fillsLandscape, warnings);
    }

    /** Where one of the two names no system, and their units could be the same, they are taken to share their coordinates. */
    private static List<Geometry> inSystemOf(Georeference place, DistrictShapes source) {
        Optional<Crs> target = place.onEarth();
        if (!source.crs().isKnown()
                || source.crs().equals(place.crs())
                || (!place.crs().isKnown() && target.isEmpty() && !source.crs().isGeographic())) {
            return source.shapes();
        }
        return source.in(target.orElseThrow(() -> Origin.of(source.file())
                .error("cannot be laid on the grid, whose raster "
                        + place.crs()
                                .problem()
                                .map(problem -> "is in " + problem)
                                .orElse("names no coordinate system")
                        + ". Give that raster a usual one, or make the grid from the districts, with grid: {file: "
                        + source.file().fileName() + ", cell_m: SIZE}.")));
    }

    List<String> names() {
        return districts.stream().map(District::name).toList();
    }

    /** The district that holds a point, which is given in cells from the north-west corner. */
    int at(double x, double y) {
        int shape = shapes.shapeAt(x, y);
        return shape == ShapesOnGrid.NONE ? shape : ofShape[shape];
    }

    /** A map from a value for each district, with NaN in the cells of none. */
    double[] spread(double[] values) {
        return Arrays.stream(ofCell)
                .mapToDouble(district -> district == ShapesOnGrid.NONE ? Double.NaN : values[district])
                .toArray();
    }
}
