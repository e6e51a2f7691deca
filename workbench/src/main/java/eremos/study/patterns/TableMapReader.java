package eremos.study.patterns;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.TextDecoder;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import eremos.formats.table.TableReader;
import eremos.formats.table.TableRow;
import eremos.land.indicators.BiomassMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a map from a table with a number for each cell, as R, NumPy, pandas and spreadsheets save one. */
final class TableMapReader {
    private static final int LIMIT_MEGABYTES = 256;
    private static final Set<String> MISSING = Set.of("", "na", "nan", "n/a", "#n/a", "null", "none");
    private static final Map<String, Double> WORDS = Map.of("true", 1.0, "false", 0.0, "t", 1.0, "f", 0.0);
    /** Matches each quote, and captures a number whose quotes are needed because it has a decimal comma. */
    private static final Pattern QUOTES = Pattern.compile("\"\\s*([-+]?\\d+,\\d+(?:[eE][-+]?\\d+)?)\\s*\"|\"");

    private static final Predicate<String> HAS_COMMA = cell -> cell.contains(",");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    /** A number whose marks can only be for thousands: 1,200.5, 1.200,5 or 1,200,000. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}(?:(?:,\\d{3})+\\.\\d+|(?:\\.\\d{3})+,\\d+|(?:,\\d{3}){2,})");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");

    /** A spreadsheet's errors, such as #DIV/0!, also start with this sign. */
    private static final Pattern COMMENT = Pattern.compile("\\s*#(?!(?i:n/a)|[A-Z/0]+[!?])");

    private static final Set<String> COORDINATES =
            Set.of("x", "y", "row", "col", "column", "lon", "lat", "longitude", "latitude", "easting", "northing");

    private final Origin origin;
    private final List<TableRow> lines = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();

    TableMapReader(InputFile source) {
        origin = Origin.of(source);
        List<String> text = TextDecoder.read(source, LIMIT_MEGABYTES).lines().toList();
        List<String> filled =
                text.stream().filter(line -> !line.isBlank()).map(String::strip).toList();
        TableReader reader = TableReader.choose(
                each -> 2 * filled.stream().filter(each::occursIn).count() > filled.size(), TableReader.SPACES);
        for (int i = 0; i < text.size(); i++) {
            // Spreadsheets put quotes around a whole line that they took for one cell.
            String line = QUOTES.matcher(text.get(i)).replaceAll(quote -> quote.group(1) == null ? "" : "\"$1\"");
            line = line.replace('\u00A0', ' ').replace('\u2212', '-');
            TableRow row = new TableRow(
                    i + 1, reader.cells(reader == TableReader.SPACES ? line.replace('\t', ' ') : line), "");
            if (!COMMENT.matcher(line).lookingAt() && !row.stream().allMatch(String::isEmpty)) {
                Stream<String> quoted = QUOTED.matcher(text.get(i))
                        .results()
                        .map(cell -> cell.group(1).strip());
                // Such numbers would be split in two, or their rows be taken for headings.
                if (Stream.concat(quoted, row.stream()).anyMatch(HAS_COMMA.and(GROUPED.asMatchPredicate()))) {
                    throw error(
                            row,
                            "a number here has a mark for thousands. Save the table with decimal points, and no such mark.");
                }
                lines.add(row);
            }
        }
    }

    private InputException error(TableRow row, String message) {
        return origin.line(row.line()).error(message);
    }

    private static boolean isText(TableRow row) {
        return 2 * row.count(cell -> !isValue(cell)) > row.count(cell -> !cell.isEmpty());
    }

