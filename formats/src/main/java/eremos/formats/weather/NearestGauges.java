package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.text.Numbers;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the cells or stations of a NetCDF variable that are to be read: for each place, the nearest. */
final class NearestGauges {
    /** How far, in degrees, a place may lie from a file's only row, column or station. */
    private static final double LONE_REACH = 1.5;

    private static final double MOST_COMPARISONS = 2e9;

    /** For each gauge, an index into the variable, at any time. */
    final List<int[]> indices = new ArrayList<>();

    final List<String> names = new ArrayList<>();

    /** An entry for each cell of the landscape, or one for all. */
    final int[] ofCell;

    private final String origin;
    private final NetcdfVariable data;
    private final Map<String, NetcdfVariable> all;
    private final ReadOptions options;
    private final @Nullable NetcdfVariable north;
    private final @Nullable NetcdfVariable east;
    private final boolean onGlobe;
    private final double[] ys;
    private final double[] xs;
    private final int[] base;
    private final Map<Long, Integer> known = new HashMap<>();

    NearestGauges(
            String origin,
            NetcdfVariable data,
            int timeAxis,
            Map<String, NetcdfVariable> all,
            ReadOptions options,
            GridFootprint land,
            ReadingNotes remarks) {
        this.origin = origin;
        this.data = data;
        this.all = all;
        this.options = options;
        Optional<NetcdfVariable> latitude =
                coordinate("degrees?[ _]?n(orth)?", "latitude", "(nav_|x)?lat(itude)?", timeAxis);
        Optional<NetcdfVariable> longitude =
                coordinate("degrees?[ _]?e(ast)?", "longitude", "(nav_|x)?lon(g|gitude)?", timeAxis);
        onGlobe = latitude.isPresent() && longitude.isPresent();
        north = (onGlobe ? latitude : coordinate("(?!)", "projection_y_coordinate", "y|northing", timeAxis))
                .orElse(null);
        east = (onGlobe ? longitude : coordinate("(?!)", "projection_x_coordinate", "x|easting", timeAxis))
                .orElse(null);
        ys = north == null || east == null ? new double[] {0} : north.values();
        xs = north == null || east == null ? new double[] {0} : east.values();
        if (ys.length == 0 || xs.length == 0) {
            throw new InputException(origin, "has no cells. Download it again, for a larger area.");
        }
        base = otherDimensions(timeAxis);
        if (!options.at().isEmpty() && onGlobe) {
            ofCell = nearest(
                    new double[] {options.at().get(0)},
                    new double[] {options.at().get(1)});
        } else if (ys.length == 1 && xs.length == 1) {
            ofCell = new int[] {gauge(0, 0)};
        } else if (land.latitudes().length > 0 && onGlobe) {
            ofCell = nearest(land.latitudes(), land.longitudes());
        } else if (options.at().isEmpty() && isGrid() && land.rows() == ys.length && land.columns() == xs.length) {
            ofCell = cellForCell();
            remarks.warn("its cells are laid on the landscape's one for one, with north at the top, since the two have"
                    + " the same shape and nothing else places them.");
        } else {
            throw unplaced(land);
        }
        remarks.note("Place", names.size() == 1 ? names.get(0) : names.size() + " of the file's cells");
    }

    private Optional<NetcdfVariable> coordinate(String units, String standardName, String name, int timeAxis) {
        return all.values().stream()
                .filter(v -> data.dimensions().containsAll(v.dimensions())
                        && !v.name().equals(data.name()))
                .filter(v -> !v.dimensions().contains(data.dimensions().get(timeAxis)))
                .filter(v -> ColumnVocabulary.plain(v.text("units")).matches(units)
                        || v.text("standard_name").equals(standardName)
                        || ColumnVocabulary.plain(v.name()).matches(name))
                .findFirst();
    }

    /** Whether rows and columns each have a coordinate of their own. */
    private boolean isGrid() {
        return north != null
                && east != null
                && north.shape().length <= 1
                && east.shape().length <= 1
                && (north.shape().length == 0 || !north.dimensions().equals(east.dimensions()));
    }

    /** The index along dimensions such as levels and the members of an ensemble. */
    private int[] otherDimensions(int timeAxis) {
        int[] index = new int[data.shape().length];
        List<String> unused = new ArrayList<>(options.where().keySet());
        for (int axis = 0; axis < index.length; axis++) {
            String name = data.dimensions().get(axis);
            if (axis == timeAxis
                    || (north != null
                            && east != null
                            && (north.dimensions().contains(name)
                                    || east.dimensions().contains(name)))) {
                continue;
            }
            NetcdfVariable coordinate = all.get(name);
            double[] labels = coordinate != null && coordinate.shape().length == 1
                    ? coordinate.values()
                    : IntStream.range(0, data.shape()[axis]).asDoubleStream().toArray();
            float wanted = (float) CellParser.number(options.where().getOrDefault(name, ""));
            boolean given = unused.remove(name);
            index[axis] = IntStream.range(0, labels.length)
                    .filter(i -> given ? (float) labels[i] == wanted : labels.length == 1)
                    .findFirst()
                    .orElse(-1);
            if (index[axis] < 0) {
                List<String> choices = Arrays.stream(labels)
                        .mapToObj(label -> Numbers.rounded(label, 7))
                        .toList();
                throw new InputException(
                        origin,
                        "'" + data.name() + "' has a series for each '" + name + "': " + ReadingNotes.some(choices)
                                + ". Choose one, as with "
                                + options.how(
                                        "where",
                                        name + "="
                                                + choices.stream().findFirst().orElse("0")) + ".");
            }
        }
        if (!unused.isEmpty()) {
            throw new InputException(
                    origin, "has no dimension '" + unused.get(0) + "' to choose along. Remove it from 'where'.");
        }
        return index;
    }

