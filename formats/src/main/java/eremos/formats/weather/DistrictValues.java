package eremos.formats.weather;

import eremos.common.input.InputFile;
import eremos.formats.file.FileCache;
import eremos.formats.file.Origin;
import eremos.formats.table.CellParser;
import eremos.formats.table.DataTable;
import eremos.formats.table.PlaceRows;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One number for each district, from a table that has a row for each.
 *
 * @param places where each number stands, for messages
 */
public record DistrictValues(double[] values, List<Origin> places, ReadingNotes remarks) {
    private static final Pattern ONE_GROUP = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern COMMA_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINT_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");
    private static final Pattern SPACED_THOUSANDS = Pattern.compile("(?<=\\d)[ '\u202f\u2019](?=\\d{3}(?!\\d))");

    /** {@code counts} says that the numbers are whole as a rule, so that 12.500 is in doubt. */
    public static DistrictValues read(
            InputFile file, ReadOptions options, String by, List<String> names, boolean counts) {
        List<?> key = List.of(FileCache.fingerprint(file), options, by, names, counts);
        return FileCache.get(
                key,
                DistrictValues.class,
                () -> of(WeatherTableFile.readUnder(by, file, options), options, by, names, counts));
    }

    private static DistrictValues of(
            FoundTable found, ReadOptions options, String by, List<String> names, boolean counts) {
        DataTable table = found.table();
        for (Map.Entry<String, String> condition : options.where().entrySet()) {
            table = table.where(condition.getKey(), condition.getValue());
        }
        int column = table.column(Objects.requireNonNull(options.column()));
        List<DataTable> parts = PlaceRows.of(table, by, names, found.remarks());
        char decimalMark = decimalMark(table.cells(column).toList());
        double[] values = new double[names.size()];
        List<Origin> places = new ArrayList<>();
        for (int district = 0; district < values.length; district++) {
            TableRow row = onlyRow(parts.get(district), names.get(district), table.column(by), column, options);
            Origin place = table.origin().line(row.line());
            String cell = SPACED_THOUSANDS.matcher(row.cell(column)).replaceAll("");
            if (decimalMark == 0 && ONE_GROUP.matcher(cell).matches() && (counts || cell.contains(","))) {
                throw place.error(
                        "the " + (cell.contains(",") ? "comma" : "point") + " in '" + cell + "' could mean decimals or"
                                + " thousands. Write thousands with no separator, and decimals with a point and another number of digits.");
            }
            boolean grouped = decimalMark != 0
                    && (decimalMark == '.' ? COMMA_THOUSANDS : POINT_THOUSANDS)
                            .matcher(cell)
                            .matches();
            values[district] = CellParser.number(grouped ? cell.replace(decimalMark == '.' ? "," : ".", "") : cell);
            double number = values[district];
            if (Double.isNaN(number)
                    || options.missing().stream().anyMatch(code -> CellParser.number(code) == number)) {
                throw place.error("has '" + cell + "' for " + names.get(district) + " in the column '"
                        + table.label(column) + "'. Give it a number, or leave the district out with districts.where.");
            }
            places.add(place);
        }
        return new DistrictValues(values, places, found.remarks());
    }

    /** The decimal mark, if some cells show it and none shows the other; or else 0. */
    private static char decimalMark(List<String> cells) {
        Set<Character> shown = new HashSet<>();
        for (String cell : cells) {
            if (ONE_GROUP.matcher(cell).matches()) {
                continue;
            }
            if (COMMA_THOUSANDS.matcher(cell).matches() || cell.matches("-?\\d*\\.\\d+")) {
                shown.add('.');
            } else if (POINT_THOUSANDS.matcher(cell).matches() || cell.matches("-?\\d+,\\d+")) {
                shown.add(',');
            }
        }
        return shown.size() == 1 ? shown.iterator().next() : 0;
    }

    private static TableRow onlyRow(DataTable part, String name, int by, int column, ReadOptions options) {
        TableRow first = part.rows().get(0);
        if (part.rows().size() == 1) {
            return first;
        }
        TableRow second = part.rows().get(1);
        String choice = part.columns()
                .filter(other ->
                        other != by && other != column && !first.cell(other).equals(second.cell(other)))
                .mapToObj(other -> ", or choose among them, as with "
                        + options.how("where", part.label(other) + "=" + first.cell(other)))
                .findFirst()
                .orElse("");
        throw part.error(
                second, "is a second row for " + name + ", after line " + first.line() + ". Keep one" + choice + ".");
    }
}
