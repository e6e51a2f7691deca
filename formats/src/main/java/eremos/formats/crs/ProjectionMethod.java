package eremos.formats.crs;

import static eremos.formats.crs.ProjectionParameter.AZIMUTH;
import static eremos.formats.crs.ProjectionParameter.EASTING;
import static eremos.formats.crs.ProjectionParameter.GRID_ANGLE;
import static eremos.formats.crs.ProjectionParameter.LATITUDE;
import static eremos.formats.crs.ProjectionParameter.LONGITUDE;
import static eremos.formats.crs.ProjectionParameter.NORTHING;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_1;
import static eremos.formats.crs.ProjectionParameter.PARALLEL_2;
import static eremos.formats.crs.ProjectionParameter.SCALE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The projections that are converted, with their names in each format. The tests check each against GDAL. */
@SuppressWarnings("ImmutableEnumChecker")
enum ProjectionMethod {
    GEOGRAPHIC("longlat", 0, "latitude_longitude", "longitude and latitude"),
    TRANSVERSE_MERCATOR("tmerc", 1, "transverse_mercator", "Transverse_Mercator", "Gauss_Kruger"),
    /** South Africa's Lo systems, whose axes point west and south. */
    SOUTH_ORIENTATED("", 27, "", "Transverse_Mercator_South_Orientated"),
    CONFORMAL_CONIC(
            "lcc",
            8,
            "lambert_conformal_conic",
            "Lambert_Conformal_Conic_2SP",
            "Lambert_Conformal_Conic",
            "Lambert Conic Conformal (2SP)"),
    CONFORMAL_CONIC_1SP(
            "", 9, "lambert_conformal_conic", "Lambert_Conformal_Conic_1SP", "Lambert Conic Conformal (1SP)"),
    ALBERS("aea", 11, "albers_conical_equal_area", "Albers_Conic_Equal_Area", "Albers", "Albers Equal Area"),
    AZIMUTHAL_EQUAL_AREA("laea", 10, "lambert_azimuthal_equal_area", "Lambert_Azimuthal_Equal_Area"),
    CYLINDRICAL_EQUAL_AREA(
            "cea",
            28,
            "lambert_cylindrical_equal_area",
            "Cylindrical_Equal_Area",
            "Lambert Cylindrical Equal Area",
            "Behrmann"),
    MERCATOR("merc", 7, "mercator", "Mercator_1SP", "Mercator", "Mercator (variant A)"),
    MERCATOR_2SP("", 7, "mercator", "Mercator_2SP", "Mercator (variant B)"),
    WEB_MERCATOR("webmerc", 0, "mercator", "Popular_Visualisation_Pseudo_Mercator", "Mercator_Auxiliary_Sphere"),
    SINUSOIDAL("sinu", 24, "sinusoidal", "Sinusoidal"),
    MOLLWEIDE("moll", 0, "", "Mollweide"),
    EQUIRECTANGULAR("eqc", 17, "", "Equirectangular", "Equidistant_Cylindrical", "Plate_Carree"),
    CASSINI("cass", 18, "", "Cassini_Soldner", "Cassini"),

    /** Its false origin is at the centre of the projection. */
    OBLIQUE_MERCATOR(
            "omerc",
            9815,
            "",
            "Hotine_Oblique_Mercator_Azimuth_Center",
            "Hotine Oblique Mercator (variant B)",
            "Rectified_Skew_Orthomorphic_Center"),
    /** Its false origin is where the central line meets the equator. */
    OBLIQUE_MERCATOR_NATURAL(
            "",
            3,
            "",
            "Hotine_Oblique_Mercator",
            "Hotine Oblique Mercator (variant A)",
            "Hotine_Oblique_Mercator_Azimuth_Natural_Origin",
            "Rectified_Skew_Orthomorphic_Natural_Origin"),
    AZIMUTHAL_EQUIDISTANT(
            "aeqd", 12, "azimuthal_equidistant", "Azimuthal_Equidistant", "Modified Azimuthal Equidistant"),
    OBLIQUE_STEREOGRAPHIC("sterea", 16, "", "Oblique_Stereographic", "Double_Stereographic"),
    /** Its latitude is the one at which the scale is as stated. */
    POLAR_STEREOGRAPHIC(
            "stere",
            15,
            "polar_stereographic",
            "Polar_Stereographic",
            "Polar Stereographic (variant A)",
            "Polar Stereographic (variant B)",
            "Stereographic_North_Pole",
            "Stereographic_South_Pole");

    /** Its name in PROJ, or empty for a variant of another. */
    final String proj;

    /** Its code in GeoTIFF, or 0 if it has none. */
    final int geoTiff;

    /** Its name in the CF conventions, or empty if it has none. */
    final String cf;

    /** Its names in well-known text, of which the first is the one that is written. */
    final List<String> names;

    ProjectionMethod(String proj, int geoTiff, String cf, String... names) {
        this.proj = proj;
        this.geoTiff = geoTiff;
        this.cf = cf;
        this.names = List.of(names);
    }

    static ProjectionMethod named(String name) {
        return Arrays.stream(values())
                .filter(method -> Wkt.isAmong(name, method.names))
                .findFirst()
                .orElseThrow(() -> NotUnderstood.projection(name));
    }

    static Optional<ProjectionMethod> inProj(String name) {
        return Arrays.stream(values())
                .filter(method -> method.proj.equals(name))
                .findFirst();
    }

    static Optional<ProjectionMethod> inGeoTiff(int code) {
        return Arrays.stream(values())
                .filter(method -> code != 0 && method.geoTiff == code)
                .findFirst();
    }

    List<ProjectionParameter> parameters() {
        return switch (this) {
            case GEOGRAPHIC -> List.of();
            case SOUTH_ORIENTATED -> List.of(LATITUDE, LONGITUDE, SCALE);
            case TRANSVERSE_MERCATOR, CONFORMAL_CONIC_1SP, OBLIQUE_STEREOGRAPHIC, POLAR_STEREOGRAPHIC ->
                List.of(LATITUDE, LONGITUDE, SCALE, EASTING, NORTHING);
            case CONFORMAL_CONIC, ALBERS -> List.of(LATITUDE, LONGITUDE, PARALLEL_1, PARALLEL_2, EASTING, NORTHING);
            case OBLIQUE_MERCATOR, OBLIQUE_MERCATOR_NATURAL ->
                List.of(LATITUDE, LONGITUDE, AZIMUTH, GRID_ANGLE, SCALE, EASTING, NORTHING);
            case AZIMUTHAL_EQUAL_AREA, AZIMUTHAL_EQUIDISTANT, CASSINI ->
                List.of(LATITUDE, LONGITUDE, EASTING, NORTHING);
            case CYLINDRICAL_EQUAL_AREA, MERCATOR_2SP -> List.of(LONGITUDE, PARALLEL_1, EASTING, NORTHING);
            case MERCATOR -> List.of(LONGITUDE, SCALE, EASTING, NORTHING);
            case WEB_MERCATOR, SINUSOIDAL, MOLLWEIDE -> List.of(LONGITUDE, EASTING, NORTHING);
            case EQUIRECTANGULAR -> List.of(LATITUDE, LONGITUDE, PARALLEL_1, EASTING, NORTHING);
        };
    }
}
