package eremos.formats.crs;

import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.GeocentricConverter;
import org.locationtech.proj4j.proj.Projection;

/** Converts points from one coordinate system to another. Each thread needs its own. */
public final class CrsTransform {
    private final Side from;
    private final Side to;
    private final boolean identity;
    private final boolean shifts;

    CrsTransform(CrsDefinition source, CrsDefinition target) {
        from = new Side(source);
        to = new Side(target);
        identity = source.equals(target);
        shifts = source.datum().needsShiftTo(target.datum());
    }

    /**
     * Converts the points in place. In a geographic system x is the longitude, and may come out beyond 180 degrees east
     * or west if it came from another. A point that has no place in one of the systems becomes NaN.
     */
    public void apply(double[] x, double[] y) {
        ProjCoordinate point = new ProjCoordinate();
        for (int i = 0; i < x.length && !identity; i++) {
            point.setValue(x[i], y[i], 0);
            boolean placed = convert(point) && Double.isFinite(point.x + point.y);
            x[i] = placed ? point.x : Double.NaN;
            y[i] = placed ? point.y : Double.NaN;
        }
    }

    /** Converts one point, and gives its x and y. */
    public double[] apply(double x, double y) {
        double[] xs = {x};
        double[] ys = {y};
        apply(xs, ys);
        return new double[] {xs[0], ys[0]};
    }

    private boolean convert(ProjCoordinate point) {
        try {
            if (!Double.isFinite(point.x + point.y) || !from.toRadians(point)) {
                return false;
            }
            if (shifts) {
                from.toWgs84(point);
                to.fromWgs84(point);
            }
            to.fromRadians(point);
            return true;
        } catch (Proj4jException e) {
            return false;
        }
    }

    /** The steps between one system's coordinates and longitudes from Greenwich and latitudes, in radians. */
    private static final class Side {
        private static final GeocentricConverter WGS84 = new GeocentricConverter(Ellipsoid.WGS84);

        private final @Nullable Projection projection;
        private final org.locationtech.proj4j.datum.@Nullable Datum shift;
        private final GeocentricConverter ellipsoid;
        private final double meridian;
        private final double easting;
        private final double northing;

        /** The metres or the radians in one unit, which is negative where the axes point west and south. */
        private final double unit;

        Side(CrsDefinition system) {
            Datum datum = system.datum();
            Ellipsoid figure = new Ellipsoid("", datum.radius(), datum.eccentricitySquared(), "");
            double[] terms = datum.shift().stream().mapToDouble(term -> term).toArray();
            projection = system.isGeographic() ? null : Projections.of(system);
            shift = datum.isShifted() ? new org.locationtech.proj4j.datum.Datum("", terms, null, figure, "") : null;
            ellipsoid = new GeocentricConverter(figure);
            meridian = Math.toRadians(datum.meridian() + system.get(ProjectionParameter.LONGITUDE));
            ProjCoordinate origin = Projections.origin(system);
            easting = system.get(ProjectionParameter.EASTING) - origin.x;
            northing = system.get(ProjectionParameter.NORTHING) - origin.y;
            double sign = system.method() == ProjectionMethod.SOUTH_ORIENTATED ? -1 : 1;
            unit = system.isGeographic() ? Math.toRadians(system.unit()) : sign * system.unit();
        }

        boolean toRadians(ProjCoordinate point) {
            double x = point.x * unit - easting;
            double y = point.y * unit - northing;
            point.setValue(x, y, 0);
            if (projection == null) {
                point.x += meridian;
            } else {
                projection.inverseProjectRadians(point, point);
                // Proj4J puts a point that lies beyond the edge of the map on that edge.
                if (Math.abs(point.x) == Math.PI) {
                    ProjCoordinate back = projection.projectRadians(point, new ProjCoordinate());
                    if (!(StrictMath.hypot(back.x - x, back.y - y) < 1)) {
                        return false;
                    }
                }
                point.x = wrapped(point.x + meridian);
            }
            return Double.isFinite(point.x) && Math.abs(point.y) <= Math.PI / 2 + 1e-9;
        }

        void fromRadians(ProjCoordinate point) {
            point.x -= meridian;
            if (projection != null) {
                point.x = wrapped(point.x);
                projection.projectRadians(point, point);
            }
            point.setValue((point.x + easting) / unit, (point.y + northing) / unit, 0);
        }

        private static double wrapped(double longitude) {
            return Math.abs(longitude) <= Math.PI ? longitude : Math.IEEEremainder(longitude, 2 * Math.PI);
        }

        /** Leaves the point in metres from the Earth's centre. */
        void toWgs84(ProjCoordinate point) {
            point.z = 0;
            (shift == null ? WGS84 : ellipsoid).convertGeodeticToGeocentric(point);
            if (shift != null) {
                shift.transformFromGeocentricToWgs84(point);
            }
        }

        void fromWgs84(ProjCoordinate point) {
            if (shift != null) {
                shift.transformToGeocentricFromWgs84(point);
            }
            (shift == null ? WGS84 : ellipsoid).convertGeocentricToGeodetic(point);
        }
    }
}
