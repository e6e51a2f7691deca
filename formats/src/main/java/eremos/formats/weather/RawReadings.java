package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.formats.file.Origin;
import eremos.formats.time.ValuePeriods;
import java.util.function.IntFunction;

/**
 * A file's rain values in the file's own unit, before they are checked.
 *
 * @param origin how messages name the file
 * @param values by gauge and time, with NaN for gaps
 * @param place where the values of one time were written
 * @param statedDays the days in which each amount fell, where the file states them; otherwise empty
 */
record RawReadings(
        Origin origin, ValuePeriods periods, double[][] values, IntFunction<Origin> place, double... statedDays) {
    int count() {
        return values[0].length;
    }

    InputException error(String message) {
        return origin.error(message);
    }

    InputException error(int time, String message) {
        return place.apply(time).error(message);
    }

    /** What one unit is in mm, at one time. */
    double factor(RainUnit unit, int time) {
        boolean shared = statedDays.length > 0 && unit.per() == RainUnit.Per.STEP;
        double share = shared ? periods.days(time) / statedDays[time] : 1;
        return share * unit.mmIn(periods.days(time), periods.stamp(time), periods.calendar);
    }
}
