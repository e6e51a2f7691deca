package eremos.formats.raster;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.NameSuggestions;
import eremos.common.input.TextDecoder;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;

/** Reads an ESRI ASCII grid. Its values may be broken into lines anywhere. */
final class AsciiGridReader {
    private static final List<String> KEYS = List.of(
            "ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value byteorder".split(" "));

    private final Origin origin;
    private final String[] lines;
    private final Map<String, Double> header = new HashMap<>();
    private int line;

    private AsciiGridReader(InputFile source) {
        origin = Origin.of(source);
        lines = TextDecoder.of(new RasterBytes(source).all(), source).split("\n", -1);
    }

    static Raster read(SideFiles sides, AuxiliaryFile auxiliary, RasterChoices choices) {
        AsciiGridReader grid = new AsciiGridReader(sides.raster());
        grid.header();
        if (choices.band() > 1) {
            throw RasterReader.bandNeeded(sides.raster(), 1, "", choices.band());
        }
        Raster raster = grid.stored();
        double code =
                grid.header.getOrDefault("nodata_value", auxiliary.noData(1).orElse(-9999.0));
        auxiliary
                .packing(1)
                .orElse(Packing.NONE)
                .unpack(raster.values(), new NoData(code, false), new NoData(choices.missing(), false));
        GeoTiffReader.applyMaskFile(sides, 1, raster.columns(), raster.values());
        return raster;
    }

    private void header() {
        for (; line < lines.length; line++) {
            StringTokenizer words = new StringTokenizer(lines[line]);
            if (!words.hasMoreTokens()) {
                continue;
            }
            String key = words.nextToken().toLowerCase(Locale.ROOT);
            if (!Character.isLetter(key.charAt(0)) || key.equals("nan")) {
                return;
            }
            if (!KEYS.contains(key)) {
                throw error("'" + key + "' is not in the header of an ESRI ASCII grid. "
                        + NameSuggestions.suggest(key, KEYS));
            }
            if (key.equals("byteorder")) {
                continue;
            }
            if (words.countTokens() != 1 || header.put(key, number(words.nextToken())) != null) {
                throw error("give " + key + " once, with one number.");
            }
        }
    }

    private Raster stored() {
        int columns = size("ncols");
        int rows = size("nrows");
        RasterReader.requireFits(origin, columns, rows);
        long expected = (long) columns * rows;
        long found = 0;
        for (int i = line; i < lines.length; i++) {
            found += new StringTokenizer(lines[i]).countTokens();
        }
        if (found != expected) {
            throw origin.error(
                    "the header promises " + columns + " x " + rows + " = " + expected + " values, but there are "
                            + found
                            + ". Correct ncols and nrows, or export the grid again with spaces between its values.");
        }
        double[] values = new double[(int) expected];
        for (int cell = 0; line < lines.length; line++) {
            for (StringTokenizer words = new StringTokenizer(lines[line]); words.hasMoreTokens(); ) {
                values[cell++] = number(words.nextToken());
            }
        }
        double dx = positive(header.containsKey("dx") ? "dx" : "cellsize");
        double dy = positive(header.containsKey("dx") ? "dy" : "cellsize");
        Georeference place = Georeference.guessed(corner("x", dx), corner("y", dy) + rows * dy, dx, dy, columns, rows);
        return new Raster(columns, rows, values, place);
    }

    private double corner(String axis, double cell) {
        return header.getOrDefault(axis + "llcorner", header.getOrDefault(axis + "llcenter", cell / 2) - cell / 2);
    }

    private int size(String key) {
        double size = positive(key);
        if (size != (int) size) {
            throw origin.error(key + " must be a whole number. Correct the header.");
        }
        return (int) size;
    }

    private double positive(String key) {
        double value = header.getOrDefault(key, Double.NaN);
        if (!(value > 0)) {
            throw origin.error(
                    "the header needs a line '" + key + "' with a number above 0. Save it as an ESRI ASCII grid.");
        }
        return value;
    }

    private double number(String word) {
        double value = Numbers.parse(word.replace(',', '.'));
        if (Double.isNaN(value) && !word.matches("(?i)[-+]?nan")) {
            throw error("'" + word + "' is not a number. Correct it.");
        }
        return value;
    }

    private InputException error(String message) {
        return origin.line(line + 1).error(message);
    }
}
