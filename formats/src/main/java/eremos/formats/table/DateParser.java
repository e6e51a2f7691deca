package eremos.formats.table;

import eremos.common.text.Numbers;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a date, year or time of day that is written in one cell of a table. */
public final class DateParser {
    public static final int NONE = Integer.MIN_VALUE;

    private static final String CLOCK =
            "(?:[t ,_]+(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::\\d\\d(?:\\.\\d+)?)?)? ?(?<half>[ap]m)? ?(?:z|utc|gmt|[-+]\\d\\d:?\\d\\d)?)?";
    private static final Pattern PARTS = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{1,4}|[a-z]{3,10})(?:st|nd|rd|th)?[-/._ ]{0,2}(?:(?<=\\d)m)?"
                    + "((?<!\\d)\\d{1,4}|[a-z]{3,10})(?:st|nd|rd|th)?(?:[-/._, ]{0,2}((?<!\\d)\\d{1,4}))?" + CLOCK);
    private static final Pattern COMPACT = Pattern.compile(
            "([12]\\d{3})(?:(\\d{3})|(\\d\\d)(?:(\\d\\d)(?:[t ]?(\\d\\d)(?::?(\\d\\d)(?:\\d\\d)?)?)?)?)(?:\\.0)?");
    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern SEASON = Pattern.compile("(\\d{4}) ?[-/] ?(\\d\\d|\\d{4})");
    private static final long SERIAL_ZERO = CfCalendar.GREGORIAN.number(1899, 12, 30);
    /** Stands for any date whose year has only two digits. */
    public static final ParsedDate SHORT_YEAR = new ParsedDate(new TimeStamp(0, 1, 1, 0), false);

    private static final Pattern TIME =
            Pattern.compile("(?i)(\\d\\d?)(?:[:h]|(?=\\d\\d ?[ugz]))(\\d\\d)(?::\\d\\d)? ?([ap]m)? ?(?:utc|gmt|z)?");
    private static final Pattern IN_NAME =
            Pattern.compile("(?<!\\d)[12]\\d{3}(?:\\d{3}|(?:[-_./]?\\d\\d|[-_][1-9]){0,2}(?:T?\\d\\d){0,2})(?!\\d)");
    private static final Pattern DECIMAL_YEAR = Pattern.compile("[12]\\d{3}[.,]\\d+");

    /** The pattern of a two-digit year and a day of the year. */
    static final String SHORT_ORDINAL = "yyDDD";

    /**
     * A date as it was written, which may not exist.
     *
     * @param eitherOrder whether the month, taken to be the second number, might be the first
     */
    public record ParsedDate(TimeStamp stamp, boolean eitherOrder) {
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

    public static boolean isWhole(String cell) {
        return whole(cell) != NONE;
    }

    public static boolean isSeason(String cell) {
        return seasonStart(cell) != NONE;
    }

    public static boolean isYear(String cell) {
        return cell.length() >= 4 && whole(cell) >= 1000 && whole(cell) < 3000;
    }

    public static boolean isDateOrYear(String cell) {
        return isYear(cell) || isDate(cell);
    }

    /** Whether a cell gives at least a year and a month. */
    public static boolean isDate(String cell) {
        ParsedDate date = parse(cell);
        CfCalendar longest = CfCalendar.ALL_LEAP;
        return date != null
                && (date.stamp.isIn(longest)
                        || (date.eitherOrder && date.swapped().isIn(longest)));
    }

    /** Whether a cell gives a month, or the first or one of the last days of one. */
    static boolean standsForMonth(String cell) {
        ParsedDate date = parse(cell);
        return date != null
                && (date.stamp.day() <= 1 || date.stamp.day() >= 28 || (date.eitherOrder && date.stamp.month() == 1));
    }

    /** The minute of the day that a cell such as 06:30 gives, or {@link #NONE}. */
    public static int minute(String cell) {
        Matcher time = TIME.matcher(cell);
        return time.matches() ? 60 * hour(time.group(1), time.group(3)) + number(time.group(2)) : NONE;
    }

    private static int hour(@Nullable String digits, @Nullable String half) {
        return half == null ? number(digits) : number(digits) % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }

    /** The date or year in a heading such as X20030101_precipitation; or nothing. */
    static String within(String name) {
        Matcher found = IN_NAME.matcher(name);
        String date = isDate(name) ? name : found.find() ? found.group().replaceAll("[_./]", "-") : "";
        int month = isYear(date) ? ColumnVocabulary.monthIn(name) : 0;
        return month > 0 ? date + "-" + month : isDateOrYear(date) ? date : "";
    }

    static boolean isDecimalYear(String cell) {
        return DECIMAL_YEAR.matcher(cell).matches();
    }

    static boolean isShortOrdinal(String cell) {
        return cell.matches("\\d{5}") && whole(cell) % 1000 >= 1 && whole(cell) % 1000 <= 366;
    }

    public static @Nullable ParsedDate parse(String cell) {
        if (cell.length() < 6 || cell.length() > 40) {
            return null;
        }
        // The commonest form is tried first, since the others would dominate the time for a long file.
        if (ISO.matcher(cell).matches()) {
            return fromParts(number(cell.substring(0, 4)), cell.substring(5, 7), cell.substring(8), 0, false);
        }
        String text = ColumnVocabulary.plain(cell);
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return compact(compact);
        }
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches() || CellParser.isNumber(text) || text.matches("\\d+ +\\d+")) {
            return null;
        }
        int minute = 60 * hour(parts.group("hour"), parts.group("half")) + number(parts.group("minute"));
        return inAnyOrder(parts.group(1), parts.group(2), parts.group(3), parts.group(3) == null ? 0 : minute);
    }

    private static @Nullable ParsedDate compact(Matcher digits) {
        int year = number(digits.group(1));
        if (digits.group(2) != null) {
            TimeStamp date = dayOfYear(year, number(digits.group(2)));
            return date == null ? null : new ParsedDate(date, false);
        }
        int minute = 60 * number(digits.group(5)) + number(digits.group(6));
        return fromParts(year, digits.group(3), digits.group(4), minute, false);
    }

    /** The date of a day counted from 1, if the year has that many. */
    public static @Nullable TimeStamp dayOfYear(int year, int day) {
        CfCalendar calendar = CfCalendar.GREGORIAN;
        return day < 1 || day > calendar.daysIn(year) ? null : calendar.date(calendar.number(year, 1, 1) + day - 1, 0);
    }

    /** The year comes first or last. A month and a year alone have no third part. */
    private static @Nullable ParsedDate inAnyOrder(String a, String b, @Nullable String c, int minute) {
        if (isLongYear(a)) {
            return fromParts(number(a), b, c, minute, false);
        }
        boolean named = ColumnVocabulary.month(a) > 0;
        String year = c == null ? b : c;
        ParsedDate date = c == null || named
                ? fromParts(whole(year), a, c == null ? null : b, minute, false)
                : fromParts(whole(year), b, a, minute, ColumnVocabulary.month(b) == 0);
        boolean isShort = date != null && year.length() == 2 && (named || c != null);
        return isLongYear(year) ? date : isShort ? SHORT_YEAR : null;
    }

    private static @Nullable ParsedDate fromParts(
            int year, String month, @Nullable String day, int minute, boolean eitherOrder) {
        int number = isDigits(month) && month.length() <= 2 ? number(month) : ColumnVocabulary.month(month);
        if (number == 0 || minute > TimeStamp.DAY_MINUTES || (day != null && (!isDigits(day) || number(day) == 0))) {
            return null;
        }
        return new ParsedDate(new TimeStamp(year, number, number(day), minute), eitherOrder);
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
        int first = season.matches() ? number(season.group(1)) : NONE;
        return first != NONE && String.valueOf(first + 1).endsWith(season.group(2)) ? first : NONE;
    }

    /** The time that a spreadsheet means by a number of days, from March 1900 on. */
    public static TimeStamp serial(double days) {
        return CfCalendar.GREGORIAN.atMinute(
                SERIAL_ZERO * TimeStamp.DAY_MINUTES + Math.round(days * TimeStamp.DAY_MINUTES));
    }
}
