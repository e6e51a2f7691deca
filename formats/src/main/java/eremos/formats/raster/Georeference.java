package eremos.formats.raster;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Where a raster lies: its north-west corner and the size of a cell, in the file's own unit.
 *
 * @param metresPerUnit for a unit of length
 */
public record Georeference(double west, double north, double dx, double dy, Unit unit, double metresPerUnit, Crs crs) {
    // WGS 84.
    private static final double RADIUS_M = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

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

    /** The same numbers, in the system given. */
    Georeference in(Crs system) {
        Optional<Double> metres = system.isGeographic() ? Optional.empty() : system.metresPerUnit();
        Unit known = system.isGeographic() ? Unit.DEGREES : metres.isPresent() ? Unit.LENGTH : unit;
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

    /** Whether the two cannot be in the same coordinates. */
    public boolean contradicts(Georeference other) {
        return (unit != other.unit && unit != Unit.UNKNOWN && other.unit != Unit.UNKNOWN) || crs.contradicts(other.crs);
    }

    /** The latitudes and the longitudes of the cells' centres, if they can be known. */
    public Optional<double[][]> centres(int columns, int rows) {
        Optional<UnaryOperator<double[]>> toDegrees = unit == Unit.DEGREES ? Optional.of(xy -> xy) : crs.toDegrees();
        return toDegrees.map(convert -> {
            double[][] centres = new double[2][columns * rows];
            for (int cell = 0; cell < columns * rows; cell++) {
                double[] degrees = convert.apply(new double[] {x(cell % columns), y(cell / columns)});
                centres[0][cell] = degrees[1];
                centres[1][cell] = degrees[0];
            }
            return centres;
        });
    }
}
