package eremos.land;

import eremos.common.grid.CellValues;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Planting that differs from cell to cell, and from one period to the next.
 *
 * @param times the start of each period, and then the end of the last
 * @param maps one for each period
 */
public record PlantingPlan(Kind kind, double[] times, List<double[]> maps) {
    /** Instants that are closer than this, in years, differ only by rounding. */
    public static final double SAME_TIME = 1e-9;

    /** What a plan's numbers mean. */
    public enum Kind {
        /** The share of the standing plants that is added in a year; below zero, that is removed. */
        RATE,
        /** The t/km² that are added in a year, whatever stands there. */
        SOW
    }

    /** The period that holds the moment just after this time, or -1. */
    public int periodAt(double time) {
        int passed = changesUpTo(time);
        return passed == times.length ? -1 : passed - 1;
    }

    private int changesUpTo(double time) {
        int found = Arrays.binarySearch(times, time + SAME_TIME);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The map in force just after this time. */
    public double[] at(double time) {
        int period = periodAt(time);
        return period < 0 ? CellValues.of(0) : maps.get(period);
    }

    public double end() {
        return times[times.length - 1];
    }

    public PlantingPlan withMaps(List<double[]> others) {
        return new PlantingPlan(kind, times, others);
    }

    public PlantingPlan startingAt(double time) {
        double shift = time - times[0];
        return new PlantingPlan(
                kind, Arrays.stream(times).map(old -> old + shift).toArray(), maps);
    }

    /** The same planting, in periods that also end at these times. */
    public PlantingPlan dividedAt(double[] more) {
        double[] sorted = DoubleStream.concat(Arrays.stream(times), Arrays.stream(more))
                .sorted()
                .toArray();
        double[] all = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > SAME_TIME)
                .mapToDouble(i -> sorted[i])
                .toArray();
        return new PlantingPlan(
                kind,
                all,
                Arrays.stream(all, 0, all.length - 1).mapToObj(this::at).toList());
    }

    /** When any of the plans next changes; infinite if none does. */
    static double nextChange(List<PlantingPlan> plans, double time) {
        double next = Double.POSITIVE_INFINITY;
        for (PlantingPlan plan : plans) {
            int passed = plan.changesUpTo(time);
            next = passed < plan.times.length ? Math.min(next, plan.times[passed]) : next;
        }
        return next;
    }

    /** A map, plus what the plans of one kind do just after this time. */
    static double[] total(List<PlantingPlan> plans, Kind kind, double time, double[] base) {
        double[] total = base;
        for (PlantingPlan plan : plans) {
            total = plan.kind == kind ? CellValues.sum(total, plan.at(time)) : total;
        }
        return total;
    }
}
