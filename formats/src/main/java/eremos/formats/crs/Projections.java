package eremos.formats.crs;

import static eremos.formats.crs.ProjectionParameter.LATITUDE;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_1;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_2;

import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.proj.AlbersProjection;
import org.locationtech.proj4j.proj.CassiniProjection;
import org.locationtech.proj4j.proj.CylindricalEqualAreaProjection;
import org.locationtech.proj4j.proj.EquidistantAzimuthalProjection;
import org.locationtech.proj4j.proj.ExtendedTransverseMercatorProjection;
import org.locationtech.proj4j.proj.LambertAzimuthalEqualAreaProjection;
import org.locationtech.proj4j.proj.LambertConformalConicProjection;
import org.locationtech.proj4j.proj.MercatorProjection;
import org.locationtech.proj4j.proj.MolleweideProjection;
import org.locationtech.proj4j.proj.ObliqueMercatorProjection;
import org.locationtech.proj4j.proj.ObliqueStereographicAlternativeProjection;
import org.locationtech.proj4j.proj.Projection;
import org.locationtech.proj4j.proj.StereographicAzimuthalProjection;
import org.locationtech.proj4j.proj.SwissObliqueMercatorProjection;
import org.locationtech.proj4j.util.ProjectionMath;

/**
 * Sets up Proj4J's projections so that they agree with GDAL's. They work in metres about the central meridian, and
 * {@link CrsTransform} adds the false origin and the unit.
 */
final class Projections {
    /** Several of Proj4J's formulas for a sphere are wrong. This flattens the Earth by a third of a millimetre. */
    private static final double LEAST_ECCENTRICITY_SQUARED = 1e-10;

    private Projections() {}

    static Projection of(CrsDefinition system) {
        ProjectionMethod method = system.method();
        boolean swiss = method == ProjectionMethod.OBLIQUE_MERCATOR
                && system.get(ProjectionParameter.AZIMUTH) == 90
                && system.get(ProjectionParameter.GRID_ANGLE) == 90;
        Projection projection = swiss ? new SwissObliqueMercatorProjection() : create(method);
        if (projection instanceof ObliqueMercatorProjection) {
            if (StrictMath.cos(Math.toRadians(system.get(ProjectionParameter.AZIMUTH))) < 1e-6) {
                throw NotUnderstood.projection("Oblique Mercator with a central line that does not run northwards");
            }
            projection.setLonCDegrees(0);
            projection.setAlphaDegrees(system.get(ProjectionParameter.AZIMUTH));
            projection.setGammaDegrees(system.get(ProjectionParameter.GRID_ANGLE));
            projection.setNoUoff(true);
        }
        boolean sphere = method == ProjectionMethod.WEB_MERCATOR;
        double squared =
                sphere ? 0 : Math.max(LEAST_ECCENTRICITY_SQUARED, system.datum().eccentricitySquared());
        projection.setEllipsoid(new Ellipsoid("", system.datum().radius(), squared, ""));
        double latitude = system.get(LATITUDE);
        double first = method == ProjectionMethod.CONFORMAL_CONIC_1SP ? latitude : system.get(PARALLEL_1);
        double second = method == ProjectionMethod.CONFORMAL_CONIC_1SP ? latitude : system.get(PARALLEL_2);
        boolean polar = method == ProjectionMethod.POLAR_STEREOGRAPHIC;
        projection.setProjectionLatitudeDegrees(polar ? Math.copySign(90, latitude) : latitude);
        projection.setTrueScaleLatitudeDegrees(polar ? latitude : first);
        // Proj4J takes a second parallel on the equator to mean that there is none.
        projection.setProjectionLatitude1Degrees(second == 0 ? second : first);
        projection.setProjectionLatitude2Degrees(second == 0 ? first : second);
        // Proj4J's Mercator ignores its standard parallel.
        double parallel = Math.toRadians(first);
        projection.setScaleFactor(
                method == ProjectionMethod.MERCATOR_2SP
                        ? ProjectionMath.msfn(StrictMath.sin(parallel), StrictMath.cos(parallel), squared)
                        : system.get(ProjectionParameter.SCALE));
        projection.initialize();
        return projection;
    }

    /** The point that has the false easting and northing. Proj4J misplaces that of a turned oblique Mercator. */
    static ProjCoordinate origin(CrsDefinition system) {
        ProjCoordinate origin = new ProjCoordinate(0, 0);
        return system.method() == ProjectionMethod.OBLIQUE_MERCATOR
                ? of(system).project(new ProjCoordinate(0, system.get(LATITUDE)), origin)
                : origin;
    }

    private static Projection create(ProjectionMethod method) {
        return switch (method) {
            case TRANSVERSE_MERCATOR, SOUTH_ORIENTATED -> new ExtendedTransverseMercatorProjection();
            case CONFORMAL_CONIC, CONFORMAL_CONIC_1SP -> new LambertConformalConicProjection();
            case ALBERS -> new AlbersProjection();
            case AZIMUTHAL_EQUAL_AREA -> new LambertAzimuthalEqualAreaProjection();
            case CYLINDRICAL_EQUAL_AREA -> new CylindricalEqualAreaProjection();
            case MERCATOR, MERCATOR_2SP, WEB_MERCATOR -> new MercatorProjection();
            case SINUSOIDAL -> new Sinusoidal();
            case MOLLWEIDE -> new MolleweideProjection();
            case EQUIRECTANGULAR -> new Equirectangular();

            case OBLIQUE_MERCATOR, OBLIQUE_MERCATOR_NATURAL -> new ObliqueMercatorProjection();
            case CASSINI -> new CassiniProjection();
            case AZIMUTHAL_EQUIDISTANT -> new EquidistantAzimuthalProjection();
            case OBLIQUE_STEREOGRAPHIC -> new ObliqueStereographicAlternativeProjection();
            case POLAR_STEREOGRAPHIC -> new StereographicAzimuthalProjection();
            case GEOGRAPHIC -> throw new IllegalArgumentException("A geographic system has no projection.");
        };
    }

    /** Proj4J's own ignores the ellipsoid, and is up to 20 km out. */
    private static final class Sinusoidal extends Projection {
        private static final long serialVersionUID = 1;
        private double[] series = {};

        @Override
        public void initialize() {
            super.initialize();
            series = ProjectionMath.enfn(es);
        }

        @Override
        protected ProjCoordinate project(double longitude, double latitude, ProjCoordinate out) {
            double sine = StrictMath.sin(latitude);
            double cosine = StrictMath.cos(latitude);
            out.setValue(
                    longitude * ProjectionMath.msfn(sine, cosine, es),
                    ProjectionMath.mlfn(latitude, sine, cosine, series));
            return out;
        }

        @Override
        protected ProjCoordinate projectInverse(double x, double y, ProjCoordinate out) {
            double latitude = ProjectionMath.inv_mlfn(y, es, series);
            out.setValue(x / ProjectionMath.msfn(StrictMath.sin(latitude), StrictMath.cos(latitude), es), latitude);
            return out;
        }
    }

    /** Proj4J's own ignores the standard parallel and the latitude of the origin. */
    private static final class Equirectangular extends Projection {
        private static final long serialVersionUID = 1;

        @Override
        protected ProjCoordinate project(double longitude, double latitude, ProjCoordinate out) {
            out.setValue(longitude * StrictMath.cos(trueScaleLatitude), latitude - projectionLatitude);
            return out;
        }

        @Override
        protected ProjCoordinate projectInverse(double x, double y, ProjCoordinate out) {
            out.setValue(x / StrictMath.cos(trueScaleLatitude), y + projectionLatitude);
            return out;
        }
    }
}
