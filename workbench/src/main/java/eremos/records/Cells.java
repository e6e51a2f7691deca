package eremos.records;

import eremos.input.InputException;
import eremos.input.Numbers;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Reads the cells that hold a table's values: numbers as any country writes them, gaps and traces. */
final class Cells {
    private static final Pattern GAP =
            Pattern.compile("|n/?a|n\\.a\\.|#n/a|nan|null|none|nd|n/d|m|missing|no ?data|[-*?./]+");
    private static final Pattern TRACE = Pattern.compile("t|tr\\.?|traces?|ip|< ?0[.,]\\d+");

    /** The marks for estimated values, and a unit typed beside the number. */
    private static final Pattern SUFFIX = Pattern.compile("(?<=\\d)(?: ?mm|[*#$]+|e)$");

    private static final Pattern GROUP_SPACE = Pattern.compile("(?<=^-?\\d{1,2})[ '](?=\\d{3}(?:[.,]\\d+)?$)");
    private static final Pattern COMMA_GROUPS = Pattern.compile("-?[1-9]\\d?(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("-?[1-9]\\d?(\\.\\d{3})+(,\\d*)?");

    private final Set<String> missingWords = new HashSet<>();
    private final Set<String> traceWords = new HashSet<>();
    private final Options options;
    private final Remarks remarks;
    private boolean decimalComma;
    private boolean decimalPoint;

    Cells(Options options, Remarks remarks) {
        this.options = options;
        this.remarks = remarks;
        options.missing().forEach(code -> missingWords.add(Vocabulary.plain(code)));
        options.trace().forEach(code -> traceWords.add(Vocabulary.plain(code)));
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    /** A cell's number, taking a lone comma as the decimal mark; NaN if it has none. */
    static double number(String cell) {
        double simple = Numbers.parse(cell);
        if (!Double.isNaN(simple) || cell.isEmpty()) {
            return simple;
        }
        String text = bare(cell);
        if (text.indexOf(',') >= 0 && text.indexOf('.') >= 0) {
            text = COMMA_GROUPS.matcher(text).matches()
                    ? text.replace(",", "")
                    : POINT_GROUPS.matcher(text).matches() ? text.replace(".", "") : "";
        }
        return Numbers.parse(text.replace(',', '.'));
    }

    static boolean isGap(String cell) {
        return GAP.matcher(Vocabulary.plain(cell)).matches();
    }

    private static String bare(String cell) {
        return GROUP_SPACE
                .matcher(SUFFIX.matcher(Vocabulary.plain(cell)).replaceFirst(""))
                .replaceFirst("");
    }

    /** The numbers, with NaN for gaps and 0 for traces. Codes that are numbers are left as they are. */
    double[] read(List<String> cells, IntFunction<String> place) {
        cells.forEach(this::learn);
        double[] values = new double[cells.size()];
        int traces = 0;
        for (int i = 0; i < values.length; i++) {
            String cell = cells.get(i);
            values[i] = number(cell);
            if (!Double.isNaN(values[i])) {
                if (cell.indexOf(',') >= 0 || (decimalComma && cell.indexOf('.') >= 0)) {
                    values[i] = grouped(bare(cell), values[i], place.apply(i));
                }
                continue;
            }
            String word = Vocabulary.plain(cell);
            if (traceWords.contains(word)
                    || (!missingWords.contains(word) && TRACE.matcher(word).matches())) {
                values[i] = 0;
                traces++;
            } else if (!missingWords.contains(word) && !isGap(word)) {
                throw new InputException(
                        place.apply(i),
                        "'" + cell + "' is not a number. Correct it, or if it marks a gap, say so with "
                                + options.how("missing", cell) + ".");
            }
        }
        if (traces > 0) {
            remarks.note("Traces", Remarks.count(traces, "value") + " read as 0");
        }
        return values;
    }

    /** Notes the decimal mark of a cell that leaves no doubt about it. */
    private void learn(String cell) {
        int comma = cell.lastIndexOf(',');
        int point = cell.lastIndexOf('.');
        if (comma > point && !decimalComma && isNumber(cell)) {
            decimalComma = !COMMA_GROUPS.matcher(bare(cell)).matches();
        } else if (point > comma && !decimalPoint && isNumber(cell)) {
            decimalPoint = !POINT_GROUPS.matcher(bare(cell)).matches();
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
