package eremos.formats.table;

import eremos.common.text.Numbers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one cell of a table: a number as any country writes it, or a gap. */
public final class CellParser {
    private static final Pattern GAP =
            Pattern.compile("|n/?a|n\\.a\\.|#n/a|nan|null|none|nd|n/d|m|missing|no ?data|[-*?./]+");

    /** The marks for estimated values, and a unit typed beside the number. */
    private static final Pattern SUFFIX = Pattern.compile("(?<=\\d)(?: ?mm|[*#$]+|e)$");

    private static final Pattern GROUP_SPACE = Pattern.compile("(?<=^-?\\d{1,2})[ '](?=\\d{3}(?:[.,]\\d+)?$)");

    /** A number with two marks or more, of which the first can only set off thousands. */
    private static final Pattern GROUPED =
            Pattern.compile("-?[1-9]\\d{0,2}([.,])\\d{3}(?=[.,])(\\1\\d{3})*((?!\\1)[.,]\\d*)?");

    private CellParser() {}

    public static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    /** A cell's number, taking a lone comma as the decimal mark; NaN if it has none. */
    public static double number(String cell) {
        double simple = Numbers.parse(cell);
        if (!Double.isNaN(simple) || cell.isEmpty()) {
            return simple;
        }
        String text = bare(cell);
        Matcher grouped = GROUPED.matcher(text);
        return Numbers.parse((grouped.matches() ? text.replace(grouped.group(1), "") : text).replace(',', '.'));
    }

    public static boolean isGap(String cell) {
        return GAP.matcher(ColumnVocabulary.plain(cell)).matches();
    }

    /** The cell without a unit, a mark for an estimate, or spaces between thousands. */
    public static String bare(String cell) {
        String withoutSuffix = SUFFIX.matcher(ColumnVocabulary.plain(cell)).replaceFirst("");
        return GROUP_SPACE.matcher(withoutSuffix).replaceFirst("");
    }
}
