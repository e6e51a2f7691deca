package eremos.study.patterns;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.formats.file.FileStart;
import eremos.formats.raster.Georeference;
import eremos.formats.raster.Raster;
import eremos.formats.raster.RasterReader;
import eremos.land.indicators.BiomassMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a map of plants from any kind of file that can hold one. Its content shows the format. */
public final class ObservedMapReader {
    private static final int LIMIT_MEGABYTES = 256;
    private static final Pattern GRID_HEADER = Pattern.compile("(?im)^\\W*(ncols|nrows)\\s");

    /**
     * Options for reading a map. Each applies to one kind of file, and is null if not given.
     *
     * @param lightPlants whether a picture's plants are its light parts
     */
    public record Choices(
            @Nullable String field,
            @Nullable Double time,
            @Nullable Boolean lightPlants,
            @Nullable Double threshold) {
        public static final Choices NONE = new Choices(null, null, null, null);
    }

    private ObservedMapReader() {}

    /** A picture comes back classified, with 1 for plants; any other map keeps its values. */
    public static ObservedMap read(Path given, Choices choices) {
        Path path = Files.isDirectory(given) ? given.resolve("maps.nc") : given;
        if (Files.isDirectory(given) && !Files.exists(path)) {
            throw new InputException(given, "this folder has no maps.nc. Give the folder of a run, or a file.");
        }
        InputFile source = InputFile.file(path);
        String start = FileStart.of(source);
        if (start.isEmpty()) {
            // Reading the whole file reports why it cannot be opened.
            source.bytes(LIMIT_MEGABYTES);
        }
        boolean run = start.startsWith("CDF") || start.startsWith("\u0089HDF");
        if (!run && (choices.field() != null || choices.time() != null)) {
            throw new InputException(source, "is not a run, so it has no fields or times. Remove --field and --time.");
        }
        boolean picture =
                isPicture(start) || (RasterReader.isRaster(source) && PhotographClassifier.isInColour(source));
        if (!picture && choices.lightPlants() != null) {
            throw new InputException(source, "is not a picture, so its high values are the plants. Remove --plants.");
        }
        boolean lightPlants = Boolean.TRUE.equals(choices.lightPlants());
        ObservedMap observed = run
                ? RunMapReader.read(path, choices.field(), choices.time())
                : picture
                        ? PhotographClassifier.read(source, lightPlants, choices.threshold())
                        : rasterOrTable(source, start);
        if (observed.map().known().count() < 2) {
            String hint = run ? " To measure the patch inside a cell, run with --set output.indicators=true." : "";
            throw new InputException(
                    source, "has fewer than two cells with data, so it has no pattern to measure." + hint);
        }
        return observed;
    }

    private static boolean isPicture(String start) {
        return Stream.of("\u0089PNG", "\u00FF\u00D8\u00FF", "GIF8").anyMatch(start::startsWith)
                || (start.startsWith("BM") && start.lastIndexOf(0, 15) > 0);
    }

    private static ObservedMap rasterOrTable(InputFile source, String start) {
        if (start.startsWith("PK") || source.fileName().toLowerCase(Locale.ROOT).endsWith(".xls")) {
            throw new InputException(source, "is a workbook or an archive. Save the map's sheet as CSV.");
        }
        if (!RasterReader.isRaster(source) && !hasGridHeader(source)) {
            return new TableMapReader(source).toMap();
        }
        Raster raster = RasterReader.read(source);
        BiomassMap map = BiomassMap.inCells(raster.columns(), raster.rows(), raster.values());
        Georeference place = raster.place();
        if (place == null || Double.isNaN(raster.cellSize())) {
            return new ObservedMap(
                    map, false, 0, false, "a raster that does not give its cells' size (--cell gives it)");
        }
        return new ObservedMap(
                map.withCells(raster.cellSize(), place.cellHeightM(raster.rows())), true, 0, false, "a raster");
    }

    /** A grid with a comment above its header must not pass for a table with headings. */
    private static boolean hasGridHeader(InputFile source) {
        String text = TextDecoder.read(source, LIMIT_MEGABYTES);
        String top = text.substring(0, Math.min(text.length(), 2000));
        return GRID_HEADER.matcher(top).find();
    }
}
