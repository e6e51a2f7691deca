package eremos.formats.weather;

import eremos.formats.file.Origin;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.netcdf.TimeBounds;
import eremos.formats.netcdf.TimeBounds.Step;
import eremos.formats.netcdf.UnboundedTimes;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The dates of a NetCDF variable, decoded from its time coordinate as the CF conventions say.
 *
 * @param axis which of the variable's dimensions they run along
 * @param steps with 0 for their days, unless the file has time bounds
 */
record NetcdfTimeAxis(int axis, CfCalendar calendar, List<Step> steps) {
    private static final Pattern SINCE = Pattern.compile("(sec|s\\b|min|h|d|mon|y|millis|micros|nanos)[a-z]* +since +"
            + "(-?\\d{1,6})(?:-(\\d\\d?)(?:-(\\d\\d?))?)?(?:[ t_]+(\\d\\d?)(?::(\\d\\d?))?)?(?![\\d-]).*");
    /** The standard calendar is Julian before this minute. */
    private static final long GREGORIAN_REFORM = new TimeStamp(1582, 10, 15, 0).minutes(CfCalendar.GREGORIAN);

    private static final long JULIAN_LAG = GREGORIAN_REFORM - new TimeStamp(1582, 10, 5, 0).minutes(CfCalendar.JULIAN);

    List<TimeStamp> stamps() {
        return steps.stream().map(Step::stamp).toList();
    }

    static boolean isTime(NetcdfVariable variable) {
        return variable.shape().length == 1
                && ColumnVocabulary.plain(variable.text("units")).matches(".* (since|as) .*|julian_day");
    }

    static NetcdfTimeAxis of(
            Origin origin, NetcdfVariable data, Map<String, NetcdfVariable> all, ReadingNotes remarks) {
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
        if (!time.text("climatology").isEmpty() && !data.text("cell_methods").matches("(?!.*years).*over days.*")) {
            throw origin.error("is a climatology, and not a run of years. Use a time series.");
        }
        List<Step> steps = IntStream.range(0, count)
                .mapToObj(i -> new Step(units.date(times[i]), i, 0))
                .toList();
        boolean julian =
                units.mixed && steps.stream().allMatch(step -> step.stamp().year() < 1582);
        CfCalendar calendar = julian ? CfCalendar.JULIAN : units.calendar;
        long[] minutes = Arrays.stream(TimeBounds.edges(time, times, all))
                .mapToLong(edge -> units.date(edge).minutes(calendar))
                .toArray();
        steps = minutes.length > 0
                ? new TimeBounds(calendar, minutes).steps(origin, remarks::warn)
                : UnboundedTimes.steps(data, steps, remarks::warn);
        return new NetcdfTimeAxis(axis, calendar, steps);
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
            // Julian days are counted from noon on 1 January 4713 BC.
            String units = ColumnVocabulary.plain(time.text("units"));
            units = units.equals("julian_day") ? "days since -4712-01-01 12:00" : units;
            // The IRI Data Library counts real months in a calendar that it calls "360".
            String name = ColumnVocabulary.plain(time.text("calendar"));
            name = name.equals("360") && units.startsWith("months") ? "standard" : name;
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
    }
}
