package eremos.formats.raster;

import java.util.HashMap;
import java.util.Map;

/** The keys by which a GeoTIFF describes its coordinate system. */
final class GeoKeys {
    // GeoKeys, and the values of theirs that matter here.
    static final int MODEL_TYPE = 1024;
    static final int RASTER_TYPE = 1025;
    static final int GEOGRAPHIC_CRS = 2048;
    static final int PROJECTED_CRS = 3072;
    static final int PROJECTED = 1;
    static final int GEOGRAPHIC = 2;
    private static final int LINEAR_UNITS = 3076;
    private static final int PIXEL_IS_POINT = 2;
    private static final int USER_DEFINED = 32767;
    private static final Map<Integer, Double> METRES =
            Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200 / 3937.0, 9036, 1000.0);

    private final Map<Integer, Integer> keys = new HashMap<>();

    /** Takes the values of the tags GeoKeyDirectory, GeoDoubleParams and GeoAsciiParams, each empty if it is absent. */
    GeoKeys(double[] directory, double[] doubles, String ascii) {
        for (int i = 4; i + 3 < directory.length; i += 4) {
            if (directory[i + 1] == 0) {
                keys.put((int) directory[i], (int) directory[i + 3]);
            }
        }
    }

    /** Whether the tie point is the centre of a pixel, and not its corner. */
    boolean pixelIsPoint() {
        return keys.getOrDefault(RASTER_TYPE, 1) == PIXEL_IS_POINT;
    }

    /** The same numbers, in the system that the keys describe. */
    Georeference locate(Georeference at) {
        int type = keys.getOrDefault(MODEL_TYPE, keys.containsKey(PROJECTED_CRS) ? PROJECTED : 0);
        if (type != PROJECTED && type != GEOGRAPHIC) {
            return at;
        }
        int code = keys.getOrDefault(type == PROJECTED ? PROJECTED_CRS : GEOGRAPHIC_CRS, 0);
        Crs crs = new Crs(code == USER_DEFINED ? 0 : code, "");
        if (type == GEOGRAPHIC) {
            return new Georeference(at.west(), at.north(), at.dx(), at.dy(), Georeference.Unit.DEGREES, 1, crs);
        }
        Double declared = METRES.get(keys.getOrDefault(LINEAR_UNITS, 0));
        double metres = declared != null ? declared : crs.metresPerUnit().orElse(1.0);
        return new Georeference(at.west(), at.north(), at.dx(), at.dy(), Georeference.Unit.LENGTH, metres, crs);
    }
}
