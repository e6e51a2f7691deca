package eremos.study.scenario;

import eremos.agents.simulation.Clock;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.table.ColumnVocabulary;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times as users write them: in years, as in 1984.5, or as a month, as in 1984-07 or July 1984. */
public final class WrittenTime {
    private static final Pattern NUMBERED = Pattern.compile("(-?\\d{1,7})-(0?[1-9]|1[0-2])");
    private static final Pattern NAMED = Pattern.compile("(\\p{L}+\\.?) +(-?\\d{1,7})");
    public static final String FORMS = "a year such as 1984 or 1984.5, or a month such as 1984-07 or July 1984";

    private WrittenTime() {}

    /** The instant at which a month begins; empty if the text names none. */
    public static OptionalDouble month(String text) {
        Matcher numbered = NUMBERED.matcher(text.strip());
        if (numbered.matches()) {
            return beginning(numbered.group(1), Integer.parseInt(numbered.group(2)));
        }
        Matcher named = NAMED.matcher(text.strip());
        int month = named.matches() ? ColumnVocabulary.month(named.group(1)) : 0;
        return month > 0 ? beginning(named.group(2), month) : OptionalDouble.empty();
    }

    private static OptionalDouble beginning(String year, int month) {
        return OptionalDouble.of((Double.parseDouble(year) * Clock.MONTHS + month - 1) / Clock.MONTHS);
    }

    /** An instant at which a tick begins. */
    static double instant(Value value, int ticksPerYear) {
        return wholeTicks(value, value.isNumber() ? value.number(Range.ANY) : month(value), ticksPerYear);
    }

    /** The end of a year, which must not be over by {@code from}, or of such a month. */
    static double endOf(Value value, double from, int ticksPerYear) {
        if (value.isNumber()) {
            return 1.0 + value.whole((int) Math.floor(from), Integer.MAX_VALUE);
        }
        double month = month(value);
        if (month < from) {
            throw value.error("comes before the event begins. Give a later month.");
        }
        return onTick(
                value, (month * Clock.MONTHS + 1) / Clock.MONTHS, ticksPerYear, "must be a month that ends a tick");
    }

    private static double month(Value value) {
        return month(value.text())
                .orElseThrow(() -> value.error("must be " + FORMS + ", but is '" + value.text() + "'."));
    }

    /** A length that is written in years. */
    static double years(Value value, Range range, int ticksPerYear) {
        double written = value.number(range);
        double years = wholeTicks(value, written, ticksPerYear);
        if (years == 0 && written > 0) {
            throw value.error("must be at least one tick, which is " + tick(ticksPerYear) + ".");
        }
        return years;
    }

    /** A length that is written in months, in years. */
    static double months(Value value, int ticksPerYear) {
        double years = (double) value.whole(1, Integer.MAX_VALUE) / Clock.MONTHS;
        return onTick(value, years, ticksPerYear, "must be a whole number of ticks");
    }

    private static double wholeTicks(Value value, double years, int ticksPerYear) {
        if (!value.isNumber()) {
            return onTick(value, years, ticksPerYear, "must be a month that begins a tick");
        }
        double below = Math.floor(years * ticksPerYear);
        return Clock.inWholeTicks(years, ticksPerYear)
                .orElseThrow(() -> value.error("must be in whole ticks of " + tick(ticksPerYear) + ", such as "
                        + decimal(below / ticksPerYear) + " or " + decimal((below + 1) / ticksPerYear) + "."
                        + (ticksPerYear == Clock.MONTHS
                                ? " Decimals are shares of a year: write August 1984 as 1984-08."
                                : shorterTicks(years))));
    }

    private static double onTick(Value value, double years, int ticksPerYear, String rule) {
        return Clock.inWholeTicks(years, ticksPerYear)
                .orElseThrow(
                        () -> value.error(rule + ", and a tick is " + tick(ticksPerYear) + "." + shorterTicks(years)));
    }

    /** Advises monthly ticks, if they would allow this time. */
    public static String shorterTicks(double years) {
        return Clock.inWholeTicks(years, Clock.MONTHS).isPresent()
                ? " For ticks of a month, set time.ticks_per_year to 12."
                : "";
    }

    /** The length of a tick in words. */
    public static String tick(int ticksPerYear) {
        return switch (ticksPerYear) {
            case 2 -> "half a year";
            case 4 -> "a quarter of a year";
            default -> "a month";
        };
    }

    /** An instant as a scenario would have it: a year, or a later month such as 1984-07. */
    public static String of(double time) {
        int month = Clock.monthOf(time);
        return (long) Math.floor(time) + (month == 1 ? "" : (month < 10 ? "-0" : "-") + month);
    }

    /** With enough decimals to name a month. */
    public static String decimal(double years) {
        return Numbers.exact(Math.rint(years * 1e4) / 1e4);
    }
}
