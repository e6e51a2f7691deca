package eremos.formats.time;

import eremos.formats.file.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which end of its period a date marks. */
public enum DatedBy {
    START,
    END;

    /** The periods of a table's values. Where the user has not said how they are dated, their spacing shows it. */
    public static ValuePeriods periods(
            Origin origin, CfCalendar calendar, List<TimeStamp> stamps, @Nullable DatedBy stated) {
        boolean lastDays = stamps.stream().allMatch(stamp -> endsPentad(stamp, calendar));
        long months = stamps.stream()
                .mapToInt(s -> 12 * s.year() + s.month())
                .distinct()
                .count();
        boolean shown = stated == null && lastDays && stamps.size() > months;
        if ((stated != END && !shown) || stamps.get(0).day() == 0) {
            return new ValuePeriods(origin, calendar, stamps, stated);
        }
        // A period that is dated by its last day ends at the midnight after it.
        List<TimeStamp> ends = stamps.stream()
                .map(stamp -> lastDays ? calendar.date(stamp.dayNumber(calendar) + 1, 0) : stamp)
                .toList();
        ValuePeriods byEnds = new ValuePeriods(origin, calendar, ends, END);
        return byEnds.minutes > 0
                ? byEnds
                : new ValuePeriods(
                        origin, calendar, ends.stream().map(byEnds::startBefore).toList(), END);
    }

    private static boolean endsPentad(TimeStamp stamp, CfCalendar calendar) {
        int day = stamp.day();
        return day > 0 && ((day % 5 == 0 && day < 30) || day == calendar.daysIn(stamp.year(), stamp.month()));
    }
}
