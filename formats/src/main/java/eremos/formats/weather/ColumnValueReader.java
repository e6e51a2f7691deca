package eremos.formats.weather;

import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Turns a column's cells into numbers, allowing for decimal commas and for the words that mark gaps and traces. */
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
    double[] read(List<String> cells, IntFunction<Origin> place) {
        cells.forEach(this::noteDecimalMark);
        double[] values = new double[cells.size()];
        int traces = 0;
        for (int i = 0; i < values.length; i++) {
            String cell = cells.get(i);
            values[i] = CellParser.number(cell);
            if (!Double.isNaN(values[i])) {
                if (cell.indexOf(',') >= 0 || (decimalComma && cell.indexOf('.') >= 0)) {
                    values[i] = withThousands(CellParser.bare(cell), values[i], place.apply(i));
                }
                continue;
            }
            String word = ColumnVocabulary.plain(cell);
            if (traceWords.contains(word)
                    || (!missingWords.contains(word) && TRACE.matcher(word).matches())) {
                values[i] = 0;
                traces++;
            } else if (!missingWords.contains(word) && !CellParser.isGap(word)) {
                Origin line = place.apply(i);
                throw line.error("'" + cell + "' is not a number. Correct it, or if it marks a gap, say so with "
                        + options.how("missing", cell) + ".");
            }
        }
        remarks.note("Traces", traces, "value", "%s read as 0");
        return values;
    }

    /** Notes the decimal mark of a cell that leaves no doubt about it. */
    private void noteDecimalMark(String cell) {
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

    /** Decides whether a number such as 1,234 has decimals or thousands, from how the others are written. */
    private double withThousands(String text, double asDecimal, Origin place) {
        if (!text.matches("-?[1-9]\\d?[.,]\\d{3}")) {
            return asDecimal;
        }
        if (decimalComma == decimalPoint) {
            throw place.error(
                    "the " + (text.contains(",") ? "comma" : "point") + " in '" + text + "' could mean decimals or"
                            + " thousands. Write decimals with a point, and thousands with no separator.");
        }
        return text.contains(",") == decimalComma ? asDecimal : Numbers.parse(text.replaceAll("[.,]", ""));
    }
}
