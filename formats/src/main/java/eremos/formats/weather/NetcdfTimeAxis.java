package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The times of a NetCDF variable.
 *
 * @param axis which of the variable's dimensions they run along
 */
public record NetcdfTimeAxis(int axis, CfCalendar calendar, List<TimeStamp> stamps) {
    private static final Pattern SINCE = Pattern.compile("(sec|s\\b|min|h|d|mon|y|millis|micros|nanos)[a-z]* +since +"
            + "(-?\\d{1,6})(?:-(\\d\\d?)(?:-(\\d\\d?))?)?(?:[ t_]+(\\d\\d?)(?::(\\d\\d?))?)?(?![\\d-]).*");
    private static final Map<String, Double> MINUTES = Map.of(
            "nanos", 1e-9 / 60, "micros", 1e-6 / 60, "millis", 1e-3 / 60, "sec", 1.0 / 60, "s", 1.0 / 60, "min", 1.0,
            "h", 60.0, "d", 1440.0);

    /** The standard calendar is Julian before this day. */
    private static final long REFORM = CfCalendar.GREGORIAN.number(1582, 10, 15);

    private static final long JULIAN_LAG = REFORM - CfCalendar.JULIAN.number(1582, 10, 5);

    static boolean isTime(NetcdfVariable variable) {
        return variable.shape().length == 1
                && ColumnVocabulary.plain(variable.text("units")).matches(".* (since|as) .*");
    }

