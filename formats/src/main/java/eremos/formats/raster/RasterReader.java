package eremos.formats.raster;

import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.common.text.Numbers;
import eremos.formats.file.FileStart;
import eremos.formats.file.Origin;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a GeoTIFF or an ESRI ASCII grid, whichever the file turns out to be. */
public final class RasterReader {
    private RasterReader() {}

    public static Raster read(InputFile source) {
        Raster raster = isTiff(FileStart.of(source)) ? GeoTiffReader.read(source) : AsciiGridReader.read(source);
        Georeference place = raster.place();
        if (place == null || !place.crs().equals(Crs.NONE)) {
            return raster;
        }
        Optional<Crs> crs = projectionFile(source).map(file -> Crs.ofWkt(TextDecoder.read(file, 1)));
        Georeference located = crs.map(place::in).orElse(place);
        return new Raster(raster.columns(), raster.rows(), raster.values(), located);
    }

    /** Whether a file starts as a raster does. */
    public static boolean isRaster(InputFile source) {
        String start = FileStart.of(source);
        return isTiff(start) || start.replace("\0", "").matches("(?is)[^a-z]*(ncols|nrows)\\s.*");
    }

    /** The .prj file beside a raster, which gives its coordinate system. */
    public static Optional<InputFile> projectionFile(InputFile raster) {
        String stem = raster.fileName().replaceFirst("\\.[^.]*$", "");
        return Stream.of(".prj", ".PRJ")
                .map(extension -> raster.sibling(stem + extension))
                .filter(InputFile::exists)
                .findFirst();
    }

    private static boolean isTiff(String start) {
        return start.matches("(?s)(II[*+]\0|MM\0[*+]).*");
    }

    /** Refuses a raster that is too large, before its values are read. */
    static void requireFits(Origin origin, long columns, long rows) {
        long most = Math.min(Raster.MOST_CELLS, Runtime.getRuntime().maxMemory() / 40);
        if (columns * rows > most) {
            throw origin.error("has " + Numbers.grouped((double) columns * rows) + " cells, but at most "
                    + Numbers.grouped((double) most)
                    + " can be read. Crop or coarsen it, as with gdal_translate -projwin or -outsize.");
        }
    }

    /** Whether a value is the code for no data, which is often written with fewer digits, or in single precision. */
    static boolean isNoData(double value, double code) {
        return value == code
                || (float) value == (float) code
                || (Math.abs(code) > 1e30 && Math.abs(value / code - 1) < 1e-5);
    }
}
