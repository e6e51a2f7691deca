package eremos.formats.netcdf;

import eremos.formats.netcdf.TimeBounds.Step;
import eremos.formats.time.TimeStamp;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Checks the times of a file that has no time bounds, where each value is taken to cover the time up to the next. */
public final class UnboundedTimes {
    private UnboundedTimes() {}

    /** Warns where a value may cover less than that. */
    public static List<Step> steps(NetcdfVariable data, List<Step> steps, Consumer<String> warn) {
        int count = steps.size();
        TimeStamp first = steps.get(0).stamp();
        if (count > 1
                && steps.stream().map(step -> step.stamp().year()).distinct().count() == count
                && !first.toString().matches("-?\\d+(-01|-(01-01|06-30|07-0[12]|12-3[01]).*)?")) {
            warn.accept("has one value a year, from " + first + ", and no time bounds. Each is taken for its whole"
                    + " calendar year, which is wrong if it is a season's.");
        }
        boolean instant = data.timeMethod().equals("point")
                || (data.text("GRIB_stepType").equals("instant") && first.minute() > 0);
        if (instant && steps.stream().allMatch(step -> step.stamp().minute() == first.minute())) {
            warn.accept("has values for one time of day only, as at " + first + ". Each is taken for its whole day.");
        }
        return fromMiddles(steps);
    }

    /** Dates dekads by their first days if the file dates them by their middles, as the IRI Data Library does. */
    private static List<Step> fromMiddles(List<Step> steps) {
        List<Integer> days =
                steps.stream().map(step -> step.stamp().day()).distinct().toList();
        if (days.size() < 3 || !Set.of(5, 6, 15, 16, 24, 25, 26).containsAll(days)) {
            return steps;
        }
        return steps.stream()
                .map(s -> new Step(
                        new TimeStamp(
                                s.stamp().year(), s.stamp().month(), s.stamp().day() / 10 * 10 + 1, 0),
                        s.source(),
                        0))
                .toList();
    }
}
