package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.DataTable;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TimeColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The values of one quantity out of a table.
 *
 * @param name what the table calls them, in a header or in a column of elements; may be empty
 * @param labels all that it says of them in particular, the most direct first
 */
public record TableSelection(ValueColumn column, String name, List<String> labels, double[] values) {
    private static final String ELEMENT =
            "(element|elem|parameter|param|variable|var|datatype|data type|indicator)( name| code| id)?";
    private static final Pattern BYSTANDER = Pattern.compile(
            "(.* )?(id|stn|staid|souid|station|number|code|lat|latitude|lon|long|longitude|elev|elevation|alt|altitude"
                    + "|flag|quality)|unnamed \\d+|index|no|row");
    private static final Pattern MISSING_WORD = Pattern.compile(
            "missing|no ?_?data|fill ?_?value|undefined|not available|fehlwert|fehlend|manquant|ontbre|faltante");
    private static final Pattern CODE = Pattern.compile(
            "(?<![\\w.-])(-9+(?:\\.\\d+)?|-?[89]{3,}(?:\\.\\d+)?|99\\.9+|-3276[78]|-1(?:\\.0+)?)(?![\\w-]|\\.\\d)");

    /** Whether a table has something that is named as the quantity. */
    public static boolean offers(DataTable table, ClimateVariable quantity) {
        return !table.rows().isEmpty()
                && (IntStream.range(0, table.width())
                                .anyMatch(column -> fits(table, table.names().get(column), quantity))
                        || table.named(ELEMENT).isPresent()
                        || !new TimeColumns(table).across().isEmpty());
    }

    private static boolean fits(DataTable table, String name, ClimateVariable quantity) {
        return quantity.isNamed(name) || quantity.isDescribed(table.legend(name));
    }

    public static TableSelection of(FoundTable sheet, ClimateVariable quantity, ReadOptions options) {
        if (!options.at().isEmpty()) {
            throw new InputException(
                    sheet.table().origin(),
                    "is a table, and 'at' is for NetCDF. Remove it; rows are chosen as with "
                            + options.how("where", "station=Eilat") + ".");
        }
        if (sheet.table().rows().isEmpty()) {
            throw new InputException(sheet.table().origin(), "has no rows of data under its header. Check the file.");
        }
        ReadingNotes remarks = sheet.remarks();
        DataTable table = ValueColumn.select(sheet.table(), options.where());
        OptionalInt elements = table.named(ELEMENT);
        String element = elements.isPresent() ? element(table, elements.getAsInt(), quantity, options) : "";
        if (!element.isEmpty()) {
            table = ValueColumn.select(table, Map.of(table.label(elements.getAsInt()), element));
            remarks.note("Element", element);
        }
        TimeColumns time = new TimeColumns(table);
        String given = options.column();
        int index = given != null && !given.equalsIgnoreCase(element)
                ? table.column(given)
                : time.across().isEmpty() ? choose(table, time, quantity, options) : -1;
        if (time.isTime(index)) {
            throw new InputException(table.origin(), "its column '" + given + "' holds times. Choose another.");
        }
        ValueColumn column = new ValueColumn(table, time, index, options, remarks);
        String header = index < 0 ? "" : table.names().get(index);
        List<String> labels = new ArrayList<>(List.of(header, element, table.legend(header), table.legend(element)));
        if (index >= 0) {
            remarks.note("Values", "column '" + table.label(index) + "'");
            labels.add(1, table.captions().get(index));
        }
        labels.add(unitColumn(table, options));
        labels.removeIf(String::isEmpty);
        double[] values = new ColumnValueReader(options, remarks).read(column.cells, column::place);
        return new TableSelection(column, element.isEmpty() ? header : element, labels, values);
    }

