package eremos.formats.weather;

import eremos.formats.table.ReadingNotes;
import eremos.formats.time.RecordStep;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Recognises rain that is given as running totals, which must not be summed, and turns it into daily amounts. */
final class RunningTotalCheck {
    /** Packing can make a steady total vary by this much, in mm. */
    private static final double TOLERANCE_MM = 0.011;

    private static final int LEAST_EVIDENCE = 5;
    private static final int RARE = 20;

    private int rises;
    private int holds;
    private int falls;
    private int resets;

    private RunningTotalCheck(RawReadings readings) {
        ValuePeriods periods = readings.periods();
        for (double[] series : readings.values()) {
            for (int k = 1; k < series.length; k++) {
                double before = series[periods.order[k - 1]];
                double now = series[periods.order[k]];
                if (startsAgain(periods, periods.stamp(periods.order[k - 1]), periods.stamp(periods.order[k]))) {
                    resets += now < before - TOLERANCE_MM ? 1 : 0;
                } else if (now < before - TOLERANCE_MM) {
                    falls++;
                } else if (now > before + TOLERANCE_MM) {
                    rises++;
                } else if (now > TOLERANCE_MM) {
                    holds++;
                }
            }
        }
    }

    private static boolean startsAgain(ValuePeriods periods, TimeStamp before, TimeStamp now) {
        if (periods.minutes > 0) {
            return before.minute() % TimeStamp.DAY_MINUTES == 0 || (now.day() != before.day() && now.minute() > 0);
        }
        return periods.step == RecordStep.DAY ? now.month() != before.month() : now.year() != before.year();
    }

    /** True amounts fall about as often as they rise. */
    private boolean isRunning(boolean withinDays) {
        return withinDays
                ? rises > 0 && RARE * falls <= rises && rises + holds >= LEAST_EVIDENCE && holds + resets > 0
                : falls == 0 && rises >= LEAST_EVIDENCE && holds >= LEAST_EVIDENCE;
    }

    /** An amount that is spread over several steps holds steady, and is no evidence of a running total. */
    static boolean finds(RawReadings readings) {
        boolean spread = Arrays.stream(readings.statedDays()).anyMatch(days -> days > 1);
        return !spread && new RunningTotalCheck(readings).isRunning(readings.periods().minutes > 0);
    }

    /** The readings, in mm, as amounts that each fell in their own period. */
    static RawReadings undo(RawReadings readings, ReadOptions options, ReadingNotes remarks) {
        ValuePeriods periods = readings.periods();
        boolean running = Objects.requireNonNullElseGet(options.cumulative(), () -> finds(readings));
        int[] midnights = Arrays.stream(periods.order)
                .filter(i -> periods.stamp(i).minute() % TimeStamp.DAY_MINUTES == 0)
                .toArray();
        String fault = "holds running totals, which must not be summed";
        if (periods.minutes > 0 && (long) readings.count() * periods.minutes <= TimeStamp.DAY_MINUTES) {
            throw readings.error((running ? fault : "may hold running totals, which must not be summed")
                    + ", and covers only a day, which is too short for a run. Use a file with whole years.");
        }
        if (!running) {
            return readings;
        }
        if (periods.minutes == 0 || new RunningTotalCheck(readings).resets == 0 || midnights.length < 2) {
            throw readings.error(fault + ": its values only ever rise. Give what fell in each period. If they"
                    + " are that already, say so with " + options.how("cumulative", "false") + ".");
        }
        List<TimeStamp> days = new ArrayList<>();
        double[][] amounts = new double[readings.values().length][midnights.length];
        for (int i : midnights) {
            for (int gauge = 0; gauge < amounts.length; gauge++) {
                amounts[gauge][days.size()] = readings.values()[gauge][i];
            }
            days.add(periods.calendar.atMinute(periods.stamp(i).minutes(periods.calendar) - TimeStamp.DAY_MINUTES));
        }
        remarks.warn("the values are running totals that start again each day, as in ERA5-Land. They are not summed:"
                + " each day's rain is the value at the midnight that ends it.");
        ValuePeriods daily = new ValuePeriods(readings.origin(), periods.calendar, days);
        return new RawReadings(
                readings.origin(), daily, amounts, i -> readings.place().apply(midnights[i]));
    }
}
