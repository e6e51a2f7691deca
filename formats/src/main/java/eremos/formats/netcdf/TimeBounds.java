package eremos.formats.netcdf;

import static eremos.formats.time.TimeStamp.DAY_MINUTES;

import eremos.formats.file.Origin;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides the periods that a file states for its values into the longest steps that fit them all: years, months or
 * days. Periods of less than a day are left as they are.
 */
public final class TimeBounds {
    /**
     * A step of a record, and the value that covers it.
     *
     * @param source the index of the value that covers the step, or -1 if none does
     * @param days the length of that value's whole period
     */
    public record Step(TimeStamp stamp, int source, double days) {
        /** The value that covers each step, or NaN. */
        public static double[] valuesOf(List<Step> steps, double[] values) {
            return steps.stream()
                    .mapToDouble(step -> step.source < 0 ? Double.NaN : values[step.source])
                    .toArray();
        }
    }

    private record Period(int source, long from, long until) {}

    private final CfCalendar calendar;
    private final List<Period> periods = new ArrayList<>();

    /** The least time from the end of one period to the start of the next, in minutes. */
    private final long gap;

    private final long longest;

    /** The edges are each value's start and end in turn, in minutes from the year 0. */
    public TimeBounds(CfCalendar calendar, long[] edges) {
        this.calendar = calendar;
        IntStream.range(0, edges.length / 2).forEach(i -> periods.add(new Period(i, edges[2 * i], edges[2 * i + 1])));
        periods.sort((a, b) -> Long.compare(a.from, b.from));
        longest = periods.stream().mapToLong(p -> p.until - p.from).max().orElse(0);
        gap = IntStream.range(1, periods.size())
                .mapToLong(i -> periods.get(i).from - periods.get(i - 1).until)
                .min()
                .orElse(0);
    }

    /** The start and end of each value's period in turn, or none if the file does not state them. */
    public static double[] edges(NetcdfVariable time, double[] times, Map<String, NetcdfVariable> all) {
        NetcdfVariable bounds = all.getOrDefault(time.text("climatology"), all.get(time.text("bounds")));
        // The IRI Data Library gives a width in place of bounds.
        double width = time.number("pointwidth", 0);
        double[] edges = bounds != null
                ? bounds.values()
                : Arrays.stream(times)
                        .filter(t -> width > 1)
                        .flatMap(t -> DoubleStream.of(t - width / 2, t + width / 2))
                        .toArray();
        double[] lengths = IntStream.range(0, edges.length / 2)
                .mapToDouble(i -> edges[2 * i + 1] - edges[2 * i])
                .sorted()
                .toArray();
        return lengths.length == times.length && lengths[0] >= 0 && lengths[times.length - 1] > 0
                ? edges
                : new double[0];
    }

    /** Every step from the first period to the last, in order. */
    public List<Step> steps(Origin origin, Consumer<String> warn) {
        // From a file without bounds, cdo gives each sum or mean the first and last times that went into it.
        boolean byMonth = gap >= 28 * DAY_MINUTES && gap <= 31 * DAY_MINUTES;
        long added = gap > 0 && (byMonth || gap <= DAY_MINUTES) && longest >= 1.8 * gap ? gap : 0;
        if (added > 0.05 * longest) {
            warn.accept("each of its time bounds stops one step short of the next, as cdo writes them. The values are"
                    + " taken to cover that step too.");
        }
        if (longest + added < DAY_MINUTES) {
            if (gap > added) {
                warn.accept("by its time bounds, each value covers " + longest + " minutes in every " + (longest + gap)
                        + ". It is scaled to stand for all of them.");
            }
            return periods.stream()
                    .map(p -> new Step(calendar.atMinute(p.from), p.source, (double) (longest + added) / DAY_MINUTES))
                    .toList();
        }
        periods.replaceAll(p -> byMonth && added > 0
                ? new Period(p.source, monthStart(p.from, 0), monthStart(p.until, 1))
                : new Period(
                        p.source, p.from, added == 0 && lacksLastDay(p) ? monthStart(p.until, 1) : p.until + added));
        periods.removeIf(p -> p.until - p.from < DAY_MINUTES);
        // A day from noon to noon is that of its midnight.
        int rounding = longest + added == DAY_MINUTES ? 720 : 719;
        periods.replaceAll(p -> new Period(
                p.source,
                Math.floorDiv(p.from + rounding, DAY_MINUTES),
                Math.floorDiv(p.until + rounding, DAY_MINUTES)));
        if (gap > 31 * DAY_MINUTES) {
            warn.accept("by its time bounds, each value covers only part of the time to the next, such as "
                    + calendar.date(periods.get(0).from, 0) + " to " + calendar.date(periods.get(0).until - 1, 0)
                    + ". The rest is a gap.");
        }
        return divided(origin);
    }

    private long monthStart(long minutes, int later) {
        TimeStamp date = calendar.atMinute(minutes);
        long days = calendar.number(date.year(), date.month(), 1)
                + (long) later * calendar.daysIn(date.year(), date.month());
        return days * DAY_MINUTES;
    }

    /** Whether a period of whole months ends with its last day, such as 30 September, and not with the next. */
    private boolean lacksLastDay(Period p) {
        return p.until - p.from >= 27 * DAY_MINUTES
                && calendar.atMinute(p.from).day() == 1
                && calendar.atMinute(p.until + DAY_MINUTES).day() == 1;
    }

    /** The periods are in days by now. */
    private List<Step> divided(Origin origin) {
        List<TimeStamp> edges = periods.stream()
                .flatMap(p -> Stream.of(p.from, p.until))
                .map(day -> calendar.date(day, 0))
                .toList();
        boolean months = edges.stream().allMatch(date -> date.day() == 1);
        boolean years = months && edges.stream().allMatch(date -> date.month() == 1);
        List<Step> steps = new ArrayList<>();
        long day = periods.get(0).from;
        for (Period p : periods) {
            if (p.from < day) {
                throw origin.error(
                        "has time bounds that overlap at " + calendar.date(p.from, 0) + ", as in a climatology or"
                                + " a running mean. Use a time series with one value for each period.");
            }
            while (day < p.until) {
                if (steps.size() == ValuePeriods.MOST_TIMES) {
                    throw ValuePeriods.tooLong(origin);
                }
                TimeStamp date = calendar.date(day, 0);
                TimeStamp stamp = months ? new TimeStamp(date.year(), years ? 0 : date.month(), 0, 0) : date;
                steps.add(new Step(stamp, day < p.from ? -1 : p.source, (double) (p.until - p.from)));
                day += years ? calendar.daysIn(date.year()) : months ? calendar.daysIn(date.year(), date.month()) : 1;
            }
        }
        return steps;
    }
}
