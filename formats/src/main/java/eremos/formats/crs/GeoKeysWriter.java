package eremos.formats.crs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Describes a coordinate system by the keys of a GeoTIFF. */
final class GeoKeysWriter {
    private GeoKeysWriter() {}

    static Map<Integer, Object> ofCode(int epsg, boolean geographic) {
        return geographic
                ? Map.of(GeoKey.MODEL_TYPE, GeoKey.GEOGRAPHIC, GeoKey.GEOGRAPHIC_CRS, epsg)
                : Map.of(GeoKey.MODEL_TYPE, GeoKey.PROJECTED, GeoKey.PROJECTED_CRS, epsg);
    }

    /** The keys of a user-defined system, or none if GeoTIFF lacks its projection. */
    static Map<Integer, Object> of(String name, CrsDefinition system) {
        if (!system.isGeographic() && system.method().geoTiff == 0) {
            return Map.of();
        }
        Map<Integer, Object> keys = new HashMap<>(ofCode(GeoKey.USER_DEFINED, system.isGeographic()));
        // GDAL ignores the other keys if it takes the citation for one of ESRI's names.
        keys.put(GeoKey.CITATION, name.replace('_', ' '));
        addDatum(keys, system.datum());
        if (!system.isGeographic()) {
            keys.put(GeoKey.PROJECTION, GeoKey.USER_DEFINED);
            keys.put(GeoKey.METHOD, system.method().geoTiff);
            keys.put(GeoKey.LINEAR_UNIT, system.unit() == 1 ? GeoKey.METRE : GeoKey.USER_DEFINED);
            if (system.unit() != 1) {
                keys.put(GeoKey.LINEAR_UNIT_SIZE, List.of(system.unit()));
            }
            for (ProjectionParameter parameter : system.method().parameters()) {
                keys.put(GeoKey.of(parameter, system.method()).get(0), List.of(system.stated(parameter)));
            }
        }
        return keys;
    }

    private static void addDatum(Map<Integer, Object> keys, Datum datum) {
        keys.put(GeoKey.ANGULAR_UNIT, GeoKey.DEGREE);
        // The listed systems that count from Paris do so in grads.
        if (datum.epsg() != 0 && datum.meridian() == 0) {
            keys.put(GeoKey.GEOGRAPHIC_CRS, datum.epsg());
            return;
        }
        List.of(GeoKey.GEOGRAPHIC_CRS, GeoKey.DATUM, GeoKey.ELLIPSOID)
                .forEach(key -> keys.put(key, GeoKey.USER_DEFINED));
        keys.put(GeoKey.MAJOR_AXIS, List.of(datum.radius()));
        if (datum.inverseFlattening() == 0) {
            keys.put(GeoKey.MINOR_AXIS, List.of(datum.radius()));
        } else {
            keys.put(GeoKey.INVERSE_FLATTENING, List.of(datum.inverseFlattening()));
        }
        keys.put(GeoKey.MERIDIAN, List.of(datum.meridian()));
        if (!datum.shift().isEmpty()) {
            keys.put(GeoKey.SHIFT, datum.shift());
        }
    }
}