    static NetcdfTimeAxis of(String origin, NetcdfVariable data, Map<String, NetcdfVariable> all) {
        NetcdfVariable time = all.values().stream()
                .filter(NetcdfTimeAxis::isTime)
                .filter(variable -> data.dimensions().containsAll(variable.dimensions()))
                .max((a, b) -> Integer.compare(rank(a), rank(b)))
                .orElseThrow(() -> new InputException(
                        origin,
                        "'" + data.name() + "' has no time coordinate with units such as 'days since 1950-01-01'."
                                + " Add one."));
        int axis = data.dimensions().indexOf(time.dimensions().get(0));
        int count = data.shape()[axis];
        if (count == 0 || count != time.shape()[0]) {
            throw new InputException(origin, "has no times, or not one for each value. Download it again.");
        }
        if (count > ValuePeriods.MOST_TIMES) {
            throw ValuePeriods.tooLong(origin);
        }
        TimeUnits reckoning = new TimeUnits(origin, time);
        double[] times = time.values();
        NetcdfVariable bounds = all.get(time.text("bounds"));
        double[] edges = bounds == null ? new double[0] : bounds.values();
        if (!time.text("climatology").isEmpty()) {
            throw new InputException(origin, "is a climatology, and not a run of years. Use a time series.");
        }
        List<TimeStamp> stamps = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            boolean bounded = edges.length == 2 * count && edges[2 * i] < edges[2 * i + 1];
            stamps.add(bounded ? reckoning.period(edges[2 * i], edges[2 * i + 1]) : reckoning.date(times[i]));
        }
        boolean julian = reckoning.mixed && stamps.stream().allMatch(stamp -> stamp.year() < 1582);
        return new NetcdfTimeAxis(axis, julian ? CfCalendar.JULIAN : reckoning.calendar, stamps);
    }

    /** A forecast's starting times and its leads stand beside its real times. */
    private static int rank(NetcdfVariable time) {
        return (time.shape()[0] > 1 ? 4 : 0)
                + (time.name().equals("valid_time") ? 2 : 0)
                + (time.dimensions().contains(time.name()) ? 1 : 0);
    }

    /** Turns a coordinate's numbers into dates. */
    private static final class TimeUnits {
        private final String origin;
        private final String unit;
        private final CfCalendar calendar;
        private final boolean mixed;
        private final TimeStamp zero;

        TimeUnits(String origin, NetcdfVariable time) {
            this.origin = origin;
            String name = ColumnVocabulary.plain(time.text("calendar"));
            mixed = name.matches("|standard|gregorian");
            calendar = switch (name) {
                case "", "standard", "gregorian", "proleptic_gregorian", "utc", "tai" -> CfCalendar.GREGORIAN;
                case "julian" -> CfCalendar.JULIAN;
                case "noleap", "no_leap", "365_day", "365_days", "365" -> CfCalendar.NO_LEAP;
                case "all_leap", "366_day", "366" -> CfCalendar.ALL_LEAP;
                case "360_day", "360_days", "360" -> CfCalendar.DAYS_360;
                default ->
                    throw new InputException(
                            origin,
                            "has the calendar '" + name + "'. Use standard, proleptic_gregorian, julian, noleap,"
                                    + " all_leap or 360_day.");
            };
            String units = ColumnVocabulary.plain(time.text("units"));
            Matcher since = SINCE.matcher(units);
            boolean counted = since.matches();
            unit = counted ? since.group(1) : "date";
            zero = counted
                    ? new TimeStamp(
                            part(since, 2, 0),
                            part(since, 3, 1),
                            part(since, 4, 1),
                            60 * part(since, 5, 0) + part(since, 6, 0))
                    : new TimeStamp(0, 1, 1, 0);
            if ((!counted && !units.equals("day as %y%m%d.%f")) || !zero.isIn(calendar) || zero.month() == 0) {
                throw new InputException(
                        origin, "its times are in '" + units + "'. Give them units such as 'days since 1950-01-01'.");
            }
        }

        private static int part(Matcher since, int group, int otherwise) {
            return since.group(group) == null ? otherwise : Integer.parseInt(since.group(group));
        }

        TimeStamp date(double time) {
            double minutes = time * MINUTES.getOrDefault(unit, unit.equals("date") ? 1 : 525_600.0);
            if (!(Math.abs(minutes) < 5e11)) {
                throw new InputException(origin, "has a time that is missing or absurd. Download it again.");
            }
            if (unit.equals("date")) {
                int digits = (int) time;
                TimeStamp date = new TimeStamp(
                        digits / 10_000, digits / 100 % 100, digits % 100, (int) Math.round(time % 1 * 1440));
                if (!date.isIn(calendar)) {
                    throw new InputException(origin, "has the time " + digits + ", which is not a date. Correct it.");
                }
                return date;
            }
            if (!MINUTES.containsKey(unit)) {
                int months = zero.month() - 1 + (int) Math.floor((unit.equals("y") ? 12 : 1) * time + 1e-3);
                int year = zero.year() + Math.floorDiv(months, 12);
                return new TimeStamp(
                        year, unit.equals("y") && time % 0.5 == 0 ? 0 : Math.floorMod(months, 12) + 1, 0, 0);
            }
            boolean fromJulian = mixed && zero.dayNumber(calendar) < REFORM;
            long since = Math.round(minutes)
                    + (fromJulian
                            ? zero.minutes(CfCalendar.JULIAN) + JULIAN_LAG * TimeStamp.DAY_MINUTES
                            : zero.minutes(calendar));
            long day = Math.floorDiv(since, TimeStamp.DAY_MINUTES);
            int minute = Math.floorMod(since, TimeStamp.DAY_MINUTES);
            return mixed && day < REFORM
                    ? CfCalendar.JULIAN.date(day - JULIAN_LAG, minute)
                    : calendar.date(day, minute);
        }

        /** The year, month or start of a period. Its bounds are surer than its time, which may lie at either end. */
        TimeStamp period(double from, double until) {
            TimeStamp start = date(from);
            TimeStamp middle = date((from + until) / 2);
            double days = (until - from) * MINUTES.getOrDefault(unit, 0.0) / TimeStamp.DAY_MINUTES;
            if (days >= 359 && days <= 366 && (middle.month() == 6 || middle.month() == 7)) {
                return new TimeStamp(middle.year(), 0, 0, 0);
            }
            if (days >= 27 && days <= 31) {
                return new TimeStamp(middle.year(), middle.month(), 0, 0);
            }
            return days == 1 ? new TimeStamp(middle.year(), middle.month(), middle.day(), 0) : start;
        }
    }
}
