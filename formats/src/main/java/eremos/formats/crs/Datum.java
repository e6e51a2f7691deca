package eremos.formats.crs;

import java.util.List;

/**
 * The figure of the Earth on which longitudes and latitudes are measured.
 *
 * @param epsg the code of its geographic system, if that code alone says all of this; otherwise 0
 * @param radius at the equator, in metres
 * @param inverseFlattening 0 for a sphere
 * @param meridian the prime meridian, in degrees east of Greenwich
 * @param shift to WGS 84: metres along three axes, arc seconds about them, and parts per million. It is empty if it is
 *     unknown, and longitudes and latitudes are then taken as they are, as in GDAL.
 */
record Datum(String name, int epsg, double radius, double inverseFlattening, double meridian, List<Double> shift) {
    static final int SHIFT_TERMS = 7;
    static final Datum WGS84 = new Datum("WGS_1984", 4326, 6_378_137, 298.257223563, 0, List.of());

    Datum {
        if (!(radius > 6.3e6 && radius < 6.4e6 && (inverseFlattening == 0 || inverseFlattening > 100))) {
            throw new NotUnderstood("its ellipsoid is not the Earth's");
        }
    }

    static Datum unnamed(double radius, double inverseFlattening) {
        return new Datum("unknown", 0, radius, inverseFlattening, 0, List.of());
    }

    static Datum ofAxes(double major, double minor) {
        return unnamed(major, major == minor ? 0 : major / (major - minor));
    }

    /** Takes three terms or seven. */
    Datum shiftedBy(List<Double> terms) {
        if (terms.size() != 3 && terms.size() != SHIFT_TERMS) {
            throw new NotUnderstood("its shift to WGS 84 has " + terms.size() + " terms");
        }
        List<Double> all =
                terms.size() == 3 ? List.of(terms.get(0), terms.get(1), terms.get(2), 0.0, 0.0, 0.0, 0.0) : terms;
        return new Datum(name, 0, radius, inverseFlattening, meridian, all);
    }

    Datum withMeridian(double degrees) {
        return Math.abs(degrees - meridian) < 1e-7
                ? this
                : new Datum(name, 0, radius, inverseFlattening, degrees, shift);
    }

    double eccentricitySquared() {
        return inverseFlattening == 0 ? 0 : (2 - 1 / inverseFlattening) / inverseFlattening;
    }

    /** Whether the two ellipsoids agree to within a metre. */
    boolean hasEllipsoidOf(Datum other) {
        return Math.abs(radius - other.radius) < 1
                && Math.abs(eccentricitySquared() - other.eccentricitySquared()) * radius < 2;
    }

    /** Whether its longitudes and latitudes differ from those of WGS 84 by more than the prime meridian. */
    boolean isShifted() {
        return !shift.isEmpty() && (!hasEllipsoidOf(WGS84) || shift.stream().anyMatch(term -> term != 0));
    }

    /** Two files on one datum may state different shifts for it, or one may state none, and their points must not move. */
    boolean needsShiftTo(Datum other) {
        boolean sameName = !name.matches("(?i).*unknown.*") && Wkt.plain(name).equals(Wkt.plain(other.name));
        boolean unstated = !hasEllipsoidOf(WGS84) && (shift.isEmpty() || other.shift.isEmpty());
        boolean same = hasEllipsoidOf(other) && (sameName || unstated || shift.equals(other.shift));
        return !same && (isShifted() || other.isShifted());
    }
}
