package eremos.formats.weather;

import eremos.formats.time.ValuePeriods;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A file's values in its own unit, before any is trusted.
 *
 * @param origin how messages name the file
 * @param values by gauge and time, with NaN for gaps
 * @param place where the values of one time were written
 */
public record RawReadings(String origin, ValuePeriods periods, double[][] values, IntFunction<String> place) {
    public int count() {
        return values[0].length;
    }

    /** What one unit is in mm, at each time. */
    double[] factors(RainUnit unit) {
        double[] factors = new double[count()];
        Arrays.setAll(factors, i -> factor(unit, i));
        return factors;
    }

    public double factor(RainUnit unit, int time) {
        return unit.mmIn(periods.days(time), periods.stamp(time), periods.calendar);
    }
}
