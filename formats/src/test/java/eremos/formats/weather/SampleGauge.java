package eremos.formats.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.text.Numbers;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A made-up gauge for 1983 and 1984, to be written in any layout. It catches rain on the 5th of each month. */
final class SampleGauge {
    /** Month m has 2.54 m mm in 1983 and twice that in 1984, rounded to tenths. */
    static final double[] TOTALS = {198.1, 396.3};

    private SampleGauge() {}

    static int tenths(YearMonth month) {
        return (int) Math.round(25.4 * month.getMonthValue() * (month.getYear() - 1982));
    }

    static int tenths(LocalDate day) {
        return day.getDayOfMonth() == 5 ? tenths(YearMonth.from(day)) : 0;
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A line for each day; the pattern is given the date, the tenths and the millimetres. */
    static String daily(String pattern) {
        return days(day -> format(pattern, day, tenths(day), tenths(day) / 10.0));
    }

    static String days(Function<LocalDate, String> line) {
        return join(731, i -> line.apply(LocalDate.of(1983, 1, 1).plusDays(i)) + "\n");
    }

    /** Like {@link #daily}, for months. */
    static String monthly(String pattern) {
        return months(month -> format(pattern, month.atDay(1), tenths(month), tenths(month) / 10.0));
    }

    static String months(Function<YearMonth, String> line) {
        return join(24, i -> line.apply(YearMonth.of(1983, 1).plusMonths(i)) + "\n");
    }

    /** A line for each year: a key, which is given the year, and then a field for each month. */
    static String yearByMonth(String key, String field, double tenthsInUnit) {
        return join(
                2,
                y -> format(key, 1983 + y)
                        + join(12, m -> format(field, tenths(YearMonth.of(1983 + y, m + 1)) / tenthsInUnit)) + "\n");
    }

    /** A field for each of 31 days. */
    static String dayFields(YearMonth month, String field, double tenthsInUnit, double none) {
        return join(31, d -> format(field, month.isValidDay(d + 1) ? tenths(month.atDay(d + 1)) / tenthsInUnit : none));
    }

    static String join(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    /** A year's rain to nine digits, which hides the rounding of sums, and its coverage. */
    static double[] year(RainReading reading, int year) {
        RainRecord record = reading.accepted();
        return new double[] {Double.parseDouble(Numbers.rounded(record.total(year), 9)), record.coverage(year)};
    }

    static void assertRead(RainReading reading) {
        assertThat(year(reading, 1983)).containsExactly(new double[] {TOTALS[0], 1}, within(1e-3));
        assertThat(year(reading, 1984)).containsExactly(new double[] {TOTALS[1], 1}, within(1e-3));
        assertThat(reading.accepted().years()).containsOnlyKeys(1983, 1984);
    }

    static void assertRefused(RainReading reading, String... words) {
        assertThat(reading.messages()).contains(words).doesNotContain("Exception");
        assertThat(reading.record()).isNull();
    }
}
