package eremos.formats.crs;

import java.util.Map;

/**
 * What a file says of a coordinate system, which is known even if the system cannot be converted.
 *
 * @param epsg its code, or 0
 * @param unit the metres in one unit, or the degrees for a geographic system; NaN if it is not said
 * @param text the text that it came from, or empty
 * @param geoKeys the GeoTIFF keys that it came from, or none
 */
record CrsDescription(
        String name, int epsg, boolean geographic, double unit, String text, Map<Integer, Object> geoKeys) {
    CrsDescription(String name, int epsg, boolean geographic, double unit, String text) {
        this(name, epsg, geographic, unit, text, Map.of());
    }
}
