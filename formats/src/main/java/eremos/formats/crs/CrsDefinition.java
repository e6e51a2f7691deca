package eremos.formats.crs;

import static eremos.formats.crs.ProjectionParameter.LATITUDE;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_1;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_2;
import static eremos.formats.crs.ProjectionParameter.SCALE;

import eremos.common.text.Numbers;
import java.util.EnumMap;
import java.util.Map;

/**
 * All that is needed to convert a system's coordinates, in one form whichever format it came from.
 *
 * @param unit the metres in one unit of the coordinates, or the degrees for a geographic system
 */
record CrsDefinition(ProjectionMethod method, Map<ProjectionParameter, Double> parameters, Datum datum, double unit) {
    private static final int UTM_ZONES = 60;

    static CrsDefinition geographic(Datum datum, double unit) {
        return of(ProjectionMethod.GEOGRAPHIC, Map.of(), datum, unit);
    }

    /** A zone in the south has a negative number. */
    static CrsDefinition utm(int zone, Datum datum, double unit) {
        if (zone == 0 || Math.abs(zone) > UTM_ZONES) {
            throw new NotUnderstood("there is no UTM zone " + zone);
        }
        Map<ProjectionParameter, Double> parameters = Map.of(
                ProjectionParameter.LONGITUDE,
                6.0 * Math.abs(zone) - 183,
                SCALE,
                0.9996,
                ProjectionParameter.EASTING,
                500_000.0,
                ProjectionParameter.NORTHING,
                zone < 0 ? 1e7 : 0);
        return of(ProjectionMethod.TRANSVERSE_MERCATOR, parameters, datum, unit);
    }

    /** Chooses the variant of a projection by its parameters, and refuses any that the variant would ignore. */
    static CrsDefinition of(
            ProjectionMethod family, Map<ProjectionParameter, Double> stated, Datum datum, double unit) {
        Map<ProjectionParameter, Double> left = new EnumMap<>(ProjectionParameter.class);
        left.putAll(stated);
        ProjectionMethod method = variant(family, left);
        Map<ProjectionParameter, Double> used = new EnumMap<>(ProjectionParameter.class);
        for (ProjectionParameter parameter : ProjectionParameter.values()) {
            // Adding zero turns -0.0 into 0.0, so that equal systems compare as equal.
            double value = left.getOrDefault(parameter, parameter.neutral()) + 0.0;
            if (method.parameters().contains(parameter) && Double.isFinite(value)) {
                used.put(parameter, value);
            } else if (value != parameter.neutral()) {
                throw NotUnderstood.projection(
                        method.names.get(0) + " with the " + parameter.names.get(0) + " " + Numbers.exact(value));
            }
        }
        if (!(unit > 0)) {
            throw new NotUnderstood("its unit is unknown");
        }
        return new CrsDefinition(method, used, datum, unit);
    }

    private static ProjectionMethod variant(ProjectionMethod family, Map<ProjectionParameter, Double> parameters) {
        double latitude = parameters.getOrDefault(LATITUDE, 0.0);
        double first = parameters.getOrDefault(PARALLEL_1, 0.0);
        double scale = parameters.getOrDefault(SCALE, 1.0);
        switch (family) {
            case CONFORMAL_CONIC, CONFORMAL_CONIC_1SP -> {
                parameters.putIfAbsent(PARALLEL_1, latitude);
                parameters.putIfAbsent(PARALLEL_2, parameters.get(PARALLEL_1));
                if (parameters.getOrDefault(PARALLEL_1, 0.0) != latitude
                        || parameters.getOrDefault(PARALLEL_2, 0.0) != latitude) {
                    return ProjectionMethod.CONFORMAL_CONIC;
                }
                parameters.remove(PARALLEL_1);
                parameters.remove(PARALLEL_2);
                return ProjectionMethod.CONFORMAL_CONIC_1SP;
            }
            case MERCATOR, MERCATOR_2SP -> {
                return first == 0 ? ProjectionMethod.MERCATOR : ProjectionMethod.MERCATOR_2SP;
            }
            case TRANSVERSE_MERCATOR -> {
                // ArcGIS turns the axes round by a negative scale.
                parameters.put(SCALE, Math.abs(scale));
                return scale < 0 ? ProjectionMethod.SOUTH_ORIENTATED : family;
            }
            case OBLIQUE_MERCATOR, OBLIQUE_MERCATOR_NATURAL -> {
                parameters.putIfAbsent(
                        ProjectionParameter.GRID_ANGLE, parameters.getOrDefault(ProjectionParameter.AZIMUTH, 0.0));
                return family;
            }
            case POLAR_STEREOGRAPHIC -> {
                double trueAt = first == 0 ? latitude : first;
                if (trueAt == 0 || (Math.abs(trueAt) != 90 && scale != 1)) {
                    throw NotUnderstood.projection("Stereographic");
                }
                parameters.put(LATITUDE, trueAt);
                parameters.remove(PARALLEL_1);
                return family;
            }
            default -> {
                return family;
            }
        }
    }

    double get(ProjectionParameter parameter) {
        return parameters.getOrDefault(parameter, parameter.neutral());
    }

    /** A parameter as files state it, with lengths in the system's own unit. */
    double stated(ProjectionParameter parameter) {
        return parameter.isLength() ? get(parameter) / unit : get(parameter);
    }

    boolean isGeographic() {
        return method == ProjectionMethod.GEOGRAPHIC;
    }

    CrsDefinition withUnit(double other) {
        return new CrsDefinition(method, parameters, datum, other);
    }

    /** The EPSG code, if it is WGS 84 or one of its UTM zones; otherwise 0. */
    int commonCode() {
        if (datum.epsg() != Datum.WGS84.epsg() || unit != 1) {
            return 0;
        }
        for (int zone = -UTM_ZONES; zone <= UTM_ZONES; zone++) {
            if (zone != 0 && equals(utm(zone, datum, 1))) {
                return zone > 0 ? 32_600 + zone : 32_700 - zone;
            }
        }
        return isGeographic() ? datum.epsg() : 0;
    }
}
