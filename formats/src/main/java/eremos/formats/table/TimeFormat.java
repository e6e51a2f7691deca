package eremos.formats.table;

import eremos.formats.table.DateParser.ParsedDate;
import eremos.formats.table.TableLayout.Dates;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import java.text.ParsePosition;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads times in the way that a layout says they are written. */
public final class TimeFormat {
    /** Stands for the year in rows whose years lie across the columns. It has every day that a year can have. */
    static final int LEAP_YEAR = 2000;

    private static final int SERIAL_OF_1970 = 25_569;

    private final TableLayout layout;
    private final Function<String, @Nullable TimeStamp> parser;

    /** Decimal years are years, months or days, as the spacing of all the {@code texts} shows. */
    TimeFormat(TableLayout layout, Stream<String> texts) {
        this.layout = layout;
        String format = layout.timeFormat();
        if (format == null) {
            parser = this::usual;
        } else if (format.equals(TableLayout.SERIAL)) {
            parser = text -> serial(CellParser.number(text));
        } else if (format.equals(TableLayout.UNIX)) {
            // In seconds, times this large would lie beyond the year 3000, so they are milliseconds.
            double day = texts.anyMatch(text -> Math.abs(CellParser.number(text)) > 4e10) ? 86_400_000 : 86_400;
            parser = text -> serial(SERIAL_OF_1970 + CellParser.number(text) / day);
        } else if (format.equals(TableLayout.DECIMAL_YEAR)) {
            double[] years =
                    texts.mapToDouble(CellParser::number).distinct().sorted().toArray();
            double spacing = IntStream.range(1, years.length)
                    .mapToDouble(i -> years[i] - years[i - 1])
                    .filter(Double::isFinite)
                    .min()
                    .orElse(1);
            parser = text -> decimalYear(CellParser.number(text), spacing);
        } else {
            DateTimeFormatter pattern = compile(format);
            parser = text -> byPattern(pattern, text);
        }
    }

    /** Throws IllegalArgumentException for a pattern that java.time does not know. */
    public static DateTimeFormatter compile(String pattern) {
        // Y is the year of a week, which no table means.
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .parseLenient()
                .appendPattern(pattern.contains("'") ? pattern : pattern.replaceAll("[Yu]", "y"))
                .toFormatter(Locale.ENGLISH);
    }

    /** Null if the text is no time. The date may not exist. */
    @Nullable
    TimeStamp parse(String text) {
        return parser.apply(text);
    }

    private @Nullable TimeStamp usual(String text) {
        ParsedDate date = DateParser.parse(text);
        if (date == null || date.equals(DateParser.SHORT_YEAR)) {
            return null;
        }
        return date.eitherOrder() && layout.dates() == Dates.MONTH_FIRST ? date.swapped() : date.stamp();
    }

    private static @Nullable TimeStamp serial(double days) {
        return days > 60 && days < 1e6 ? DateParser.serial(days) : null;
    }

    /** A tenth of a month, or a quarter of a day, allows for the rounding of the fraction. */
    private static @Nullable TimeStamp decimalYear(double value, double spacing) {
        int year = (int) value;
        if (!(value >= 0 && value < 1e6)) {
            return null;
        }
        if (spacing > 0.06) {
            return new TimeStamp(year, spacing > 0.9 ? 0 : (int) ((value - year) * 12 + 0.1) + 1, 0, 0);
        }
        return DateParser.dayOfYear(year, (int) ((value - year) * CfCalendar.GREGORIAN.daysIn(year) + 0.25) + 1);
    }

    private @Nullable TimeStamp byPattern(DateTimeFormatter pattern, String text) {
        ParsePosition position = new ParsePosition(0);
        TemporalAccessor fields = pattern.parseUnresolved(text, position);
        if (fields == null || position.getIndex() < text.length()) {
            return null;
        }
        int year = field(fields, ChronoField.YEAR_OF_ERA);
        Integer century = layout.century();
        if (!fields.isSupported(ChronoField.YEAR_OF_ERA)) {
            year = layout.across() == TableLayout.Across.YEARS ? LEAP_YEAR : 0;
        } else if (year < 100 || !String.valueOf(layout.timeFormat()).matches("(?i).*(yyy|uuu).*")) {
            boolean full = year >= 100 && text.contains(String.valueOf(year));
            year = full ? year : century == null ? 0 : century + Math.floorMod(year - century, 100);
        }
        int month = field(fields, ChronoField.MONTH_OF_YEAR);
        TimeStamp date = fields.isSupported(ChronoField.DAY_OF_YEAR) && month == 0
                ? DateParser.dayOfYear(year, field(fields, ChronoField.DAY_OF_YEAR))
                : new TimeStamp(year, month, field(fields, ChronoField.DAY_OF_MONTH), 0);
        int hour = field(fields, ChronoField.HOUR_OF_DAY)
                + field(fields, ChronoField.CLOCK_HOUR_OF_DAY)
                + field(fields, ChronoField.CLOCK_HOUR_OF_AMPM) % 12
                + 12 * field(fields, ChronoField.AMPM_OF_DAY);
        int minute = 60 * hour + field(fields, ChronoField.MINUTE_OF_HOUR);
        if (date == null || year <= 0 || minute < 0 || minute > (date.day() == 0 ? 0 : TimeStamp.DAY_MINUTES)) {
            return null;
        }
        return new TimeStamp(year, date.month(), date.day(), minute);
    }

    /** 0 where the pattern has no such field. A month or day that is written as 0 becomes -1, which no date has. */
    private static int field(TemporalAccessor fields, ChronoField field) {
        long value = fields.isSupported(field) ? Math.min(fields.getLong(field), 1_000_000) : 0;
        return fields.isSupported(field) && field.isDateBased() && value < 1 ? -1 : (int) value;
    }
}
