package eremos.records.amounts;

import eremos.records.query.Unit;
import eremos.records.time.Timeline;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A file's values in its own unit, before any is trusted.
 *
 * @param origin how messages name the file
 * @param values by gauge and time, with NaN for gaps
 * @param place where the values of one time were written
 */
public record Readings(String origin, Timeline timeline, double[][] values, IntFunction<String> place) {
    public int count() {
        return values[0].length;
    }

    /** What one unit is in mm, at each time. */
    double[] factors(Unit unit) {
        double[] factors = new double[count()];
        Arrays.setAll(factors, i -> factor(unit, i));
        return factors;
    }

    public double factor(Unit unit, int time) {
        return unit.mmIn(timeline.days(time), timeline.stamp(time), timeline.calendar);
    }
}
