package eremos.formats.crs;

import java.util.List;

/** The numbers of the GeoTIFF keys that describe a coordinate system, and of the values of theirs that matter here. */
final class GeoKey {
    static final int MODEL_TYPE = 1024;
    static final int RASTER_TYPE = 1025;
    static final int CITATION = 1026;
    static final int GEOGRAPHIC_CRS = 2048;
    static final int GEOGRAPHIC_CITATION = 2049;
    static final int DATUM = 2050;
    static final int MERIDIAN_CODE = 2051;
    static final int ANGULAR_UNIT = 2054;
    static final int ELLIPSOID = 2056;
    static final int MAJOR_AXIS = 2057;
    static final int MINOR_AXIS = 2058;
    static final int INVERSE_FLATTENING = 2059;
    static final int MERIDIAN = 2061;
    static final int SHIFT = 2062;
    static final int PROJECTED_CRS = 3072;
    static final int PROJECTED_CITATION = 3073;
    static final int PROJECTION = 3074;
    static final int METHOD = 3075;
    static final int LINEAR_UNIT = 3076;
    static final int LINEAR_UNIT_SIZE = 3077;

    static final int PROJECTED = 1;
    static final int GEOGRAPHIC = 2;
    static final int METRE = 9001;
    static final int DEGREE = 9102;
    static final int USER_DEFINED = 32_767;

    private GeoKey() {}

    /** The keys that may hold a parameter, of which the first is the one that the method calls for. */
    static List<Integer> of(ProjectionParameter parameter, ProjectionMethod method) {
        boolean falseOrigin = method == ProjectionMethod.CONFORMAL_CONIC;
        boolean oblique = method.parameters().contains(ProjectionParameter.AZIMUTH);
        boolean centre = oblique
                || List.of(
                                ProjectionMethod.AZIMUTHAL_EQUAL_AREA,
                                ProjectionMethod.AZIMUTHAL_EQUIDISTANT,
                                ProjectionMethod.SINUSOIDAL,
                                ProjectionMethod.EQUIRECTANGULAR)
                        .contains(method);
        return switch (parameter) {
            case LATITUDE -> List.of(falseOrigin ? 3085 : centre ? 3089 : 3081, 3081, 3085, 3089);
            case LONGITUDE ->
                method == ProjectionMethod.POLAR_STEREOGRAPHIC
                        ? List.of(3095, 3080)
                        : List.of(falseOrigin ? 3084 : centre ? 3088 : 3080, 3080, 3084, 3088);
            case PARALLEL_1 -> List.of(3078);
            case PARALLEL_2 -> List.of(3079);
            case AZIMUTH -> List.of(3094);
            case GRID_ANGLE -> List.of(3096);
            case SCALE -> List.of(oblique ? 3093 : 3092, 3092, 3093);
            case EASTING -> List.of(falseOrigin ? 3086 : 3082, 3082, 3086, 3090);
            case NORTHING -> List.of(falseOrigin ? 3087 : 3083, 3083, 3087, 3091);
        };
    }
}
