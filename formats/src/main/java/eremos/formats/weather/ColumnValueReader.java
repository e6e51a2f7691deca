package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.text.Numbers;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Reads a column's values, with the user's words for gaps and traces, and the decimal mark that the column shows. */
final class ColumnValueReader {
    private static final Pattern TRACE = Pattern.compile("t|tr\\.?|traces?|ip|< ?0[.,]\\d+");

    private final Set<String> missingWords = new HashSet<>();
    private final Set<String> traceWords = new HashSet<>();
    private final ReadOptions options;
    private final ReadingNotes remarks;
    private boolean decimalComma;
    private boolean decimalPoint;

    ColumnValueReader(ReadOptions options, ReadingNotes remarks) {
        this.options = options;
        this.remarks = remarks;
        options.missing().forEach(code -> missingWords.add(ColumnVocabulary.plain(code)));
        options.trace().forEach(code -> traceWords.add(ColumnVocabulary.plain(code)));
    }

    /** The numbers, with NaN for gaps and 0 for traces. Codes that are numbers are left as they are. */
    double[] read(List<String> cells, IntFunction<String> place) {
        cells.forEach(this::learn);
        double[] values = new double[cells.size()];
        int traces = 0;
        for (int i = 0; i < values.length; i++) {
            String cell = cells.get(i);
            values[i] = CellParser.number(cell);
            if (!Double.isNaN(values[i])) {
                if (cell.indexOf(',') >= 0 || (decimalComma && cell.indexOf('.') >= 0)) {
                    values[i] = grouped(CellParser.bare(cell), values[i], place.apply(i));
                }
                continue;
            }
            String word = ColumnVocabulary.plain(cell);
            if (traceWords.contains(word)
                    || (!missingWords.contains(word) && TRACE.matcher(word).matches())) {
                values[i] = 0;
                traces++;
            } else if (!missingWords.contains(word) && !CellParser.isGap(word)) {
                throw new InputException(
                        place.apply(i),
                        "'" + cell + "' is not a number. Correct it, or if it marks a gap, say so with "
                                + options.how("missing", cell) + ".");
            }
        }
        if (traces > 0) {
            remarks.note("Traces", ReadingNotes.count(traces, "value") + " read as 0");
        }
        return values;
    }

    /** Notes the decimal mark of a cell that leaves no doubt about it. */
    private void learn(String cell) {
        int comma = cell.lastIndexOf(',');
        int point = cell.lastIndexOf('.');
        if (comma > point && !decimalComma && CellParser.isNumber(cell)) {
            decimalComma =
                    !CellParser.COMMA_GROUPS.matcher(CellParser.bare(cell)).matches();
        } else if (point > comma && !decimalPoint && CellParser.isNumber(cell)) {
            decimalPoint =
                    !CellParser.POINT_GROUPS.matcher(CellParser.bare(cell)).matches();
        }
    }

    /** Settles a number such as 1,234 by how the others are written. */
    private double grouped(String text, double asDecimal, String place) {
        if (!text.matches("-?[1-9]\\d?[.,]\\d{3}")) {
            return asDecimal;
        }
        if (decimalComma == decimalPoint) {
            throw new InputException(
                    place,
                    "the " + (text.contains(",") ? "comma" : "point") + " in '" + text + "' could mean decimals or"
                            + " thousands. Write decimals with a point, and thousands with no separator.");
        }
        return text.contains(",") == decimalComma ? asDecimal : Numbers.parse(text.replaceAll("[.,]", ""));
    }
}
