package eremos.study.scenario;

import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.crs.Crs;
import eremos.formats.raster.Georeference;
import eremos.formats.raster.Raster;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Resamples a scenario's rasters onto its grid, and works out from them where the grid lies and which of its cells are
 * outside the landscape. Any map may add to those cells, so a scenario is read a second time if one has.
 */
final class RasterFootprint {
    static final int LONGEST_SIDE = 1_000_000;

    /** A smaller share of a cell may come from rounding in the headers. */
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    private static final Pattern METRES = Pattern.compile("(?i)m|met(re|er)s?");
    private static final Pattern DEGREES = Pattern.compile("(?i)(decimal[ _-]?)?deg(ree)?s?|dd|°");

    final BitSet outside = new BitSet();
    final Set<String> warnings = new LinkedHashSet<>();
    /** What is worth knowing, but gives no reason for doubt. */
    final Set<String> notes = new LinkedHashSet<>();

    private final RasterCache rasters = new RasterCache();
    private final GridPlacement placement;

    RasterFootprint() {
        placement = new GridPlacement(null, warnings::add);
    }

    /** For further rasters on the grid of a scenario that has been read. */
    RasterFootprint(GridLocation site, Grid grid) {
        boolean local = site.georeference().equals(GridLocation.local(grid));
        placement = new GridPlacement(local ? null : site.georeference(), warnings::add);
    }

    Optional<Georeference> place() {
        return placement.place();
    }

    /** Puts a grid that was made from shapes in its place. */
    void placeAt(Georeference place) {
        placement.placeAt(place);
    }

    Raster raster(RasterKey key) {
        return rasters.get(key);
    }

    /** A raster of counts on the grid's cells. It need not cover them all. */
    PixelCounts counts(Grid grid, RasterKey key, @Nullable DistrictMap districts) {
        return new PixelCounts(raster(key), placement.overlay(raster(key), grid, key.file()), grid, districts);
    }

    /** Reads {@code land.grid}: sizes, a raster, or a raster with its unit. */
    Grid grid(Value value) {
        if (!value.isMapping()) {
            return gridOf(RasterKey.of(value), Optional.empty(), false);
        }
        Section grid = value.section("columns", "rows", "cell_m", "file", "band", "nodata", "missing", "unit", "edges");
        String edges = grid.get("edges", "closed").choice(List.of("closed", "periodic"));
        boolean periodic = edges.equals("periodic");
        if (grid.has("file")) {
            String reason = "cannot go with a file, which gives the grid's shape. Remove one of them.";
            grid.forbid(reason, "columns", "rows", "cell_m");
            return gridOf(RasterKey.read(grid, Range.NOT_NEGATIVE), grid.find("unit"), periodic);
        }
        grid.forbid("is for a grid that comes from a file. Remove it.", "band", "nodata", "missing");
        if (grid.find("unit").filter(RasterFootprint::isDegrees).isPresent()) {
            throw grid.require("unit")
                    .error("can be degrees only for a grid that comes from a file. Remove it: cell_m is in metres.");
        }
        int columns = grid.require("columns").whole(1, LONGEST_SIDE);
        int rows = grid.require("rows").whole(1, LONGEST_SIDE);
        return new Grid(columns, rows, grid.require("cell_m").number(Range.of(1e-6, 1e7)), periodic).without(outside);
    }

    private static boolean isDegrees(Value unit) {
        String text = unit.text().strip();
        boolean degrees = DEGREES.matcher(text).matches();
        if (!degrees && !METRES.matcher(text).matches()) {
            throw unit.error("must be metres or degrees, but is '" + text + "'. For a raster in another unit, remove"
                    + " this key and put a .prj file that names the unit beside it.");
        }
        return degrees;
    }

