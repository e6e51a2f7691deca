package eremos.formats.crs;

import static eremos.formats.crs.ProjectionParameter.LATITUDE;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_1;
import static eremos.formats.crs.ProjectionParameter.SCALE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.proj4j.util.ProjectionMath;

/** Describes a coordinate system by the attributes of appendix F of the CF conventions. */
final class GridMapping {
    private static final String PARALLEL = "standard_parallel";
    private static final String ORIGIN = "latitude_of_projection_origin";
    private static final String SCALE_AT_ORIGIN = "scale_factor_at_projection_origin";

    private GridMapping() {}

    /** It has no attributes if the conventions lack the projection. */
    static Map<String, Object> of(CrsDefinition system) {
        ProjectionMethod method = system.method();
        if (method.cf.isEmpty() || (method == ProjectionMethod.CONFORMAL_CONIC_1SP && system.get(SCALE) > 1)) {
            return Map.of();
        }
        Map<String, Object> attributes = new HashMap<>(Map.of("grid_mapping_name", method.cf));
        addDatum(attributes, system);
        for (ProjectionParameter parameter : method.parameters()) {
            attributes.put(name(parameter, method), system.stated(parameter));
        }
        double latitude = system.get(LATITUDE);
        switch (method) {
            case CONFORMAL_CONIC, ALBERS ->
                attributes.put(PARALLEL, List.of(system.get(PARALLEL_1), system.get(ProjectionParameter.PARALLEL_2)));
            case CONFORMAL_CONIC_1SP -> {
                attributes.remove(SCALE_AT_ORIGIN);
                attributes.put(
                        PARALLEL,
                        system.get(SCALE) == 1
                                ? latitude
                                : List.of(trueParallel(system, -90), trueParallel(system, 90)));
            }
            case WEB_MERCATOR -> attributes.put(SCALE_AT_ORIGIN, 1.0);
            case POLAR_STEREOGRAPHIC -> {
                attributes.put(ORIGIN, Math.copySign(90, latitude));
                if (Math.abs(latitude) != 90) {
                    attributes.remove(SCALE_AT_ORIGIN);
                    attributes.put(PARALLEL, latitude);
                }
            }
            default -> {}
        }
        return attributes;
    }

    private static void addDatum(Map<String, Object> attributes, CrsDefinition system) {
        Datum datum = system.datum();
        if (datum.inverseFlattening() == 0 || system.method() == ProjectionMethod.WEB_MERCATOR) {
            attributes.put("earth_radius", datum.radius());
        } else {
            attributes.put("semi_major_axis", datum.radius());
            attributes.put("inverse_flattening", datum.inverseFlattening());
        }
        attributes.put("longitude_of_prime_meridian", datum.meridian());
        if (datum.isShifted()) {
            attributes.put("towgs84", datum.shift());
        }
    }

    private static String name(ProjectionParameter parameter, ProjectionMethod method) {
        return switch (parameter) {
            case LATITUDE -> ORIGIN;
            case LONGITUDE ->
                switch (method) {
                    case TRANSVERSE_MERCATOR, CONFORMAL_CONIC, CONFORMAL_CONIC_1SP, ALBERS, CYLINDRICAL_EQUAL_AREA ->
                        "longitude_of_central_meridian";
                    case POLAR_STEREOGRAPHIC -> "straight_vertical_longitude_from_pole";
                    default -> "longitude_of_projection_origin";
                };
            case PARALLEL_1, PARALLEL_2 -> PARALLEL;
            case SCALE ->
                method == ProjectionMethod.TRANSVERSE_MERCATOR ? "scale_factor_at_central_meridian" : SCALE_AT_ORIGIN;
            case AZIMUTH, GRID_ANGLE -> throw new IllegalArgumentException("CF has no turned grid.");
            case EASTING -> "false_easting";
            case NORTHING -> "false_northing";
        };
    }

    /** CF gives a cone no scale factor, so this finds the parallel on the side of one pole where the scale is true. */
    private static double trueParallel(CrsDefinition system, double pole) {
        double near = system.get(LATITUDE);
        double far = pole;
        double target = coneScale(system, near) / system.get(SCALE);
        while (Math.abs(far - near) > 1e-12) {
            double middle = (near + far) / 2;
            if (coneScale(system, middle) < target) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return near;
    }

    /** The scale of a conformal cone at a latitude, but for a constant factor. */
    private static double coneScale(CrsDefinition system, double degrees) {
        double latitude = Math.toRadians(degrees);
        double sine = StrictMath.sin(latitude);
        double squared = system.datum().eccentricitySquared();
        double cone = StrictMath.sin(Math.toRadians(system.get(LATITUDE)));
        return StrictMath.pow(ProjectionMath.tsfn(latitude, sine, Math.sqrt(squared)), cone)
                / ProjectionMath.msfn(sine, StrictMath.cos(latitude), squared);
    }
}
