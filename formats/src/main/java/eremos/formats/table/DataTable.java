package eremos.formats.table;

import eremos.common.input.InputException;
import eremos.common.input.NameSuggestions;
import eremos.formats.file.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, with the names of its columns and the text around it.
 *
 * @param origin how messages name the file, and the sheet if there is one
 * @param headerLine the line of the names, or 0 if the file has none
 * @param names one for each column; empty where it has none
 * @param keys the names as lower-case words
 * @param captions for each column, what stands above or below its name, such as its unit
 * @param prose the lines above and below the table
 */
public record DataTable(
        Origin origin,
        int headerLine,
        List<String> names,
        List<String> keys,
        List<String> captions,
        List<TableRow> rows,
        List<String> prose) {
    private static final int SAMPLED_ROWS = 300;

    /** Text in another character set, read as Windows-1252, has more accented letters in a row than any word does. */
    private static final Pattern GARBLED = Pattern.compile("[¡-ÿ]{4}");

    public int width() {
        return names.size();
    }

    /** A table without captions or text around it. */
    public DataTable(Origin origin, List<String> names, List<TableRow> rows) {
        this(origin, 0, names, ColumnVocabulary.keys(names), Collections.nCopies(names.size(), ""), rows, List.of());
    }

    public IntStream columns() {
        return IntStream.range(0, width());
    }

    public String name(int column) {
        return names.get(column);
    }

    public String key(int column) {
        return keys.get(column);
    }

    public Stream<String> cells(int column) {
        return rows.stream().map(row -> row.cell(column));
    }

    /** The first row whose cell in a column matches a pattern. */
    public @Nullable TableRow firstRow(int column, Pattern pattern) {
        Predicate<TableRow> matches = row -> pattern.matcher(row.cell(column)).matches();
        return rows.stream().filter(matches).findFirst().orElse(null);
    }

    public String place(TableRow row) {
        return origin.line(row.line()).name();
    }

    public InputException error(String message) {
        boolean garbled = names.stream().anyMatch(GARBLED.asPredicate());
        return origin.error(
                message + (garbled ? " If its headings look garbled, give their 'encoding', such as GBK." : ""));
    }

    public InputException error(TableRow row, String message) {
        return origin.line(row.line()).error(message);
    }

    /** The column's name, or its number from 1. */
    public String label(int column) {
        return names.get(column).isEmpty() ? String.valueOf(column + 1) : names.get(column);
    }

    public List<String> labels(List<Integer> columns) {
        return columns.stream().map(this::label).toList();
    }

    /** The column's name if that says which it is, or else its number from 1. */
    public String reference(int column) {
        boolean clear = name(column).matches("[^,=]+") && Collections.frequency(names, name(column)) == 1;
        return clear ? name(column) : String.valueOf(column + 1);
    }

    /** The same table, under another name in messages. */
    public DataTable from(Origin other) {
        return new DataTable(other, headerLine, names, keys, captions, rows, prose);
    }

    DataTable with(List<TableRow> others) {
        return new DataTable(origin, headerLine, names, keys, captions, others, prose);
    }

    /** A table for each value of a column, such as each district, in the order in which they first occur. */
    public Map<String, DataTable> split(int column) {
        Map<String, DataTable> parts = new LinkedHashMap<>();
        rows.forEach(row -> parts.computeIfAbsent(row.cell(column), value -> with(new ArrayList<>()))
                .rows
                .add(row));
        return parts;
    }

    /** The rows that have a value in a column, in any letter case or spelling of the number. */
    public DataTable where(String name, String value) {
        int column = column(name);
        String wanted = ColumnVocabulary.plain(value);
        double number = CellParser.number(wanted);
        List<String> present = cells(column).distinct().sorted().toList();
        Set<String> matching = new HashSet<>(present);
        matching.removeIf(cell -> !ColumnVocabulary.plain(cell).equals(wanted) && CellParser.number(cell) != number);
        if (matching.isEmpty()) {
            throw error("no row has '" + value + "' in the column '" + label(column) + "'. "
                    + NameSuggestions.suggest(value, present));
        }
        return with(
                rows.stream().filter(row -> matching.contains(row.cell(column))).toList());
    }

    /** A sample of a column's cells that are not gaps, spread over the whole table. */
    public List<String> sample(int column) {
        List<String> cells = new ArrayList<>();
        int stride = (rows.size() / SAMPLED_ROWS) | 1;
        for (int row = 0; row < rows.size(); row += stride) {
            if (!CellParser.isGap(rows.get(row).cell(column))) {
                cells.add(rows.get(row).cell(column));
            }
        }
        return cells;
    }

    /** The first column whose {@link #key} matches a pattern, or -1. */
    public int find(String pattern) {
        return keys.stream()
                .filter(Pattern.compile(pattern).asMatchPredicate())
                .findFirst()
                .map(keys::indexOf)
                .orElse(-1);
    }

    public boolean has(String pattern) {
        return find(pattern) >= 0;
    }

    /** The column that the user means by a name, in any letter case and with or without its unit, or by a number. */
    public int column(String given) {
        String wanted = ColumnVocabulary.key(given);
        IntPredicate withoutUnit =
                column -> ColumnVocabulary.keyWithoutUnit(name(column)).equals(wanted);
        for (IntPredicate matches :
                List.<IntPredicate>of(c -> name(c).equals(given), c -> key(c).equals(wanted), withoutUnit)) {
            int[] found = columns().filter(matches).toArray();
            if (found.length > 1) {
                throw error("has several columns called '" + given + "'. Give the column's number, from 1.");
            }
            if (found.length == 1) {
                return found[0];
            }
        }
        if (DateParser.whole(given) >= 1 && DateParser.whole(given) <= width()) {
            return DateParser.whole(given) - 1;
        }

        throw error("has no column '" + given + "'. "
                + NameSuggestions.suggest(given, labels(columns().boxed().toList())));
    }

    /** Like {@link #column}, but a number is always a position, since the headings 1 to 12 are those of values. */
    int timeColumn(String given) {
        int number = DateParser.whole(given);
        return number >= 1 && number <= width() ? number - 1 : column(given);
    }

    /** What a line of the heading says that a name stands for, as in "RR : precipitation in 0.1 mm"; or nothing. */
    public String legend(String name) {
        String before = "[#\\s]*(?:\\d+[-.]\\s*\\d*\\s+)?";
        String after = "(?:\\s*[:=]|\\s+-\\s|\\s\\s|\\s(?=[(\\[]|MERRA|IMERG))(.*)";
        Pattern entry = Pattern.compile(before + Pattern.quote(name) + after, Pattern.CASE_INSENSITIVE);
        for (String line : prose) {
            Matcher found = entry.matcher(line);
            if (!name.isEmpty() && found.matches()) {
                return found.group(1).strip();
            }
        }
        return "";
    }
}
