package eremos.study.patterns;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.TextDecoder;
import eremos.common.text.Numbers;
import eremos.land.indicators.BiomassMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with a number for each cell of a map, as R, NumPy, pandas and spreadsheets save one. */
final class MatrixTableReader {
    private static final int LIMIT_MEGABYTES = 256;
    private static final Set<String> MISSING = Set.of("", "na", "nan", "n/a", "#n/a", "null", "none");
    private static final Map<String, Double> WORDS = Map.of("true", 1.0, "false", 0.0, "t", 1.0, "f", 0.0);
    private static final Pattern SPACES = Pattern.compile("[\\s\\u00A0]+");
    private static final Pattern QUOTED_COMMA = Pattern.compile("\"(\\s*[-+]?\\d+),(\\d+(?:[eE][-+]?\\d+)?\\s*)\"");

    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    /** A number whose marks can only be for thousands: 1,200.5, 1.200,5 or 1,200,000. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}(?:(?:,\\d{3})+\\.\\d+|(?:\\.\\d{3})+,\\d+|(?:,\\d{3}){2,})");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");

    /** A spreadsheet's errors, such as #DIV/0!, also start with this sign. */
    private static final Pattern COMMENT = Pattern.compile("\\s*#(?!(?i:n/a)|[A-Z/0]+[!?])");

    private static final Set<String> COORDINATES =
            Set.of("x", "y", "row", "col", "column", "lon", "lat", "longitude", "latitude", "easting", "northing");

    private record Line(int number, List<String> cells) {
        boolean isText() {
            List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
            return 2 * filled.stream().filter(cell -> !isValue(cell)).count() > filled.size();
        }
    }

    private final InputFile source;
    private final List<Line> lines = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();

    private MatrixTableReader(InputFile source) {
        this.source = source;
        String[] text = TextDecoder.read(source, LIMIT_MEGABYTES).split("\n", -1);
        String separator = separator(text);
        for (int i = 0; i < text.length; i++) {
            // A comma in quotes is hidden from the split as a NUL.
            String line = text[i].indexOf('"') < 0
                    ? text[i]
                    : QUOTED_COMMA.matcher(text[i]).replaceAll("$1\0$2").replace("\"", "");
            String[] parts = separator.isEmpty() ? SPACES.split(line.strip(), -1) : line.split(separator, -1);
            List<String> cells =
                    Arrays.stream(parts).map(MatrixTableReader::tidied).toList();
            if (!COMMENT.matcher(line).lookingAt() && !cells.stream().allMatch(String::isEmpty)) {
                refuseThousands(
                        i + 1,
                        QUOTED.matcher(text[i])
                                .results()
                                .map(quoted -> quoted.group(1).strip()));
                refuseThousands(i + 1, cells.stream());
                lines.add(new Line(i + 1, cells));
            }
        }
    }

    /** Such numbers would be split in two, or their rows be taken for headings. */
    private void refuseThousands(int line, Stream<String> cells) {
        if (cells.anyMatch(
                cell -> cell.indexOf(',') >= 0 && GROUPED.matcher(cell).matches())) {
            throw new InputException(
                    Location.line(source, line),
                    "a number here has a mark for thousands. Save the table with decimal points, and no such mark.");
        }
    }

    static ObservedMap read(InputFile source) {
        return new MatrixTableReader(source).survey();
    }

    private static String tidied(String cell) {
        return cell.replace('\u00A0', ' ').strip().replace('\0', ',').replace('\u2212', '-');
    }

    /** As a regular expression, or empty for spaces. It is the first of these that most lines have. */
    private static String separator(String[] text) {
        List<String> filled =
                Arrays.stream(text).filter(line -> !line.isBlank()).toList();
        for (String mark : List.of("\t", ";", "|", ",")) {
            if (2 * filled.stream().filter(line -> line.strip().contains(mark)).count() > filled.size()) {
                return "\\" + mark;
            }
        }
        return "";
    }

