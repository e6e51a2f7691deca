package eremos.formats.weather;

import eremos.formats.file.Origin;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The dates of a NetCDF variable, decoded from its time coordinate as the CF conventions say.
 *
 * @param axis which of the variable's dimensions they run along
 */
record NetcdfTimeAxis(int axis, CfCalendar calendar, List<TimeStamp> stamps) {
    private static final Pattern SINCE = Pattern.compile("(sec|s\\b|min|h|d|mon|y|millis|micros|nanos)[a-z]* +since +"
            + "(-?\\d{1,6})(?:-(\\d\\d?)(?:-(\\d\\d?))?)?(?:[ t_]+(\\d\\d?)(?::(\\d\\d?))?)?(?![\\d-]).*");
    /** The standard calendar is Julian before this minute. */
    private static final long GREGORIAN_REFORM = new TimeStamp(1582, 10, 15, 0).minutes(CfCalendar.GREGORIAN);

    private static final long JULIAN_LAG = GREGORIAN_REFORM - new TimeStamp(1582, 10, 5, 0).minutes(CfCalendar.JULIAN);

    static boolean isTime(NetcdfVariable variable) {
        return variable.shape().length == 1
                && ColumnVocabulary.plain(variable.text("units")).matches(".* (since|as) .*");
    }

    static NetcdfTimeAxis of(Origin origin, NetcdfVariable data, Map<String, NetcdfVariable> all) {
        NetcdfVariable time = all.values().stream()
                .filter(NetcdfTimeAxis::isTime)
                .filter(variable -> data.dimensions().containsAll(variable.dimensions()))
                .max(Comparator.comparingInt(NetcdfTimeAxis::rank))
                .orElseThrow(() -> origin.error("'" + data.name()
                        + "' has no time coordinate with units such as 'days since 1950-01-01'. Add one."));
        int axis = data.dimensions().indexOf(time.dimensions().get(0));
        int count = data.shape()[axis];
        if (count == 0 || count != time.shape()[0]) {
            throw origin.error("has no times, or not one for each value. Download it again.");
        }
        if (count > ValuePeriods.MOST_TIMES) {
            throw ValuePeriods.tooLong(origin);
        }
        TimeUnits units = new TimeUnits(origin, time);
        double[] times = time.values();
        NetcdfVariable bounds = all.get(time.text("bounds"));
        double[] edges = bounds == null ? new double[0] : bounds.values();
        if (!time.text("climatology").isEmpty()) {
            throw origin.error("is a climatology, and not a run of years. Use a time series.");
        }
        List<TimeStamp> stamps = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            boolean bounded = edges.length == 2 * count && edges[2 * i] < edges[2 * i + 1];
            stamps.add(bounded ? units.period(edges[2 * i], edges[2 * i + 1]) : units.date(times[i]));
        }
        boolean julian = units.mixed && stamps.stream().allMatch(stamp -> stamp.year() < 1582);
        return new NetcdfTimeAxis(axis, julian ? CfCalendar.JULIAN : units.calendar, stamps);
    }

    /** Prefers the times at which a forecast is valid to its starting times and lead times. */
    private static int rank(NetcdfVariable time) {
        return (time.shape()[0] > 1 ? 4 : 0)
                + (time.name().equals("valid_time") ? 2 : 0)
                + (time.dimensions().contains(time.name()) ? 1 : 0);
    }

    /** Turns a coordinate's numbers into dates. */
    private static final class TimeUnits {
        private final Origin origin;
        private final String unit;
        /** The length of the unit, or 0 for months, years and dates, which have no fixed length. */
        private final double unitMinutes;

        private final CfCalendar calendar;
        private final boolean mixed;
        private final TimeStamp zero;

        TimeUnits(Origin origin, NetcdfVariable time) {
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
                    throw origin.error("has the calendar '" + name
                            + "'. Use standard, proleptic_gregorian, julian, noleap," + " all_leap or 360_day.");
            };
            String units = ColumnVocabulary.plain(time.text("units"));
            Matcher since = SINCE.matcher(units);
            boolean counted = since.matches();
            unit = counted ? since.group(1) : "date";
            unitMinutes = switch (unit) {
                case "nanos" -> 1e-9 / 60;
                case "micros" -> 1e-6 / 60;
                case "millis" -> 1e-3 / 60;
                case "sec", "s" -> 1.0 / 60;
                case "min" -> 1;
                case "h" -> 60;
                case "d" -> TimeStamp.DAY_MINUTES;
                default -> 0;
            };
            zero = counted ? zero(since) : new TimeStamp(0, 1, 1, 0);
            if ((!counted && !units.equals("day as %y%m%d.%f")) || !zero.isIn(calendar) || zero.month() == 0) {
                throw origin.error(
                        "its times are in '" + units + "'. Give them units such as 'days since 1950-01-01'.");
            }
        }

        private static TimeStamp zero(Matcher since) {
            int minute = 60 * part(since, 5, 0) + part(since, 6, 0);
            return new TimeStamp(part(since, 2, 0), part(since, 3, 1), part(since, 4, 1), minute);
        }

        private static int part(Matcher since, int group, int otherwise) {
            return since.group(group) == null ? otherwise : Integer.parseInt(since.group(group));
        }

        TimeStamp date(double time) {
            double minutes = time * (unitMinutes > 0 ? unitMinutes : unit.equals("date") ? 1 : 525_600.0);
            if (!(Math.abs(minutes) < 5e11)) {
                throw origin.error("has a time that is missing or absurd. Download it again.");
            }
            if (unit.equals("date")) {
                int digits = (int) time;
                TimeStamp date = new TimeStamp(
                        digits / 10_000, digits / 100 % 100, digits % 100, (int) Math.round(time % 1 * 1440));
                if (!date.isIn(calendar)) {
                    throw origin.error("has the time " + digits + ", which is not a date. Correct it.");
                }
                return date;
            }
            if (unitMinutes == 0) {
                int months = zero.month() - 1 + (int) Math.floor((unit.equals("y") ? 12 : 1) * time + 1e-3);
                boolean wholeYear = unit.equals("y") && time % 0.5 == 0;
                int month = wholeYear ? 0 : Math.floorMod(months, 12) + 1;
                return new TimeStamp(zero.year() + Math.floorDiv(months, 12), month, 0, 0);
            }
            boolean fromJulian = mixed && zero.dayNumber(calendar) * TimeStamp.DAY_MINUTES < GREGORIAN_REFORM;
            long at = Math.round(minutes)
                    + (fromJulian ? zero.minutes(CfCalendar.JULIAN) + JULIAN_LAG : zero.minutes(calendar));
            return mixed && at < GREGORIAN_REFORM ? CfCalendar.JULIAN.atMinute(at - JULIAN_LAG) : calendar.atMinute(at);
        }

        /** The year, month or start of a period. Its bounds are more reliable than its time, which may lie at either end. */
        TimeStamp period(double from, double until) {
            TimeStamp start = date(from);
            TimeStamp middle = date((from + until) / 2);
            double days = (until - from) * unitMinutes / TimeStamp.DAY_MINUTES;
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
