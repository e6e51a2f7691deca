package eremos.formats.table;

import eremos.common.input.InputException;
import eremos.common.input.NameSuggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Rows in columns, and the words around them.
 *
 * @param origin how messages name the file, and the sheet if there is one
 * @param names one for each column; empty where it has none
 * @param captions for each column, what stands above or below its name, such as its unit
 * @param prose the lines above and below the table
 */
public record DataTable(
        String origin, List<String> names, List<String> captions, List<TableRow> rows, List<String> prose) {
    private static final int SAMPLED_ROWS = 300;

    public int width() {
        return names.size();
    }

    public String place(TableRow row) {
        return origin + ", line " + row.line();
    }

    /** The column's name, or its number from 1. */
    public String label(int column) {
        return names.get(column).isEmpty() ? String.valueOf(column + 1) : names.get(column);
    }

    public DataTable with(List<TableRow> kept) {
        return new DataTable(origin, names, captions, kept, prose);
    }

    /** Some of a column's cells that are not gaps, from all through the table. */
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

    /** The first column whose whole name, as plain words, fits a pattern. */
    public OptionalInt named(String pattern) {
        return IntStream.range(0, width())
                .filter(column -> ColumnVocabulary.key(names.get(column)).matches(pattern))
                .findFirst();
    }

    /** The column that the user means by a name, in any letter case and with or without its unit, or by a number. */
    public int column(String given) {
        for (int leniency = 0; leniency < 3; leniency++) {
            List<Integer> found = new ArrayList<>();
            for (int column = 0; column < width(); column++) {
                String name =
                        leniency < 2 ? names.get(column) : names.get(column).replaceFirst("[(\\[].*", "");
                if (leniency == 0
                        ? name.equals(given)
                        : ColumnVocabulary.key(name).equals(ColumnVocabulary.key(given))) {
                    found.add(column);
                }
            }
            if (found.size() > 1) {
                throw new InputException(
                        origin, "has several columns called '" + given + "'. Give the column's number, from 1.");
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        if (DateParser.whole(given) >= 1 && DateParser.whole(given) <= width()) {
            return DateParser.whole(given) - 1;
        }
        List<String> labels = IntStream.range(0, width()).mapToObj(this::label).toList();
        throw new InputException(origin, "has no column '" + given + "'. " + NameSuggestions.suggest(given, labels));
    }

    /** What a line of the heading says that a name stands for, as in "RR : precipitation in 0.1 mm"; or nothing. */
    public String legend(String name) {
        if (name.isEmpty()) {
            return "";
        }
        Pattern entry = Pattern.compile(
                "[#\\s]*(?:\\d+[-.]\\s*\\d*\\s+)?" + Pattern.quote(name)
                        + "(?:\\s*[:=]|\\s+-\\s|\\s\\s|\\s(?=[(\\[]|MERRA|IMERG))(.*)",
                Pattern.CASE_INSENSITIVE);
        for (String line : prose) {
            Matcher found = entry.matcher(line);
            if (found.matches()) {
                return found.group(1).strip();
            }
        }
        return "";
    }
}
