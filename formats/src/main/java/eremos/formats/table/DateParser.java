package eremos.formats.table;

import eremos.common.text.Numbers;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a date that is written in one cell. */
public final class DateParser {
    public static final int NONE = Integer.MIN_VALUE;

    private static final String CLOCK =
            "(?:[t ,_]+(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::\\d\\d(?:\\.\\d+)?)?)? ?(?<half>[ap]m)? ?(?:z|utc|gmt|[-+]\\d\\d:?\\d\\d)?)?";
    private static final Pattern PARTS = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{1,4}|[a-z]{3,10})(?:st|nd|rd|th)?[-/._ ]{0,2}(?:(?<=\\d)m)?"
                    + "((?<!\\d)\\d{1,4}|[a-z]{3,10})(?:st|nd|rd|th)?(?:[-/._, ]{0,2}((?<!\\d)\\d{1,4}))?" + CLOCK);
    private static final Pattern COMPACT = Pattern.compile(
            "([12]\\d{3})(?:(\\d{3})|(\\d\\d)(?:(\\d\\d)(?:[t ]?(\\d\\d)(?::?(\\d\\d)(?:\\d\\d)?)?)?)?)(?:\\.0)?");
    private static final Pattern SEASON = Pattern.compile("(\\d{4}) ?[-/] ?(\\d\\d|\\d{4})");
    private static final long SERIAL_ZERO = CfCalendar.GREGORIAN.number(1899, 12, 30);
    private static final Pattern TIME = Pattern.compile("(\\d\\d?):(\\d\\d)(?::\\d\\d)?");

    /**
     * A date as it was written, which may not exist.
     *
     * @param eitherOrder whether the month, taken to be the second number, might be the first
     * @param shortYear whether the year has only two digits
     */
    public record Written(TimeStamp stamp, boolean eitherOrder, boolean shortYear) {
        public TimeStamp swapped() {
            return new TimeStamp(stamp.year(), stamp.day(), stamp.month(), stamp.minute());
        }
    }

    private DateParser() {}

    /** The whole number in a cell, or {@link #NONE}. */
    public static int whole(String cell) {
        double value = Numbers.parse(ColumnVocabulary.plain(cell));
        return value == Math.rint(value) && Math.abs(value) < 1e9 ? (int) value : NONE;
    }

    public static boolean isYear(String cell) {
        return cell.length() >= 4 && whole(cell) >= 1000 && whole(cell) < 3000;
    }

    public static boolean isDateOrYear(String cell) {
        return isYear(cell) || isDate(cell);
    }

    /** Whether a cell gives at least a year and a month. */
    public static boolean isDate(String cell) {
        Written date = parse(cell);
        return date != null
                && (date.stamp().isIn(CfCalendar.ALL_LEAP)
                        || (date.eitherOrder() && date.swapped().isIn(CfCalendar.ALL_LEAP)));
    }

    /** The minute of the day that a cell such as 06:30 gives, or {@link #NONE}. */
    public static int minute(String cell) {
        Matcher time = TIME.matcher(cell);
        return time.matches() ? 60 * number(time.group(1)) + number(time.group(2)) : NONE;
    }

    public static @Nullable Written parse(String cell) {
        if (cell.length() < 6 || cell.length() > 40) {
            return null;
        }
        if (isIso(cell)) {
            return written(Integer.parseInt(cell, 0, 4, 10), cell.substring(5, 7), cell.substring(8), 0, false);
        }
        String text = ColumnVocabulary.plain(cell);
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return compact(compact);
        }
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches() || CellParser.isNumber(text)) {
            return null;
        }
        int hour = number(parts.group("hour"));
        if (parts.group("half") != null) {
            hour = hour % 12 + (parts.group("half").equals("pm") ? 12 : 0);
        }
        String third = parts.group(3);
        return third == null
                ? yearAndMonth(parts.group(1), parts.group(2), text)
                : full(parts.group(1), parts.group(2), third, 60 * hour + number(parts.group("minute")));
    }

    /** The commonest form is read without patterns, which would take most of the time that a long file takes. */
    private static boolean isIso(String cell) {
        boolean fits = cell.length() == 10;
        for (int i = 0; fits && i < 10; i++) {
            fits = (i == 4 || i == 7) ? cell.charAt(i) == '-' : (cell.charAt(i) >= '0' && cell.charAt(i) <= '9');
        }
        return fits;
    }

    private static @Nullable Written compact(Matcher digits) {
        int year = number(digits.group(1));
        if (digits.group(2) != null) {
            TimeStamp date = dayOfYear(year, number(digits.group(2)));
            return date == null ? null : new Written(date, false, false);
        }
        int minute = 60 * number(digits.group(5)) + number(digits.group(6));
        return written(year, digits.group(3), digits.group(4), minute, false);
    }

    /** The date of a day counted from 1, if the year has that many. */
    public static @Nullable TimeStamp dayOfYear(int year, int day) {
        return day < 1 || day > CfCalendar.GREGORIAN.daysIn(year)
                ? null
                : CfCalendar.GREGORIAN.date(CfCalendar.GREGORIAN.number(year, 1, 1) + day - 1, 0);
    }

    private static @Nullable Written yearAndMonth(String a, String b, String text) {
        if (text.matches("\\d+ +\\d+")) {
            return null;
        }
        if (isLongYear(a) || isLongYear(b)) {
            return written(number(isLongYear(a) ? a : b), isLongYear(a) ? b : a, null, 0, false);
        }
        return ColumnVocabulary.month(a) > 0 && b.matches("\\d\\d")
                ? new Written(new TimeStamp(0, 1, 0, 0), false, true)
                : null;
    }

    private static @Nullable Written full(String a, String b, String c, int minute) {
        if (isLongYear(a)) {
            return written(number(a), b, c, minute, false);
        }
        boolean monthFirst = ColumnVocabulary.month(a) > 0;
        Written date = written(
                number(c),
                monthFirst ? a : b,
                monthFirst ? b : a,
                minute,
                !monthFirst && ColumnVocabulary.month(b) == 0);
        if (date == null || isLongYear(c)) {
            return date;
        }
        return c.length() == 2 ? new Written(new TimeStamp(0, 1, 1, 0), false, true) : null;
    }

    private static @Nullable Written written(
            int year, String month, @Nullable String day, int minute, boolean eitherOrder) {
        int number = isDigits(month) && month.length() <= 2 ? number(month) : ColumnVocabulary.month(month);
        if (number == 0 || minute > TimeStamp.DAY_MINUTES || (day != null && (!isDigits(day) || number(day) == 0))) {
            return null;
        }
        return new Written(new TimeStamp(year, number, number(day), minute), eitherOrder, false);
    }

    private static boolean isLongYear(String part) {
        return part.length() == 4 && isDigits(part);
    }

    private static boolean isDigits(String part) {
        return Character.isDigit(part.charAt(0));
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    /** The first year of a season such as 1984/85, or {@link #NONE}. */
    public static int seasonStart(String cell) {
        Matcher season = SEASON.matcher(cell);
        if (!season.matches()) {
            return NONE;
        }
        int first = Integer.parseInt(season.group(1));
        return String.valueOf(first + 1).endsWith(season.group(2)) ? first : NONE;
    }

    /** The time that a spreadsheet means by a number of days, from March 1900 on. */
    public static TimeStamp serial(double days) {
        long minutes = Math.round(days * TimeStamp.DAY_MINUTES);
        return CfCalendar.GREGORIAN.date(
                SERIAL_ZERO + minutes / TimeStamp.DAY_MINUTES, (int) (minutes % TimeStamp.DAY_MINUTES));
    }
}
