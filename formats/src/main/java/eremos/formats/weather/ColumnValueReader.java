package eremos.formats.weather;

import eremos.formats.file.Origin;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Turns a column's cells into numbers, allowing for decimal commas and for the words that mark gaps and traces. */
final class ColumnValueReader {
    private static final Pattern TRACE = Pattern.compile("t|tr\\.?|traces?|ip|< ?0[.,]\\d+");

    private final List<String> cells;
    private final boolean counts;

    /** A number such as 1,234, whose mark may set off decimals or thousands. */
    private final Pattern doubtful;

    private final boolean decimalComma;
    private final boolean decimalPoint;

    /**
     * @param thousandsDigits the most digits that a number of thousands can have in this quantity
     * @param counts whether the numbers are whole as a rule, so that a point is in doubt even where there are no commas
     */
    ColumnValueReader(List<String> cells, int thousandsDigits, boolean counts) {
        this.cells = cells;
        this.counts = counts;
        doubtful = Pattern.compile("-?[1-9]\\d{0," + (thousandsDigits - 1) + "}[.,]\\d{3}");
        decimalComma = cells.stream().anyMatch(cell -> shows(cell, ',', '.'));
        decimalPoint = cells.stream().anyMatch(cell -> shows(cell, '.', ','));
    }

    /** Whether a cell leaves no doubt about the decimal mark. A mark that occurs twice sets off thousands. */
    private boolean shows(String cell, char decimal, char other) {
        int last = cell.lastIndexOf(decimal);
        boolean seems = last < 0
                ? cell.indexOf(other) < cell.lastIndexOf(other)
                : last > cell.lastIndexOf(other) && last == cell.indexOf(decimal);
        return seems
                && CellParser.isNumber(cell)
                && !doubtful.matcher(CellParser.bare(cell)).matches();
    }

    /** One cell's number, or NaN. How the others are written decides whether 1,234 has decimals or thousands. */
    double number(int i, IntFunction<Origin> place) {
        String cell = cells.get(i);
        boolean comma = cell.indexOf(',') >= 0;
        if (!(comma || decimalComma || counts)
                || !doubtful.matcher(CellParser.bare(cell)).matches()) {
            return CellParser.number(cell);
        }
        if (decimalComma == decimalPoint) {
            throw place.apply(i)
                    .error(
                            "the " + (comma ? "comma" : "point") + " in '" + cell + "' could mean decimals or"
                                    + " thousands. Write thousands with no separator, and decimals with a point and another number of digits.");
        }
        return CellParser.number(comma == decimalComma ? cell : cell.replaceAll("[.,]", ""));
    }

    /** The numbers, with NaN for gaps and 0 for traces. Codes that are numbers are left as they are. */
    double[] read(ReadOptions options, ReadingNotes remarks, IntFunction<Origin> place) {
        List<String> traceWords =
                options.trace().stream().map(ColumnVocabulary::plain).toList();
        double[] values = new double[cells.size()];
        int traces = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = number(i, place);
            if (!Double.isNaN(values[i])) {
                continue;
            }
            String word = ColumnVocabulary.plain(cells.get(i));
            if (traceWords.contains(word)
                    || (!options.isMissing(word) && TRACE.matcher(word).matches())) {
                values[i] = 0;
                traces++;
            } else if (!options.isMissing(word) && !CellParser.isGap(word)) {
                throw place.apply(i)
                        .error("'" + cells.get(i) + "' is not a number. Correct it, or if it marks a gap, say so with "
                                + options.how("missing", cells.get(i)) + ".");
            }
        }
        remarks.note("Traces", traces, "value", "%s read as 0");
        return values;
    }
}