    private static boolean isValue(String cell) {
        return !Double.isNaN(value(cell)) || MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static double value(String cell) {
        double number = Numbers.parse(cell.replace(',', '.'));
        return Double.isNaN(number) ? WORDS.getOrDefault(cell.toLowerCase(Locale.ROOT), number) : number;
    }

    /** Whether these run 0, 1, 2 or 1, 2, 3 and so on, as the labels of rows and columns do. */
    private static boolean areLabels(List<String> cells) {
        double first = cells.size() < 3 ? Double.NaN : value(cells.get(0));
        return (first == 0 || first == 1)
                && IntStream.range(0, cells.size()).allMatch(i -> value(cells.get(i)) == first + i);
    }

    private void dropHeadings() {
        int all = lines.size();
        long width = lines.stream()
                .filter(row -> !isText(row))
                .mapToLong(TableMapReader::filled)
                .max()
                .orElse(0);
        while (!lines.isEmpty() && isText(lines.get(0))) {
            TableRow heading = lines.remove(0);
            refuseDamaged(heading, width, false);
            if (heading.count(cell -> COORDINATES.contains(cell.toLowerCase(Locale.ROOT))) > 1) {
                throw error(
                        heading,
                        "this heads a list of points, not a map. Give a line for each row of the map, or make a raster of it.");
            }
        }
        Stream<String> top = lines.stream().limit(1).flatMap(TableRow::stream);
        if (areLabels(top.filter(cell -> !cell.isEmpty()).toList())) {
            lines.remove(0);
        }
        while (!lines.isEmpty() && isText(lines.get(lines.size() - 1))) {
            refuseDamaged(lines.remove(lines.size() - 1), width, true);
        }
        if (lines.isEmpty()) {
            throw origin.error("holds no table of numbers. Give a line for each row of the map, with 1 for plants.");
        }
        if (lines.size() < all) {
            skipped.add(all - lines.size() + (all - lines.size() == 1 ? " line" : " lines") + " of headings or notes");
        }
    }

    private static long filled(TableRow row) {
        return row.count(cell -> !cell.isEmpty());
    }

    /**
     * Refuses a first or last line of text that seems to be a row of the map: one of numbers with another separator, or
     * a full one that has numbers or repeats a cell, as headings do not. No heading stands at the foot.
     */
    private void refuseDamaged(TableRow row, long width, boolean atFoot) {
        List<String> words = Stream.of(row.text().split("[\\s,;|]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
        boolean numbers = words.size() >= width
                && 2 * words.stream().filter(TableMapReader::isValue).count() > words.size();
        boolean repeats =
                2 * row.stream().filter(cell -> !cell.isEmpty()).distinct().count() <= filled(row);
        boolean unlikeHeading = atFoot || repeats || row.count(cell -> !Double.isNaN(value(cell))) > 0;
        if (width > 1 && (numbers || (filled(row) == width && unlikeHeading))) {
            throw error(
                    row,
                    "this seems to be a row of the map, but not all its cells are numbers. Correct them, or write NA for"
                            + " no data. If it is a heading or a note, start it with #.");
        }
    }

    /** Unless some number shows that commas are decimal, 1,200 could be read two ways. */
    private void refuseDoubtfulCommas() {
        Optional<TableRow> first =
                lines.stream().filter(row -> row.count(HAS_COMMA) > 0).findFirst();
        if (first.isPresent()
                && lines.stream().flatMap(TableRow::stream).filter(HAS_COMMA).allMatch(THOUSANDS.asMatchPredicate())) {
            throw error(
                    first.get(),
                    "a comma in a number here could mark thousands or decimals. Save the table with decimal points, and no mark for thousands.");
        }
    }

    private List<String> column(int index) {
        return lines.stream().map(line -> line.cell(index)).toList();
    }

    ObservedMap toMap() {
        dropHeadings();
        refuseDoubtfulCommas();
        int first = 0;
        int end = lines.stream().mapToInt(TableRow::width).max().orElseThrow();
        while (column(end - 1).stream().allMatch(String::isEmpty)) {
            end--;
        }
        while (column(first).stream().allMatch(String::isEmpty)) {
            first++;
        }
        if (end - first > 1
                && (areLabels(column(first)) || column(first).stream().noneMatch(TableMapReader::isValue))) {
            first++;
            skipped.add("a column of row labels");
        }
        int columns = end - first;
        double[] values = new double[columns * lines.size()];
        for (int row = 0; row < lines.size(); row++) {
            TableRow line = lines.get(row);
            requireLength(line, end);
            for (int column = 0; column < columns; column++) {
                String cell = line.cell(first + column);
                values[row * columns + column] = value(cell);
                if (Double.isNaN(values[row * columns + column]) && !isValue(cell)) {
                    throw error(
                            line,
                            "'" + cell.substring(0, Math.min(40, cell.length())) + "' in column " + (first + column + 1)
                                    + " is not a number. Correct it, or write NA for no data.");
                }
            }
        }
        BiomassMap map = BiomassMap.inCells(columns, lines.size(), values);
        if (map.known().anyMatch(value -> value == -9999 || value == -999)) {
            throw origin.error("holds -999 or -9999, which looks like a code for no data. Write NA.");
        }
        String reading = "a table" + (skipped.isEmpty() ? "" : ", without " + String.join(" and ", skipped));
        return new ObservedMap(map, false, 0, false, reading);
    }

    private void requireLength(TableRow line, int end) {
        if (line.width() < end) {
            TableRow longest = lines.stream()
                    .filter(other -> other.width() >= end)
                    .findFirst()
                    .orElseThrow();
            throw error(
                    line,
                    "this row has " + line.width() + " values, but line " + longest.line() + " has " + end
                            + ". Give every row a value for each column, with NA for no data.");
        }
    }
}
