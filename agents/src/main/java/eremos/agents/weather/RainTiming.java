package eremos.agents.weather;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a year's rain is shared among periods, in each of which it falls steadily. It is kept by gauge, and cells point
 * to their gauge, so that a year of days on a large grid does not take a map for each day.
 */
public final class RainTiming {
    private static final int[] ONE_GAUGE = {0};

    public static final RainTiming EVEN = new RainTiming(new double[] {1}, new double[][] {{1}}, ONE_GAUGE);

    private final double[] ends;
    private final double[][] weights;
    private final int[] gaugeOfCell;

    private RainTiming(double[] ends, double[][] weights, int[] gaugeOfCell) {
        this.ends = ends;
        this.weights = weights;
        this.gaugeOfCell = gaugeOfCell;
    }

    /** The same timing everywhere, from the amounts in steps of these lengths. */
    public static RainTiming of(int[] stepDays, double[] amounts) {
        return of(stepDays, new double[][] {amounts}, ONE_GAUGE);
    }

    /**
     * Joins neighbouring steps with the same rain, so that the solver crosses a dry season without stopping.
     *
     * @param amounts by gauge and step
     * @param gaugeOfCell an entry for each cell, or one for all
     */
    public static RainTiming of(int[] stepDays, double[][] amounts, int[] gaugeOfCell) {
        if (stepDays.length == 1) {
            return EVEN;
        }
        double yearDays = Arrays.stream(stepDays).sum();
        double[] totals = Arrays.stream(amounts).mapToDouble(RainTiming::total).toArray();
        double[] ends = new double[stepDays.length];
        List<double[]> weights = new ArrayList<>();
        int day = 0;
        for (int step = 0; step < stepDays.length; step++) {
            double[] now = new double[amounts.length];
            for (int gauge = 0; gauge < now.length; gauge++) {
                now[gauge] = totals[gauge] > 0 ? amounts[gauge][step] / totals[gauge] * yearDays / stepDays[step] : 1;
            }
            if (step == 0 || !Arrays.equals(now, weights.get(weights.size() - 1))) {
                weights.add(now);
            }
            day += stepDays[step];
            ends[weights.size() - 1] = day / yearDays;
        }
        return new RainTiming(Arrays.copyOf(ends, weights.size()), weights.toArray(double[][]::new), gaugeOfCell);
    }

    /** The sum, taken in order. */
    static double total(double[] amounts) {
        double sum = 0;
        for (double amount : amounts) {
            sum += amount;
        }
        return sum;
    }

    public int periods() {
        return ends.length;
    }

    /** The share of the year at which a period ends; 1 for the last. */
    public double end(int period) {
        return ends[period];
    }

    int cells() {
        return gaugeOfCell.length;
    }

    /** The rate in a period, relative to the year's mean rate. */
    double weight(int period, int cell) {
        return weights[period][gaugeOfCell[gaugeOfCell.length == 1 ? 0 : cell]];
    }
}
