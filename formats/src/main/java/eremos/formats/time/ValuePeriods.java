package eremos.formats.time;

import eremos.common.input.InputException;
import eremos.formats.file.Origin;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out, from how a file's times are spaced, the period that each of its values covers. */
public final class ValuePeriods {
    /** The most rows or times that a record may have. */
    public static final int MOST_TIMES = 2_000_000;

    private static final Set<Integer> DEKADS = Set.of(1, 11, 21);
    private static final Set<Integer> PENTADS = Set.of(1, 6, 11, 16, 21, 26);

    public final CfCalendar calendar;
    public final RecordStep step;

    /** The values' indices, in order of time. */
    public final int[] order;

    /** For values more often than daily, the minutes from one to the next; otherwise 0. */
    public final int minutes;

    private final List<TimeStamp> stamps;
    private final Origin origin;

    /** For dekads and pentads, their usual length; otherwise 1. */
    private final int groupDays;

    /** How the file dates its periods, if that was stated or makes a difference. */
    public final @Nullable DatedBy datedBy;

    public ValuePeriods(Origin origin, CfCalendar calendar, List<TimeStamp> stamps) {
        this(origin, calendar, stamps, null);
    }

    /** Only times within days may be the ends of their periods here. {@link DatedBy#periods} deals with the others. */
    ValuePeriods(Origin origin, CfCalendar calendar, List<TimeStamp> stamps, @Nullable DatedBy stated) {
        this.origin = origin;
        this.calendar = calendar;
        this.stamps = stamps;
        long[] times =
                stamps.stream().mapToLong(stamp -> stamp.minutes(calendar)).toArray();
        order = IntStream.range(0, times.length)
                .boxed()
                .sorted((a, b) -> Long.compare(times[a], times[b]))
                .mapToInt(Integer::intValue)
                .toArray();
        step = findStep();
        boolean withinDays = step == RecordStep.DAY && gaps(RecordStep.DAY).containsKey(0L);
        minutes = withinDays ? spacing() : 0;
        groupDays = step != RecordStep.DAY || withinDays ? 1 : startOn(DEKADS) ? 10 : startOn(PENTADS) ? 5 : 1;
        boolean seemsEnd = Math.floorMod(times[order[0]], TimeStamp.DAY_MINUTES) == minutes
                && Math.floorMod(times[order[order.length - 1]], TimeStamp.DAY_MINUTES) == 0;
        datedBy = stated != null || !withinDays ? stated : seemsEnd ? DatedBy.END : DatedBy.START;
        if (groupDays == 1 && !withinDays && step != RecordStep.YEAR) {
            requireNeighbours();
        }
    }

    public TimeStamp stamp(int index) {
        return stamps.get(index);
    }

    public long dayNumber(int index) {
        return stamp(index).dayNumber(calendar);
    }

    private RecordStep findStep() {
        TimeStamp first = stamps.get(0);
        if (!all(s -> (s.month() == 0) == (first.month() == 0) && (s.day() == 0) == (first.day() == 0))) {
            throw origin.error("mixes days, months and years. Keep the rows of one kind.");
        }
        if (first.month() == 0) {
            return RecordStep.YEAR;
        }
        boolean samePartOfMonth = all(s -> s.day() == first.day())
                || all(s -> s.day() >= 14 && s.day() <= 17)
                || all(s -> s.day() <= 2)
                || all(s -> s.day() == calendar.daysIn(s.year(), s.month()));
        boolean monthly =
                stamps.size() > 1 && samePartOfMonth && !gaps(RecordStep.MONTH).containsKey(0L);
        if (first.day() > 0 && !monthly) {
            return RecordStep.DAY;
        }
        boolean standsForYear =
                first.month() == 1 || (first.day() > 0 && Set.of(6, 7, 12).contains(first.month()));
        boolean annual = stamps.size() > 1 && standsForYear && all(s -> s.month() == first.month());
        return annual ? RecordStep.YEAR : RecordStep.MONTH;
    }

    private boolean all(Predicate<TimeStamp> test) {
        return stamps.stream().allMatch(test);
    }

    private Map<Long, Integer> gaps(RecordStep unit) {
        return gaps(stamp -> unit == RecordStep.DAY ? stamp.dayNumber(calendar) : 12L * stamp.year() + stamp.month());
    }