    /** In a table with a row for each element, the one that is wanted. */
    private static String element(DataTable table, int column, ClimateVariable quantity, ReadOptions options) {
        List<String> all =
                table.rows().stream().map(row -> row.cell(column)).distinct().toList();
        List<String> fitting = all.stream()
                .filter(name -> name.equalsIgnoreCase(options.column()))
                .toList();
        if (fitting.isEmpty()) {
            fitting = ClimateVariable.likeliest(
                    all.stream().filter(name -> fits(table, name, quantity)).toList());
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        boolean chosen = options.where().keySet().stream().anyMatch(key -> table.column(key) == column);
        if (all.size() == 1 && (chosen || !ColumnVocabulary.namesOther(all.get(0)))) {
            return all.get(0);
        }
        throw new InputException(
                table.origin(),
                "its column '" + table.label(column) + "' has " + ReadingNotes.some(all)
                        + ", and it is not clear that one is "
                        + quantity.noun() + ". Choose one, as with "
                        + options.how("where", table.label(column) + "=" + (fitting.isEmpty() ? all : fitting).get(0))
                        + ".");
    }

    private static int choose(DataTable table, TimeColumns time, ClimateVariable quantity, ReadOptions options) {
        List<Integer> numeric = ValueColumn.numeric(table, time);
        List<String> names = ClimateVariable.likeliest(IntStream.range(0, table.width())
                .filter(column -> !time.isTime(column))
                .mapToObj(table.names()::get)
                .filter(name -> fits(table, name, quantity))
                .toList());
        List<Integer> named = IntStream.range(0, table.width())
                .filter(column -> names.contains(table.names().get(column)))
                .filter(column -> numeric.contains(column) || names.size() == 1)
                .boxed()
                .toList();
        if (named.size() == 1) {
            return named.get(0);
        }
        if (named.size() > 1) {
            throw ValueColumn.whichOf(table, named, "has several columns of " + quantity.noun(), options);
        }
        // What stands before the year in a table without a header says whose the row is.
        List<Integer> rest = numeric.stream()
                .filter(column ->
                        !table.names().get(column).isEmpty() || column > time.column(ColumnVocabulary.Role.YEAR))
                .filter(column -> !BYSTANDER
                        .matcher(ColumnVocabulary.key(table.names().get(column)))
                        .matches())
                .toList();
        List<Integer> plain = rest.stream()
                .filter(column -> ColumnVocabulary.key(table.names().get(column))
                        .matches(quantity == ClimateVariable.CO2 ? "mean|average|value" : "(data )?value"))
                .toList();
        if (plain.size() == 1) {
            return plain.get(0);
        }
        if (rest.size() == 1) {
            String name = table.names().get(rest.get(0));
            if (quantity == ClimateVariable.RAIN
                    ? !ColumnVocabulary.namesOther(name)
                    : !ColumnVocabulary.mentionsRain(name)) {
                return rest.get(0);
            }
        }
        throw ValueColumn.whichOf(table, numeric, "has no column that is named as " + quantity.noun(), options);
    }

    private static String unitColumn(DataTable table, ReadOptions options) {
        int column = table.named("units?|unite|unidad|einheit").orElse(-1);
        List<String> units = table.rows().stream()
                .map(row -> row.cell(column))
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw new InputException(
                    table.origin(),
                    "mixes the units " + ReadingNotes.some(units)
                            + ". Convert them to one, or keep the rows of one with "
                            + options.how("where", table.label(column) + "=" + units.get(0)) + ".");
        }
        return units.isEmpty() ? "" : units.get(0);
    }

    /** The codes that the lines around the table declare for gaps. */
    public List<Double> declaredGaps() {
        return codesAfter(MISSING_WORD);
    }

    /** The codes that they declare for traces, as in "-1 for <0.05 mm". */
    public List<Double> declaredTraces() {
        List<Double> codes = codesAfter(Pattern.compile("\\btraces?\\b"));
        labels.forEach(label -> {
            Matcher found = Pattern.compile("(-\\d+) (?:for|voor|=) ?<").matcher(label);
            if (found.find()) {
                codes.add(CellParser.number(found.group(1)));
            }
        });
        return codes;
    }

    private List<Double> codesAfter(Pattern word) {
        List<Double> codes = new ArrayList<>();
        List<String> lines = new ArrayList<>(column.table.prose());
        lines.addAll(labels);
        for (String line : lines) {
            String plain = ColumnVocabulary.plain(line);
            // One line may declare a code for gaps and another for traces.
            boolean both =
                    plain.contains("trace") && MISSING_WORD.matcher(plain).find();
            for (String clause : both ? plain.split("[;,]|\\. | and ", -1) : new String[] {plain}) {
                if (word.matcher(clause).find()) {
                    CODE.matcher(clause).results().forEach(code -> codes.add(CellParser.number(code.group(1))));
                }
            }
        }
        return codes;
    }
}
