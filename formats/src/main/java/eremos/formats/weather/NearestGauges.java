package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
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

/** Chooses the cells or stations of a NetCDF variable that are to be read: for each place, the nearest. */
final class NearestGauges {
    /** How far, in degrees, a place may lie from a file's only row, column or station. */
    private static final double SINGLE_CELL_REACH = 1.5;

    private static final double MOST_COMPARISONS = 2e9;

    /** For each gauge, an index into the variable, at any time. */
    final List<int[]> indices = new ArrayList<>();

    final List<String> names = new ArrayList<>();

    /** An entry for each cell of the landscape, or one for all. */
    final int[] ofCell;

    private final Origin origin;
    private final NetcdfVariable data;
    private final Map<String, NetcdfVariable> variables;
    private final ReadOptions options;

    /** The northward coordinate and the eastward one; empty unless the file has both. */
    private final List<NetcdfVariable> coordinates;

    private final String timeDimension;
    private final boolean onGlobe;
    private final double[] ys;
    private final double[] xs;
    private final int[] base;
    private final Map<Long, Integer> gaugeOfIndex = new HashMap<>();

    NearestGauges(
            Origin origin,
            NetcdfVariable data,
            int timeAxis,
            Map<String, NetcdfVariable> variables,
            ReadOptions options,
            GridFootprint land,
            ReadingNotes remarks) {
        this.origin = origin;
        this.data = data;
        this.variables = variables;
        this.options = options;
        timeDimension = data.dimensions().get(timeAxis);
        List<NetcdfVariable> found = new ArrayList<>();
        coordinate("degrees?[ _]?n(orth)?", "latitude", "(nav_|x)?lat(itude)?").ifPresent(found::add);
        coordinate("degrees?[ _]?e(ast)?", "longitude", "(nav_|x)?lon(g|gitude)?")
                .ifPresent(found::add);
        onGlobe = found.size() == 2;
        if (!onGlobe) {
            found.clear();
            coordinate("(?!)", "projection_y_coordinate", "y|northing").ifPresent(found::add);
            coordinate("(?!)", "projection_x_coordinate", "x|easting").ifPresent(found::add);
        }
        coordinates = found.size() == 2 ? found : List.of();
        ys = coordinates.isEmpty() ? new double[] {0} : coordinates.get(0).values();
        xs = coordinates.isEmpty() ? new double[] {0} : coordinates.get(1).values();
        if (ys.length == 0 || xs.length == 0) {
            throw origin.error("has no cells. Download it again, for a larger area.");
        }
        base = otherDimensions(timeAxis);
        List<Double> at = options.at();
        if (!at.isEmpty() && onGlobe) {
            ofCell = nearest(new double[] {at.get(0)}, new double[] {at.get(1)});
        } else if (ys.length == 1 && xs.length == 1) {
            ofCell = new int[] {gauge(0, 0)};
        } else if (land.latitudes().length > 0 && onGlobe) {
            ofCell = nearest(land.latitudes(), land.longitudes());
        } else if (at.isEmpty() && isGrid() && land.rows() == ys.length && land.columns() == xs.length) {
            ofCell = cellForCell();
            remarks.warn("its cells are laid on the landscape's one for one, with north at the top, since the two have"
                    + " the same shape and nothing else places them.");
        } else {
            throw noPlaceChosen(land);
        }
        remarks.note("Place", names.size() == 1 ? names.get(0) : names.size() + " of the file's cells");
    }

    private Optional<NetcdfVariable> coordinate(String units, String standardName, String name) {
        return variables.values().stream()
                .filter(v -> data.dimensions().containsAll(v.dimensions())
                        && !v.name().equals(data.name()))
                .filter(v -> !v.dimensions().contains(timeDimension))
                .filter(v -> ColumnVocabulary.plain(v.text("units")).matches(units)
                        || v.text("standard_name").equals(standardName)
                        || ColumnVocabulary.plain(v.name()).matches(name))
                .findFirst();
    }

    /** Whether rows and columns each have a coordinate of their own. */
    private boolean isGrid() {
        List<List<String>> axes =
                coordinates.stream().map(NetcdfVariable::dimensions).toList();
        return !axes.isEmpty()
                && axes.stream().allMatch(own -> own.size() <= 1)
                && (axes.get(0).isEmpty() || !axes.get(0).equals(axes.get(1)));
    }

