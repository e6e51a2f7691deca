package eremos.formats.raster;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.formats.crs.Crs;
import eremos.formats.file.Origin;
import java.util.Optional;

/** Reads a GeoTIFF or an ESRI ASCII grid, whichever the file turns out to be, with the files beside it. */
public final class RasterReader {
    /** The most that an array can hold. */
    private static final int MOST_CELLS = 2_000_000_000;

    /** The memory for a pixel's value, its mask and the copies that resampling makes, with room for the run. */
    private static final int BYTES_PER_CELL = 40;

    private RasterReader() {}

    public static Raster read(InputFile source) {
        return read(source, RasterChoices.NONE);
    }

    public static Raster read(InputFile source, RasterChoices choices) {
        SideFiles sides = new SideFiles(source);
        AuxiliaryFile auxiliary = new AuxiliaryFile(sides);
        boolean tiff = isTiff(new RasterBytes(source).start());
        Raster raster =
                tiff ? GeoTiffReader.read(sides, auxiliary, choices) : AsciiGridReader.read(sides, auxiliary, choices);
        Georeference place = raster.place();
        if (place == null) {
            return raster;
        }
        // An .aux.xml overrides a GeoTIFF's own system, but not the .prj that is an ASCII grid's own.
        Optional<String> noted = auxiliary.system();
        boolean usesProjectionFile = !tiff || (noted.isEmpty() && !place.crs().isKnown());
        Georeference located = sides.projection()
                .filter(file -> usesProjectionFile)
                .map(file -> TextDecoder.read(file, 1))
                .or(() -> noted)
                .map(text -> place.in(Crs.parse(text)))
                .orElse(place);
        return new Raster(raster.columns(), raster.rows(), raster.values(), located);
    }

    /** Whether a file starts as a raster does. */
    public static boolean isRaster(InputFile source) {
        String start = new RasterBytes(source).start();
        return isTiff(start) || start.replace("\0", "").matches("(?is)[^a-z]*(ncols|nrows)\\s.*");
    }

    private static boolean isTiff(String start) {
        return start.matches("(?s)(II[*+]\0|MM\0[*+]).*");
    }

    /** Refuses a raster that is too large, before its values are read. */
    static void requireFits(Origin origin, long columns, long rows) {
        long most = Math.min(MOST_CELLS, Runtime.getRuntime().maxMemory() / BYTES_PER_CELL);
        if (columns * rows > most) {
            long factor = (long) Math.ceil(2 * Math.sqrt((double) columns * rows / most));
            throw origin.error("has " + Numbers.grouped((double) columns * rows) + " cells, but there is memory for "
                    + Numbers.grouped((double) most) + ". Crop it with gdal_translate -projwin, or coarsen it, as with:"
                    + " gdalwarp -r average -ovr NONE -ot Float64 -ts " + Math.max(1, columns / factor) + " "
                    + Math.max(1, rows / factor)
                    + " old.tif new.tif. For counts in each pixel, such as WorldPop's people, use -r sum.");
        }
    }

    /** The refusal of a band that does not exist, or of making no choice ({@code chosen} is 0) among several. */
    static InputException bandNeeded(InputFile source, int bands, String names, int chosen) {
        return Origin.of(source)
                .error("has " + Phrasing.count(bands, "band", "bands") + (names.isEmpty() ? "" : " (" + names + ")")
                        + (chosen == 0 ? ", but a map has one" : ", so there is no band " + chosen)
                        + ". Choose one, as in {file: "
                        + source.fileName() + ", band: 1} in a scenario, or --band 1 for eremos check."
                        + (bands == 1
                                ? ""
                                : " Or write it to a file of its own, as with: gdal_translate -b 1 old.tif new.tif"));
    }
}
