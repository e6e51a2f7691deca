package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.RecordStep;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Recognises amounts that are counted up from some earlier time, which must not be summed. */
public final class RunningTotalCheck {
    /** Packing can make a steady total waver by this much, in mm. */
    private static final double WAVER_MM = 0.011;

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
                    resets += now < before - WAVER_MM ? 1 : 0;
                } else if (now < before - WAVER_MM) {
                    falls++;
                } else if (now > before + WAVER_MM) {
                    rises++;
                } else if (now > WAVER_MM) {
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

    /** The readings, in mm, as amounts that each fell in their own period. */
    public static RawReadings undo(RawReadings readings, ReadingNotes remarks) {
        ValuePeriods periods = readings.periods();
        RunningTotalCheck count = new RunningTotalCheck(readings);
        // True amounts fall about as often as they rise.
        boolean running = count.rises > 0
                && (periods.minutes > 0
                        ? RARE * count.falls <= count.rises
                                && count.rises + count.holds >= LEAST_EVIDENCE
                                && (count.holds > 0 || count.resets > 0)
                        : count.falls == 0 && count.rises >= LEAST_EVIDENCE && count.holds >= LEAST_EVIDENCE);
        int[] midnights = Arrays.stream(periods.order)
                .filter(i -> periods.stamp(i).minute() % TimeStamp.DAY_MINUTES == 0)
                .toArray();
        String fault = "holds running totals, which must not be summed";
        if (periods.minutes > 0 && (long) readings.count() * periods.minutes <= TimeStamp.DAY_MINUTES) {
            throw new InputException(
                    readings.origin(),
                    (running ? fault : "may hold running totals, which must not be summed")
                            + ", and covers only a day, which is too short for a run. Use a file with whole years.");
        }
        if (!running) {
            return readings;
        }
        if (periods.minutes == 0 || count.resets == 0 || midnights.length < 2) {
            throw new InputException(
                    readings.origin(), fault + ": its values only ever rise. Give what fell in each period.");
        }
        List<TimeStamp> days = new ArrayList<>();
        for (int i : midnights) {
            days.add(periods.calendar.date(
                    Math.floorDiv(periods.stamp(i).minutes(periods.calendar), TimeStamp.DAY_MINUTES) - 1, 0));
        }
        remarks.warn("the values are running totals that start again each day, as in ERA5-Land. They are not summed:"
                + " each day's rain is the value at the midnight that ends it.");
        return new RawReadings(
                readings.origin(),
                new ValuePeriods(readings.origin(), periods.calendar, days),
                Arrays.stream(readings.values())
                        .map(series -> Arrays.stream(midnights)
                                .mapToDouble(i -> series[i])
                                .toArray())
                        .toArray(double[][]::new),
                i -> readings.place().apply(midnights[i]));
    }
}
