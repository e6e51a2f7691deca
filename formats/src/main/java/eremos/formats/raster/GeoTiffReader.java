package eremos.formats.raster;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TiffReader;
import org.jspecify.annotations.Nullable;

/** Reads the values and the georeference of a GeoTIFF that has one band. */
final class GeoTiffReader {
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

    private static final int LIMIT_MEGABYTES = 1024;
    private static final String REWRITE =
            " Write it anew, as with: gdal_translate -b 1 -co COMPRESS=DEFLATE -co BIGTIFF=NO old.tif new.tif";

    private final Origin origin;
    private final FileDirectory image;
    private final int columns;
    private final int rows;
    private boolean southUp;

    private GeoTiffReader(Origin origin, FileDirectory image) {
        this.origin = origin;
        this.image = image;
        columns = image.getImageWidth().intValue();
        rows = image.getImageHeight().intValue();
    }

    static Raster read(InputFile source) {
        Origin origin = Origin.of(source);
        byte[] bytes = source.bytes(LIMIT_MEGABYTES);
        if (bytes[2] == '+' || bytes[3] == '+') {
            throw origin.error("is a BigTIFF, which is not read." + REWRITE);
        }
        try {
            return new GeoTiffReader(origin, TiffReader.readTiff(bytes).getFileDirectory()).raster();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw origin.error("is damaged, or a kind of TIFF that is not read (" + e.getMessage() + ")." + REWRITE);
        }
    }

    private Raster raster() {
        RasterReader.requireFits(origin, columns, rows);
        if (image.getSamplesPerPixel() != 1) {
            throw origin.error("has " + image.getSamplesPerPixel() + " bands, but a map has one." + REWRITE);
        }
        Georeference place = place();
        Rasters samples = image.readRasters();
        double noData = Numbers.parse(text(FieldTagType.GDAL_NODATA).strip());
        double scale = packing("scale", 1);
        double offset = packing("offset", 0);
        double[] values = new double[columns * rows];
        for (int cell = 0; cell < values.length; cell++) {
            int row = southUp ? rows - 1 - cell / columns : cell / columns;
            double stored = samples.getFirstPixelSample(cell % columns, row).doubleValue();
            boolean gap = RasterReader.isNoData(stored, noData) || Double.isInfinite(stored);
            values[cell] = gap ? Double.NaN : stored * scale + offset;
        }
        return new Raster(columns, rows, values, place);
    }

    /** GDAL keeps the scale and offset of packed values in a tag of its own. */
    private double packing(String role, double otherwise) {
        Matcher item = Pattern.compile("role=\"" + role + "\"[^>]*>([^<]+)<").matcher(text(FieldTagType.GDAL_METADATA));
        return item.find() ? Double.parseDouble(item.group(1)) : otherwise;
    }

    private @Nullable Georeference place() {
        double[] scale = numbers(FieldTagType.ModelPixelScale);
        double[] tie = numbers(FieldTagType.ModelTiepoint);
        double[] matrix = numbers(FieldTagType.ModelTransformation);
        if (matrix.length == 16) {
            if (matrix[1] != 0 || matrix[4] != 0) {
                throw origin.error("is rotated. Turn it north up first, as with: gdalwarp old.tif new.tif");
            }
            scale = new double[] {matrix[0], -matrix[5]};
            tie = new double[] {0, 0, 0, matrix[3], matrix[7], 0};
        }
        if (scale.length < 2 || tie.length < 6) {
            return null;
        }
        if (!(scale[0] > 0) || scale[1] == 0) {
            throw origin.error("does not run from west to east. Turn it north up first, as with gdalwarp.");
        }
        Map<Integer, Integer> keys = keys();
        double shift = keys.getOrDefault(RASTER_TYPE, 1) == PIXEL_IS_POINT ? 0.5 : 0;
        double west = tie[3] - (tie[0] + shift) * scale[0];
        double firstEdge = tie[4] + (tie[1] + shift) * scale[1];
        southUp = scale[1] < 0;
        double dy = Math.abs(scale[1]);
        double north = southUp ? firstEdge + rows * dy : firstEdge;
        return located(Georeference.guessed(west, north, scale[0], dy, columns, rows), keys);
    }

    private static Georeference located(Georeference at, Map<Integer, Integer> keys) {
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

    /** The GeoKeys whose values are codes. */
    private Map<Integer, Integer> keys() {
        double[] directory = numbers(FieldTagType.GeoKeyDirectory);
        Map<Integer, Integer> keys = new HashMap<>();
        for (int i = 4; i + 3 < directory.length; i += 4) {
            if (directory[i + 1] == 0) {
                keys.put((int) directory[i], (int) directory[i + 3]);
            }
        }
        return keys;
    }

    private double[] numbers(FieldTagType tag) {
        return values(tag).stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .toArray();
    }

    private String text(FieldTagType tag) {
        return values(tag).stream().map(Object::toString).findFirst().orElse("");
    }

    private List<?> values(FieldTagType tag) {
        FileDirectoryEntry entry = image.get(tag);
        if (entry == null || entry.getValues() == null) {
            return List.of();
        }
        return entry.getValues() instanceof List<?> list ? list : List.of(entry.getValues());
    }
}