    private Grid gridOf(RasterKey key, Optional<Value> unit, boolean periodic) {
        Value file = key.file();
        Raster raster = rasters.get(key).map(DoubleUnaryOperator.identity(), key.gap());
        Georeference at = raster.place();
        if (at == null) {
            throw file.error("names a picture without a cell size. Give {columns, rows, cell_m}, or use a GeoTIFF.");
        }
        if (unit.isPresent()) {
            boolean degrees = isDegrees(unit.get());
            Georeference withUnit = at.in(degrees ? Georeference.Unit.DEGREES : Georeference.Unit.LENGTH);
            boolean onGlobe = at.north() <= 90.5 && at.north() - raster.rows() * at.dy() >= -90.5;
            if ((withUnit.differsInUnit(at) && !at.crs().equals(Crs.NONE)) || (degrees && !onGlobe)) {
                throw unit.get().error("does not agree with the coordinates in " + file.file() + ". Remove it.");
            }
            at = withUnit;
        } else if (at.unit() == Georeference.Unit.UNKNOWN) {
            throw file.error(
                    "names a raster whose cell size, " + Numbers.rounded(at.dx(), 6) + ", could be metres or degrees."
                            + " Say which, as in grid: {file: " + file.text() + ", unit: m}, or unit: degrees.");
        }
        Grid grid = new Grid(
                raster.columns(), raster.rows(), at.cellWidthM(raster.rows()), at.cellHeightM(raster.rows()), periodic);
        placement.placeAt(at, grid, file);
        exclude(key, raster.values(), false);
        return grid.without(outside);
    }

    /**
     * For each cell, the mean of the raster's out-of-range values, or NaN if it has none. A plain mean could hide them.
     */
    double[] meansOutOfRange(Grid grid, RasterKey key, Range range) {
        double[] sums = cellMeans(grid, key, value -> range.contains(value) ? 0 : value);
        double[] shares = cellMeans(grid, key, value -> range.contains(value) ? 0 : 1);
        Arrays.setAll(sums, cell -> sums[cell] / shares[cell]);
        return sums;
    }

    /** Puts the cells in which a map has no data outside the landscape. */
    void exclude(RasterKey key, double[] values, boolean warn) {
        Value file = key.file();
        int before = outside.cardinality();
        for (int cell = 0; cell < values.length; cell++) {
            outside.set(cell, outside.get(cell) || Double.isNaN(values[cell]));
        }
        int added = outside.cardinality() - before;
        if (added > 0 && before + added == values.length) {
            throw file.error("has no data in any cell of the landscape. Check its NODATA value, and where it lies."
                    + key.offerOfZero());
        }
        if (added > 0 && warn) {
            warnings.add(file.place() + ": " + file.path() + " has no data in " + added
                    + " of the cells, so they lie outside the landscape." + key.offerOfZero());
        }
    }

    /** Warns of cells whose mean leaves out some of their pixels, since those might stand for 0. */
    void warnOfPartialGaps(Grid grid, RasterKey key) {
        if (!Double.isNaN(key.gap()) || Arrays.stream(rasters.get(key).values()).noneMatch(Double::isNaN)) {
            return;
        }
        // A raster's own values are all finite.
        double[] shares =
                cellMeans(grid, key.withGap(Double.POSITIVE_INFINITY), value -> Double.isFinite(value) ? 0 : 1);
        boolean partial = grid.inside().anyMatch(cell -> !outside.get(cell) && shares[cell] > NEGLIGIBLE_SHARE);
        if (partial) {
            warnings.add(key.file().place() + ": " + key.file().path() + " lacks data in part of some cells,"
                    + " and each of these gets the mean of its other pixels." + key.offerOfZero());
        }
    }

    /** A raster's values in the grid's cells. */
    double[] cellMeans(Grid grid, RasterKey key) {
        return cellMeans(grid, key, DoubleUnaryOperator.identity());
    }

    /** The same, after a function has been applied to each of the raster's values. */
    double[] cellMeans(Grid grid, RasterKey key, DoubleUnaryOperator function) {
        return placement.means(rasters.get(key).map(function, key.gap()), grid, key.file());
    }
}