    /** How often each interval between neighbouring times occurs, on some scale of time. */
    private Map<Long, Integer> gaps(ToLongFunction<TimeStamp> scale) {
        Map<Long, Integer> counts = new HashMap<>();
        for (int i = 1; i < order.length; i++) {
            counts.merge(scale.applyAsLong(stamp(order[i])) - scale.applyAsLong(stamp(order[i - 1])), 1, Integer::sum);
        }
        return counts;
    }

    private boolean startOn(Set<Integer> days) {
        return stamps.size() > days.size()
                && all(stamp -> days.contains(stamp.day()))
                && !gaps(RecordStep.DAY).keySet().stream().allMatch(gap -> gap > 11);
    }

    private int spacing() {
        Map<Long, Integer> counts = gaps(stamp -> stamp.minutes(calendar));
        if (counts.containsKey(0L)) {
            throw origin.error("gives the same time twice. Keep one value for each.");
        }
        long least = Collections.min(counts.keySet());
        if (TimeStamp.DAY_MINUTES % least != 0 || 2 * counts.getOrDefault(least, 0) < order.length - 1) {
            throw origin.error("has several values a day, at uneven times. Sum them to days, with 0 for a dry day.");
        }
        return (int) least;
    }

    /** Weekly or seasonal totals would otherwise pass for days or months with gaps between them. */
    private void requireNeighbours() {
        Map<Long, Integer> gaps = gaps(step);
        gaps.forEach((gap, count) -> {
            if (!gaps.containsKey(1L) && count >= 2 && 2 * count > order.length - 1) {
                throw origin.error("has a value every " + gap + (step == RecordStep.DAY ? " days" : " months")
                        + ", and does not say what period each covers. Give daily, monthly or annual values."
                        + (gap == 12
                                ? " If each is a year's total, give a 'time_format' that skips the month, such as yyyy-'07'."
                                : ""));
            }
        });
    }

    /** The day in which a value's period begins. */
    public TimeStamp start(int index) {
        TimeStamp stamp = stamps.get(index);
        if (minutes == 0) {
            return stamp;
        }
        // A period that ends at midnight belongs to the day before.
        long minute = stamp.minutes(calendar) - (datedBy == DatedBy.END ? 1 : 0);
        return calendar.date(Math.floorDiv(minute, TimeStamp.DAY_MINUTES), 0);
    }

    /** The start of the year, month, dekad, pentad or day that ends on a date. */
    TimeStamp startBefore(TimeStamp end) {
        TimeStamp last = calendar.date(end.dayNumber(calendar) - 1, 0);
        int day = groupDays == 1 ? last.day() : (Math.min(last.day(), 30) - 1) / groupDays * groupDays + 1;
        return new TimeStamp(
                last.year(), step == RecordStep.YEAR ? 0 : last.month(), step == RecordStep.DAY ? day : 0, 0);
    }

    /** The length of a value's period. */
    public double days(int index) {
        TimeStamp stamp = stamps.get(index);
        return switch (step) {
            case YEAR -> calendar.daysIn(stamp.year());
            case MONTH -> calendar.daysIn(stamp.year(), stamp.month());
            case DAY -> {
                if (groupDays > 1 && stamp.day() + groupDays > 30) {
                    yield calendar.daysIn(stamp.year(), stamp.month()) - stamp.day() + 1;
                }
                yield minutes > 0 ? (double) minutes / TimeStamp.DAY_MINUTES : groupDays;
            }
        };
    }

    public String describe() {
        String kind = step.adjective();
        if (minutes > 0) {
            kind = "every " + minutes + " minutes, summed to days";
        } else if (groupDays > 1) {
            kind = "about every " + groupDays + " days, spread over them";
        }
        return kind + ", " + shown(order[0]) + " to " + shown(order[order.length - 1]) + calendar.remark();
    }

    private TimeStamp shown(int index) {
        TimeStamp s = stamp(index);
        return step == RecordStep.DAY ? s : new TimeStamp(s.year(), step == RecordStep.MONTH ? s.month() : 0, 0, 0);
    }

    public static InputException tooLong(Origin origin) {
        return origin.error("has over 2,000,000 rows or values, the limit for a table. Cut it to the part you need.");
    }
}
