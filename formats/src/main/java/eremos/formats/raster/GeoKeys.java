package eremos.formats.raster;

import eremos.formats.crs.Crs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;

/** The keys by which a GeoTIFF describes its coordinate system, as they are stored in three of its tags. */
final class GeoKeys {
    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int PIXEL_IS_AREA = 1;
    private static final int PIXEL_IS_POINT = 2;
    private static final int IN_DOUBLES = FieldTagType.GeoDoubleParams.getId();
    private static final int IN_ASCII = FieldTagType.GeoAsciiParams.getId();

    private final Map<Integer, Object> keys = new TreeMap<>();

    /** Takes the values of the tags GeoKeyDirectory, GeoDoubleParams and GeoAsciiParams, each empty if it is absent. */
    GeoKeys(double[] directory, double[] doubles, String ascii) {
        for (int i = 4; i + 3 < directory.length; i += 4) {
            int key = (int) directory[i];
            int start = (int) directory[i + 3];
            int end = start + (int) directory[i + 2];
            if (directory[i + 1] == 0) {
                keys.put(key, start);
            } else if (directory[i + 1] == IN_DOUBLES && end <= doubles.length) {
                keys.put(key, Arrays.stream(doubles, start, end).boxed().toList());
            } else if (directory[i + 1] == IN_ASCII && start < ascii.length()) {
                keys.put(
                        key,
                        ascii.substring(start, Math.min(end, ascii.length())).replaceFirst("\\|$", ""));
            }
        }
    }

    /** Whether the tie point is the centre of a pixel, and not its corner. */
    boolean pixelIsPoint() {
        return keys.getOrDefault(RASTER_TYPE, PIXEL_IS_AREA).equals(PIXEL_IS_POINT);
    }

    /** The same numbers, in the system that the keys describe. */
    Georeference locate(Georeference at) {
        return at.in(Crs.ofGeoKeys(keys));
    }

    /** Adds the tags that describe a system, if keys can. */
    static void write(Crs crs, FileDirectory image) {
        Map<Integer, Object> keys = new TreeMap<>(crs.geoKeys());
        if (!keys.containsKey(MODEL_TYPE)) {
            return;
        }
        keys.put(RASTER_TYPE, PIXEL_IS_AREA);
        List<Integer> directory = new ArrayList<>(List.of(1, 1, 0, keys.size()));
        List<Object> doubles = new ArrayList<>();
        StringBuilder ascii = new StringBuilder();
        keys.forEach((key, value) -> {
            if (value instanceof Integer code) {
                directory.addAll(List.of(key, 0, 1, code));
            } else if (value instanceof List<?> numbers) {
                directory.addAll(List.of(key, IN_DOUBLES, numbers.size(), doubles.size()));
                doubles.addAll(numbers);
            } else {
                String text = value.toString().replaceAll("[^ -~]", "?") + "|";
                directory.addAll(List.of(key, IN_ASCII, text.length(), ascii.length()));
                ascii.append(text);
            }
        });
        image.addEntry(
                new FileDirectoryEntry(FieldTagType.GeoKeyDirectory, FieldType.SHORT, directory.size(), directory));
        if (!doubles.isEmpty()) {
            image.addEntry(
                    new FileDirectoryEntry(FieldTagType.GeoDoubleParams, FieldType.DOUBLE, doubles.size(), doubles));
        }
        if (!ascii.isEmpty()) {
            image.setStringEntryValue(FieldTagType.GeoAsciiParams, ascii.toString());
        }
    }
}
