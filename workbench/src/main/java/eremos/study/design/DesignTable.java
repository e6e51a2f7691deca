package eremos.study.design;

import eremos.common.input.DocumentWriter;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import eremos.formats.table.CsvRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Points from a user's table: scenario keys along the top, and a row for each point. */
public final class DesignTable implements Design {
    private static final Pattern KEY =
            Pattern.compile("(?i)(time|land|climate|people|regions|events|solver|outcomes|output)\\.[^=]+");
    private static final Pattern WHOLE_SECTION = Pattern.compile("(?i)land|climate|people|events|solver");

    private final List<Factor> factors = new ArrayList<>();

    /** By factor, the level in each row. */
    private final List<int[]> levels = new ArrayList<>();

    private final List<RemarksColumn> remarks = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final StridedOrder order;
    private final InputFile file;

    public DesignTable(InputFile file) {
        this.file = file;
        List<TextRows.Row> rows = TextRows.read(
                file,
                cell -> KEY.matcher(cell).matches()
                        || WHOLE_SECTION.matcher(cell).matches());
        if (rows.size() < 2) {
            throw new InputException(
                    file,
                    "holds no design. Put scenario keys such as climate.rain.factor in the first row, and a row of values under them for each point.");
        }
        List<String> keys = rows.get(0).cells();
        int needed = 1
                + IntStream.range(0, keys.size())
                        .filter(column -> RemarksColumn.isKey(keys.get(column)))
                        .max()
                        .orElse(0);
        List<TextRows.Row> body = rows.stream()
                .skip(1)
                .filter(row -> !row.cells().equals(keys))
                .map(row -> filled(row, needed, keys.size()))
                .toList();
        List<Integer> varied = new ArrayList<>();
        for (int column = 0; column < keys.size(); column++) {
            if (keys.get(column).isEmpty() && isBlank(body, column)) {
                continue;
            }
            if (keys.get(column).isEmpty() || keys.indexOf(keys.get(column)) < column) {
                throw new InputException(
                        rows.get(0).place(),
                        "column " + (column + 1) + " needs a key of its own. Give it one, or remove the column.");
            }
            if (RemarksColumn.isKey(keys.get(column))) {
                varied.add(column);
                addColumn(keys.get(column), column, body);
            } else {
                remarks.add(RemarksColumn.read(keys.get(column), rows.get(0).place(), column, body, warnings::add));
            }
        }
        ThousandsCheck.check(keys, varied, body, warnings::add);
        order = StridedOrder.even(body.size());
    }

    /** A row may leave out the remarks at its end. */
    private static TextRows.Row filled(TextRows.Row row, int needed, int columns) {
        if (row.cells().size() < needed || row.cells().size() > columns) {
            throw new InputException(
                    row.place(),
                    "this row has " + row.cells().size() + " value(s), but the heading has " + columns
                            + " keys. Give a value for each, write decimals with a point, put a remark that has a"
                            + " separator in quotes, and start a line of notes with '# '.");
        }
        return row.filledTo(columns);
    }

    private static boolean isBlank(List<TextRows.Row> rows, int column) {
        return rows.stream().allMatch(row -> row.cells().get(column).isEmpty());
    }

    private void addColumn(String key, int column, List<TextRows.Row> rows) {
        Map<String, Factor.Setting> byCell = new HashMap<>();
        Map<String, Factor.Setting> byLabel = new LinkedHashMap<>();
        for (TextRows.Row row : rows) {
            Factor.Setting setting = byCell.computeIfAbsent(
                    row.cells().get(column), cell -> ListedFactor.setting(node(key, cell, row.place())));
            byLabel.putIfAbsent(setting.label(), setting);
        }
        List<Factor.Setting> settings = new ArrayList<>(byLabel.values());
        ListedFactor factor = new ListedFactor(key, settings);
        if (factor.isNumeric()) {
            settings.sort(Comparator.comparingDouble(setting -> Numbers.parse(setting.label())));
        }
        Map<String, Integer> positions = new HashMap<>();
        settings.forEach(setting -> positions.put(setting.label(), positions.size()));
        factors.add(factor);
        levels.add(rows.stream()
                .mapToInt(row -> positions.getOrDefault(
                        Objects.requireNonNull(byCell.get(row.cells().get(column)))
                                .label(),
                        0))
                .toArray());
    }

    private static YamlNode node(String key, String cell, Location place) {
        if (cell.isEmpty() || cell.startsWith("#")) {
            throw new InputException(
                    place,
                    key + " has " + (cell.isEmpty() ? "no value" : "'" + cell + "'")
                            + " here. Give a value, or null to remove the key.");
        }
        return cell.matches("(?s)[\\[{\"].*|null")
                ? YamlParser.parse(cell, place)
                : new YamlNode.Scalar(place, cell.matches("(?i)true|false") ? cell.toLowerCase(Locale.ROOT) : cell);
    }

    public InputFile file() {
        return file;
    }

    public List<Factor> factors() {
        return List.copyOf(factors);
    }

    public List<RemarksColumn> remarks() {
        return List.copyOf(remarks);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The table as plain CSV, after each value has passed through a function. */
    public String toCsv(UnaryOperator<YamlNode> values) {
        CsvRow heading = new CsvRow().texts(factors.stream().map(Factor::key).toList());
        // A reader would take these for the separator.
        remarks.forEach(column -> heading.quotedText(column.heading().replaceAll("[\t;]", " ")));
        StringBuilder text = new StringBuilder(heading.line());
        for (int row = 0; row < points(); row++) {
            CsvRow line = new CsvRow();
            double[] units = point(row);
            for (int i = 0; i < units.length; i++) {
                // Quotes keep odd text from being a formula, or from being read back as anything else.
                line.text(DocumentWriter.line(
                        values.apply(factors.get(i).at(units[i]).value())));
            }
            for (RemarksColumn column : remarks) {
                line.quotedText(column.cells().get(row));
            }
            text.append(line.line());
        }
        return text.toString();
    }

    @Override
    public Kind kind() {
        return Kind.TABLE;
    }

    @Override
    public int points() {
        return order.points();
    }

    @Override
    public double[] point(int index) {
        return IntStream.range(0, factors.size())
                .mapToDouble(i -> factors.get(i).unitOf(levels.get(i)[index]))
                .toArray();
    }

    @Override
    public StridedOrder order() {
        return order;
    }
}
