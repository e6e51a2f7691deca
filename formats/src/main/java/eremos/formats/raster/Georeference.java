package eremos.formats.raster;

import eremos.formats.crs.Crs;
import eremos.formats.crs.CrsTransform;
import java.util.Arrays;
import java.util.Optional;

/**
 * Where a raster lies: its north-west corner and the size of a cell, in the file's own unit.
 *
 * @param metresPerUnit for a unit of length
 */
public record Georeference(double west, double north, double dx, double dy, Unit unit, double metresPerUnit, Crs crs) {
    // WGS 84.
    private static final double RADIUS_M = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

    /** Two systems count as one if they put a grid in places that differ by less than this share of a cell or a pixel. */
    private static final double SAME_PLACE = 1e-3;

    /** The unit of the coordinates. */
    public enum Unit {
        LENGTH,
        DEGREES,
        UNKNOWN
    }

    /** For a file that names no unit: degrees or metres where only one of them makes sense. */
    static Georeference guessed(double west, double north, double dx, double dy, int columns, int rows) {
        double south = north - rows * dy;
        boolean onGlobe = west >= -180.5 && west + columns * dx <= 360.5 && south >= -90.5 && north <= 90.5;
        boolean atOrigin = Math.abs(west) <= dx / 2 && Math.abs(south) <= dy / 2 + 1e-9;
        Unit unit = Unit.UNKNOWN;
        if (!onGlobe || dx >= (atOrigin ? 1 : 5)) {
            unit = Unit.LENGTH;
        } else if (dx < 0.01 && !atOrigin) {
            unit = Unit.DEGREES;
        }
        return new Georeference(west, north, dx, dy, unit, 1, Crs.NONE);
    }

    /** The same numbers, in the system given. Angles in another unit, such as grads, become degrees. */
    public Georeference in(Crs system) {
        if (system.isGeographic()) {
            double size = system.degreesPerUnit().orElse(1.0);
            Crs inDegrees = size == 1 ? system : system.withUnit(1);
            return new Georeference(west * size, north * size, dx * size, dy * size, Unit.DEGREES, 1, inDegrees);
        }
        Optional<Double> metres = system.metresPerUnit();
        Unit known = metres.isPresent() ? Unit.LENGTH : unit;
        return new Georeference(west, north, dx, dy, known, metres.orElse(metresPerUnit), system);
    }

    public Georeference in(Unit given) {
        return new Georeference(west, north, dx, dy, given, metresPerUnit, crs);
    }

    public double x(int column) {
        return west + (column + 0.5) * dx;
    }

    public double y(int row) {
        return north - (row + 0.5) * dy;
    }

    /** Degrees become metres at the latitude of the raster's middle. */
    public double cellWidthM(int rows) {
        double latitude = Math.toRadians(north - rows * dy / 2);
        double arc = Math.toRadians(dx) * RADIUS_M * StrictMath.cos(latitude);
        return unit == Unit.DEGREES ? arc / Math.sqrt(curvatureTerm(latitude)) : dx * metresPerUnit;
    }

    public double cellHeightM(int rows) {
        double latitude = Math.toRadians(north - rows * dy / 2);
        double arc = Math.toRadians(dy) * RADIUS_M * (1 - ECCENTRICITY_SQUARED);
        return unit == Unit.DEGREES ? arc / StrictMath.pow(curvatureTerm(latitude), 1.5) : dy * metresPerUnit;
    }

    private static double curvatureTerm(double latitude) {
        double sine = StrictMath.sin(latitude);
        return 1 - ECCENTRICITY_SQUARED * sine * sine;
    }

    /** Whether one is in degrees and the other in a unit of length. */
    public boolean differsInUnit(Georeference other) {
        return unit != other.unit && unit != Unit.UNKNOWN && other.unit != Unit.UNKNOWN;
    }

    /** The system that places it on Earth, if there is one that can be converted. Bare degrees are taken as WGS 84. */
    public Optional<Crs> onEarth() {
        return crs.isKnown()
                ? Optional.of(crs).filter(Crs::isConvertible)
                : Optional.of(Crs.WGS84).filter(system -> unit == Unit.DEGREES);
    }

    /**
     * Whether the same numbers mean the same place in both, across a grid of this size. A raster that names no system is
     * taken to be in the other's.
     */
    public boolean sharesCoordinates(Georeference other, int columns, int rows) {
        if (!crs.isKnown() || !other.crs.isKnown()) {
            return !differsInUnit(other);
        }
        if (crs.equals(other.crs) || (crs.epsg() != 0 && crs.epsg() == other.crs.epsg())) {
            return true;
        }
        if (!crs.isConvertible() || !other.crs.isConvertible()) {
            return false;
        }
        CrsTransform transform = crs.to(other.crs);
        double tolerance = SAME_PLACE * Math.min(Math.min(dx, dy), Math.min(other.dx, other.dy));
        return Arrays.stream(samples(columns, rows)).allMatch(point -> {
            double[] there = transform.apply(point[0], point[1]);
            return StrictMath.hypot(there[0] - point[0], there[1] - point[1]) < tolerance;
        });
    }

    /** The centres of the cells at a grid's corners, at the middles of its sides, and at its middle. */
    private double[][] samples(int columns, int rows) {
        double[][] points = new double[9][];
        Arrays.setAll(points, i -> new double[] {x(i % 3 * (columns - 1) / 2), y(i / 3 * (rows - 1) / 2)});
        return points;
    }

    /** The latitudes and the longitudes of the cells' centres in WGS 84, if they can be known. */
    public Optional<double[][]> centres(int columns, int rows) {
        return onEarth().map(system -> {
            double[] longitudes = new double[columns * rows];
            double[] latitudes = new double[columns * rows];
            Arrays.setAll(longitudes, cell -> x(cell % columns));
            Arrays.setAll(latitudes, cell -> y(cell / columns));
            system.to(Crs.WGS84).apply(longitudes, latitudes);
            return new double[][] {latitudes, longitudes};
        });
    }

    /** The longitude and the latitude of a grid's middle in WGS 84, if they can be known. */
    public Optional<double[]> middle(int columns, int rows) {
        return onEarth()
                .map(system -> system.to(Crs.WGS84).apply(west + columns * dx / 2, north - rows * dy / 2))
                .filter(degrees -> !Double.isNaN(degrees[0]));
    }

    /**
     * The width and the height in metres and the area in square metres that cells have on the ground, at up to nine places
     * across a grid. There are none if it has no place on Earth.
     */
    public double[][] groundSizes(int columns, int rows) {
        return onEarth().stream()
                .flatMap(system -> Arrays.stream(samples(columns, rows)).map(point -> groundSize(system, point)))
                .filter(size -> !Double.isNaN(size[2]))
                .toArray(double[][]::new);
    }

    private double[] groundSize(Crs system, double[] point) {
        double[] centre = system.to(Crs.WGS84).apply(point[0], point[1]);
        if (Double.isNaN(centre[0])) {
            return new double[] {Double.NaN, Double.NaN, Double.NaN};
        }
        double[] x = {point[0] - dx / 2, point[0] + dx / 2, point[0], point[0]};
        double[] y = {point[1], point[1], point[1] - dy / 2, point[1] + dy / 2};
        system.to(Crs.equalAreaAbout(centre[0], centre[1])).apply(x, y);
        double area = Math.abs((x[1] - x[0]) * (y[3] - y[2]) - (y[1] - y[0]) * (x[3] - x[2]));
        return new double[] {
            StrictMath.hypot(x[1] - x[0], y[1] - y[0]), StrictMath.hypot(x[3] - x[2], y[3] - y[2]), area
        };
    }
}