    private int gauge(int y, int x) {
        return known.computeIfAbsent((long) y * xs.length + x, key -> {
            int[] index = base.clone();
            if (north != null && east != null) {
                place(index, north, y);
                place(index, east, x);
            }
            indices.add(index);
            names.add(onGlobe ? "the file's cell at " + point(ys[y], xs[x]) : "the file's cell " + indices.size());
            return indices.size() - 1;
        });
    }

    private void place(int[] index, NetcdfVariable coordinate, int flat) {
        int[] own = coordinate.index(flat);
        for (int axis = 0; axis < own.length; axis++) {
            index[data.dimensions().indexOf(coordinate.dimensions().get(axis))] = own[axis];
        }
    }

    private int[] cellForCell() {
        boolean northFirst = ys[0] >= ys[ys.length - 1];
        boolean westFirst = xs.length == 1 || (onGlobe ? turn(xs[1] - xs[0]) : xs[1] - xs[0]) > 0;
        return IntStream.range(0, ys.length * xs.length)
                .map(cell -> gauge(
                        northFirst ? cell / xs.length : ys.length - 1 - cell / xs.length,
                        westFirst ? cell % xs.length : xs.length - 1 - cell % xs.length))
                .toArray();
    }

    private int[] nearest(double[] latitudes, double[] longitudes) {
        if (!isGrid() && (ys.length != xs.length || (double) ys.length * latitudes.length > MOST_COMPARISONS)) {
            throw new InputException(
                    origin, "has too many cells off the lines of latitude to search. Cut it to the landscape's area.");
        }
        int[] gauges = new int[latitudes.length];
        Map<Integer, Double> reaches = new HashMap<>();
        for (int cell = 0; cell < gauges.length; cell++) {
            double latitude = latitudes[cell];
            double longitude = longitudes[cell];
            if (Double.isNaN(latitude)) {
                continue;
            }
            int y = isGrid() ? along(ys, latitude, false) : closest(latitude, longitude, -1);
            int x = isGrid() ? along(xs, longitude, true) : y;
            if (y < 0
                    || x < 0
                    || (!isGrid() && apart(y, latitude, longitude) > reaches.computeIfAbsent(y, this::reach))) {
                throw new InputException(
                        origin,
                        "does not reach " + point(latitude, longitude) + ": " + extent()
                                + ". Check the place, which is given latitude first.");
            }
            gauges[cell] = gauge(y, x);
        }
        return gauges;
    }

    /** The row or column that holds a place, or -1. */
    private static int along(double[] centres, double wanted, boolean round) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < centres.length; i++) {
            double distance = Math.abs(round ? turn(centres[i] - wanted) : centres[i] - wanted);
            best = distance < least ? i : best;
            least = distance < least ? distance : least;
        }
        if (best < 0 || centres.length == 1) {
            return least <= LONE_REACH ? best : -1;
        }
        // The nearer neighbour gives the cell's size, since the list may jump at a meridian.
        double before = best > 0 ? Math.abs(turn(centres[best] - centres[best - 1])) : 360;
        double after = best + 1 < centres.length ? Math.abs(turn(centres[best + 1] - centres[best])) : 360;
        return least <= 0.55 * Math.min(before, after) ? best : -1;
    }

    private int closest(double latitude, double longitude, int other) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ys.length; i++) {
            if (i != other && Math.abs(ys[i] - latitude) < least && apart(i, latitude, longitude) < least) {
                best = i;
                least = apart(i, latitude, longitude);
            }
        }
        return best;
    }

    /** A cell or station speaks for places up to as far off as its neighbour. */
    private double reach(int cell) {
        int neighbour = closest(ys[cell], xs[cell], cell);
        return neighbour < 0 ? LONE_REACH : apart(neighbour, ys[cell], xs[cell]);
    }

    /** In degrees of latitude. */
    private double apart(int cell, double latitude, double longitude) {
        double across = turn(xs[cell] - longitude) * StrictMath.cos(Math.toRadians(latitude));
        return Math.sqrt(across * across + (ys[cell] - latitude) * (ys[cell] - latitude));
    }

    /** The same angle, from -180 to 180. */
    private static double turn(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }

    private static String point(double latitude, double longitude) {
        return Numbers.rounded(latitude, 6) + "," + Numbers.rounded(longitude, 6);
    }

    private String extent() {
        return "its cells lie at latitudes " + span(ys) + " and longitudes " + span(xs);
    }

    private static String span(double[] values) {
        DoubleSummaryStatistics all =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return Numbers.rounded(all.getMin(), 6) + " to " + Numbers.rounded(all.getMax(), 6);
    }

    private InputException unplaced(GridFootprint land) {
        if (!onGlobe) {
            return new InputException(
                    origin,
                    "has many cells, and no latitudes and longitudes for them. Add those, or use it without 'at' on a"
                            + " grid of its own shape, " + xs.length + " columns by " + ys.length + " rows.");
        }
        return new InputException(
                origin,
                "holds many places: " + extent() + ". Choose one, as with " + options.how("at", point(ys[0], xs[0]))
                        + (land.rows() == 0 ? "." : "; or take land.grid from a raster that has a place on Earth."));
    }
}
