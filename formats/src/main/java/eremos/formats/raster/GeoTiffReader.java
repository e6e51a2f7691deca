package eremos.formats.raster;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import java.util.List;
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
        GeoKeys keys = new GeoKeys(
                numbers(FieldTagType.GeoKeyDirectory),
                numbers(FieldTagType.GeoDoubleParams),
                text(FieldTagType.GeoAsciiParams));
        double shift = keys.pixelIsPoint() ? 0.5 : 0;
        double west = tie[3] - (tie[0] + shift) * scale[0];
        double firstEdge = tie[4] + (tie[1] + shift) * scale[1];
        southUp = scale[1] < 0;
        double dy = Math.abs(scale[1]);
        double north = southUp ? firstEdge + rows * dy : firstEdge;
        return keys.locate(Georeference.guessed(west, north, scale[0], dy, columns, rows));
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
