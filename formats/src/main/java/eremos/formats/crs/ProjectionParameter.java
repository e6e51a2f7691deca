package eremos.formats.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A parameter of a projection. Its value is kept in degrees, in metres, or as a plain factor. */
enum ProjectionParameter {
    LATITUDE(
            "latitude_of_origin",
            "latitude_of_center",
            "Latitude of natural origin",
            "Latitude of false origin",
            "Latitude of projection centre"),
    LONGITUDE(
            "central_meridian",
            "longitude_of_center",
            "Longitude of natural origin",
            "Longitude of false origin",
            "Longitude of origin",
            "Longitude of projection centre"),
    PARALLEL_1("standard_parallel_1", "Latitude of 1st standard parallel", "Latitude of standard parallel"),
    PARALLEL_2("standard_parallel_2", "Latitude of 2nd standard parallel"),
    AZIMUTH("azimuth", "Azimuth of initial line", "Azimuth at projection centre"),
    GRID_ANGLE("rectified_grid_angle", "Angle from Rectified to Skew Grid", "XY_Plane_Rotation"),
    SCALE(
            "scale_factor",
            "Scale factor at natural origin",
            "Scale factor on initial line",
            "Scale factor at projection centre"),
    EASTING("false_easting", "Easting at false origin", "Easting at projection centre"),
    NORTHING("false_northing", "Northing at false origin", "Northing at projection centre");

    /** Its names in well-known text, of which the first is the one that is written. */
    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> names;

    ProjectionParameter(String... names) {
        this.names = List.of(names);
    }

    static Optional<ProjectionParameter> named(String name) {
        return Arrays.stream(values())
                .filter(parameter -> Wkt.isAmong(name, parameter.names))
                .findFirst();
    }

    boolean isLength() {
        return this == EASTING || this == NORTHING;
    }

    /** The value that it has when a file leaves it out. */
    double neutral() {
        return this == SCALE ? 1 : 0;
    }
}