    private static boolean isValue(String cell) {
        return !Double.isNaN(value(cell)) || MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static double value(String cell) {
        double number = Numbers.parse(cell.replace(',', '.'));
        return Double.isNaN(number) ? WORDS.getOrDefault(cell.toLowerCase(Locale.ROOT), number) : number;
    }

    /** Whether these run 0, 1, 2 or 1, 2, 3 and so on, as the labels of rows and columns do. */
    private static boolean counts(List<String> cells) {
        double first = cells.size() < 3 ? Double.NaN : value(cells.get(0));
        return (first == 0 || first == 1)
                && IntStream.range(0, cells.size()).allMatch(i -> value(cells.get(i)) == first + i);
    }

    private void dropHeadings() {
        int all = lines.size();
        while (!lines.isEmpty() && lines.get(0).isText()) {
            refuseListOfPoints(lines.remove(0));
        }
        if (!lines.isEmpty()
                && counts(lines.get(0).cells().stream()
                        .filter(cell -> !cell.isEmpty())
                        .toList())) {
            lines.remove(0);
        }
        while (!lines.isEmpty() && lines.get(lines.size() - 1).isText()) {
            lines.remove(lines.size() - 1);
        }
        if (lines.isEmpty()) {
            throw new InputException(
                    source, "holds no table of numbers. Give a line for each row of the map, with 1 for plants.");
        }
        if (lines.size() < all) {
            skipped.add(all - lines.size() + (all - lines.size() == 1 ? " line" : " lines") + " of headings or notes");
        }
    }

    private void refuseListOfPoints(Line heading) {
        if (heading.cells().stream()
                        .filter(cell -> COORDINATES.contains(cell.toLowerCase(Locale.ROOT)))
                        .count()
                > 1) {
            throw new InputException(
                    Location.line(source, heading.number()),
                    "this heads a list of points, not a map. Give a line for each row of the map, or make a raster of it.");
        }
    }

    /** Unless some number shows that commas are decimal, 1,200 could be read two ways. */
    private void refuseDoubtfulCommas() {
        Line first = null;
        for (Line line : lines) {
            for (String cell : line.cells()) {
                if (cell.indexOf(',') >= 0) {
                    if (!THOUSANDS.matcher(cell).matches()) {
                        return;
                    }
                    first = first == null ? line : first;
                }
            }
        }
        if (first != null) {
            throw new InputException(
                    Location.line(source, first.number()),
                    "a comma in a number here could mark thousands or decimals. Save the table with decimal points, and no mark for thousands.");
        }
    }

    private List<String> column(int index) {
        return lines.stream()
                .map(line -> index < line.cells().size() ? line.cells().get(index) : "")
                .toList();
    }

    private ObservedMap survey() {
        dropHeadings();
        refuseDoubtfulCommas();
        int first = 0;
        int end = lines.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
        while (column(end - 1).stream().allMatch(String::isEmpty)) {
            end--;
        }
        while (column(first).stream().allMatch(String::isEmpty)) {
            first++;
        }
        if (end - first > 1
                && (counts(column(first)) || column(first).stream().noneMatch(MatrixTableReader::isValue))) {
            first++;
            skipped.add("a column of row labels");
        }
        int columns = end - first;
        double[] values = new double[columns * lines.size()];
        for (int row = 0; row < lines.size(); row++) {
            Line line = lines.get(row);
            requireLength(line, end);
            for (int column = 0; column < columns; column++) {
                String cell = line.cells().get(first + column);
                values[row * columns + column] = value(cell);
                if (Double.isNaN(values[row * columns + column]) && !isValue(cell)) {
                    throw new InputException(
                            Location.line(source, line.number()),
                            "'" + cell.substring(0, Math.min(40, cell.length())) + "' in column " + (first + column + 1)
                                    + " is not a number. Correct it, or write NA for no data.");
                }
            }
        }
        BiomassMap map = BiomassMap.inCells(columns, lines.size(), values);
        if (map.known().anyMatch(value -> value == -9999 || value == -999)) {
            throw new InputException(source, "holds -999 or -9999, which looks like a code for no data. Write NA.");
        }
        return new ObservedMap(
                map,
                false,
                0,
                false,
                "a table" + (skipped.isEmpty() ? "" : ", without " + String.join(" and ", skipped)));
    }

    private void requireLength(Line line, int end) {
        if (line.cells().size() < end) {
            Line longest = lines.stream()
                    .filter(other -> other.cells().size() >= end)
                    .findFirst()
                    .orElseThrow();
            throw new InputException(
                    Location.line(source, line.number()),
                    "this row has " + line.cells().size() + " values, but line " + longest.number() + " has " + end
                            + ". Give every row a value for each column, with NA for no data.");
        }
    }
}
