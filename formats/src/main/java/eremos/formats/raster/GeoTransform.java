package eremos.formats.raster;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Where a file's pixels lie, in GDAL's order of terms: the outer corner of the first pixel, and the steps in x and y from
 * one column and one row to the next.
 */
record GeoTransform(double x, double xPerColumn, double xPerRow, double y, double yPerColumn, double yPerRow) {
    private static final String WARP = " Turn it north up first, as with: gdalwarp old.tif new.tif";

    /** A rotation that moves no pixel by this share of its size is a rounding error. */
    private static final double NEGLIGIBLE_SHIFT = 1e-3;

    /** A world file gives the steps, and then the centre of the first pixel. */
    static GeoTransform ofWorldFile(InputFile file) {
        double[] terms = Pattern.compile("\\s+")
                .splitAsStream(TextDecoder.read(file, 1).strip())
                .limit(6)
                .mapToDouble(word -> Numbers.parse(word.replace(',', '.')))
                .toArray();
        if (terms.length < 6 || Arrays.stream(terms).anyMatch(Double::isNaN)) {
            throw Origin.of(file)
                    .error("is a world file, which must have six numbers, one on each line. Correct it, or remove it.");
        }
        return new GeoTransform(terms[4], terms[0], terms[2], terms[5], terms[1], terms[3]).fromCentre();
    }

    static InputException controlPoints(Origin origin) {
        return origin.error("is placed by ground control points." + WARP);
    }

    /** The right transform, if this one's x and y are really those of the first pixel's centre. */
    GeoTransform fromCentre() {
        double cornerX = x - (xPerColumn + xPerRow) / 2;
        return new GeoTransform(cornerX, xPerColumn, xPerRow, y - (yPerColumn + yPerRow) / 2, yPerColumn, yPerRow);
    }

    boolean isSouthUp() {
        return yPerRow > 0;
    }

    /** The place of a raster of this size, once its rows run from north to south. */
    Georeference place(int columns, int rows, Origin origin) {
        double dy = Math.abs(yPerRow);
        if (Math.abs(xPerRow) * rows > NEGLIGIBLE_SHIFT * Math.abs(xPerColumn)
                || Math.abs(yPerColumn) * columns > NEGLIGIBLE_SHIFT * dy) {
            throw origin.error("is rotated." + WARP);
        }
        if (xPerColumn < 0) {
            throw origin.error("does not run from west to east." + WARP);
        }
        if (xPerColumn == 0 || dy == 0 || !DoubleStream.of(x, y, xPerColumn, dy).allMatch(Double::isFinite)) {
            throw origin.error(
                    "has a corner or a pixel size that is impossible. Give its corners, as with: gdal_translate"
                            + " -a_ullr WEST NORTH EAST SOUTH old.tif new.tif");
        }
        return Georeference.guessed(x, isSouthUp() ? y + rows * dy : y, xPerColumn, dy, columns, rows);
    }
}