    /** The index along dimensions such as levels and the members of an ensemble. */
    private int[] otherDimensions(int timeAxis) {
        int[] index = new int[data.shape().length];
        List<String> unused = new ArrayList<>(options.where().keySet());
        for (int axis = 0; axis < index.length; axis++) {
            String name = data.dimensions().get(axis);
            if (axis == timeAxis
                    || coordinates.stream().anyMatch(v -> v.dimensions().contains(name))) {
                continue;
            }
            NetcdfVariable coordinate = variables.get(name);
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
                        .mapToObj(x -> Numbers.rounded(x, 7))
                        .toList();
                String example = options.how("where", name + "=" + (choices.isEmpty() ? "0" : choices.get(0)));
                throw origin.error("'" + data.name() + "' has a series for each '" + name + "': "
                        + ReadingNotes.listed(choices) + ". Choose one, as with " + example + ".");
            }
        }
        if (!unused.isEmpty()) {
            throw origin.error("has no dimension '" + unused.get(0) + "' to choose along. Remove it from 'where'.");
        }
        return index;
    }

    private int gauge(int y, int x) {
        return gaugeOfIndex.computeIfAbsent((long) y * xs.length + x, key -> {
            int[] index = base.clone();
            for (int i = 0; i < coordinates.size(); i++) {
                int[] own = coordinates.get(i).index(i == 0 ? y : x);
                List<String> dimensions = coordinates.get(i).dimensions();
                for (int axis = 0; axis < own.length; axis++) {
                    index[data.dimensions().indexOf(dimensions.get(axis))] = own[axis];
                }
            }
            indices.add(index);
            names.add(onGlobe ? "the file's cell at " + point(ys[y], xs[x]) : "the file's cell " + indices.size());
            return indices.size() - 1;
        });
    }

    private int[] cellForCell() {
        boolean northFirst = ys[0] >= ys[ys.length - 1];
        boolean westFirst = xs.length == 1 || (onGlobe ? wrapped(xs[1] - xs[0]) : xs[1] - xs[0]) > 0;
        return IntStream.range(0, ys.length * xs.length)
                .map(cell -> gauge(
                        northFirst ? cell / xs.length : ys.length - 1 - cell / xs.length,
                        westFirst ? cell % xs.length : xs.length - 1 - cell % xs.length))
                .toArray();
    }

    private int[] nearest(double[] latitudes, double[] longitudes) {
        boolean isGrid = isGrid();
        if (!isGrid && (ys.length != xs.length || (double) ys.length * latitudes.length > MOST_COMPARISONS)) {
            throw origin.error("has a curved grid with too many cells to search. Cut it to the landscape's area.");
        }
        int[] gauges = new int[latitudes.length];
        Map<Integer, Double> reaches = new HashMap<>();
        for (int cell = 0; cell < gauges.length; cell++) {
            double latitude = latitudes[cell];
            double longitude = longitudes[cell];
            if (Double.isNaN(latitude)) {
                continue;
            }
            int y = isGrid ? nearestIndex(ys, latitude, false) : closest(latitude, longitude, -1);
            int x = isGrid ? nearestIndex(xs, longitude, true) : y;
            if (y < 0
                    || x < 0
                    || (!isGrid && distance(y, latitude, longitude) > reaches.computeIfAbsent(y, this::reach))) {
                throw origin.error("does not reach " + point(latitude, longitude) + ": " + extent()
                        + ". Check the place, which is given latitude first.");
            }
            gauges[cell] = gauge(y, x);
        }
        return gauges;
    }

    /** The row or column that holds a place, or -1. */
    private static int nearestIndex(double[] centres, double wanted, boolean wraps) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < centres.length; i++) {
            double distance = Math.abs(wraps ? wrapped(centres[i] - wanted) : centres[i] - wanted);
            best = distance < least ? i : best;
            least = distance < least ? distance : least;
        }
        if (best < 0 || centres.length == 1) {
            return least <= SINGLE_CELL_REACH ? best : -1;
        }
        // The nearer neighbour gives the cell's size, since the list may jump at a meridian.
        double before = best > 0 ? Math.abs(wrapped(centres[best] - centres[best - 1])) : 360;
        double after = best + 1 < centres.length ? Math.abs(wrapped(centres[best + 1] - centres[best])) : 360;
        return least <= 0.55 * Math.min(before, after) ? best : -1;
    }

    private int closest(double latitude, double longitude, int other) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ys.length; i++) {
            if (i != other && Math.abs(ys[i] - latitude) < least && distance(i, latitude, longitude) < least) {
                best = i;
                least = distance(i, latitude, longitude);
            }
        }
        return best;
    }

    /** A cell or station represents places that are no further from it than its nearest neighbour is. */
    private double reach(int cell) {
        int neighbour = closest(ys[cell], xs[cell], cell);
        return neighbour < 0 ? SINGLE_CELL_REACH : distance(neighbour, ys[cell], xs[cell]);
    }

    /** In degrees of latitude. */
    private double distance(int cell, double latitude, double longitude) {
        double across = wrapped(xs[cell] - longitude) * StrictMath.cos(Math.toRadians(latitude));
        return Math.sqrt(across * across + (ys[cell] - latitude) * (ys[cell] - latitude));
    }

    /** The same angle, from -180 to 180. */
    private static double wrapped(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }

    private static String point(double latitude, double longitude) {
        return Numbers.rounded(latitude, 6) + "," + Numbers.rounded(longitude, 6);
    }

    private String extent() {
        return "its cells lie at latitudes " + span(ys) + " and longitudes " + span(xs);
    }

    private static String span(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return Numbers.rounded(range.getMin(), 6) + " to " + Numbers.rounded(range.getMax(), 6);
    }

    private InputException noPlaceChosen(GridFootprint land) {
        if (!onGlobe) {
            return origin.error(
                    "has many cells, and no latitudes and longitudes for them. Add those, or use it without 'at' on a"
                            + " grid of its own shape, " + xs.length + " columns by " + ys.length + " rows.");
        }
        return origin.error(
                "holds many places: " + extent() + ". Choose one, as with " + options.how("at", point(ys[0], xs[0]))
                        + (land.rows() == 0 ? "." : "; or take land.grid from a raster that has a place on Earth.")
                        + land.doubt());
    }
}
