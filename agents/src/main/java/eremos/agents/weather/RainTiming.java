package eremos.agents.weather;

import eremos.common.rain.RecordedYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * How a year's rain is shared among periods, in each of which it falls steadily. It is kept by gauge, and cells point
 * to their gauge, so that a year of days on a large grid does not take a map for each day.
 */
public final class RainTiming {
    private static final int[] ONE_GAUGE = {0};
    /** The days of a year whose months are equal. */
    private static final int EQUAL_MONTHS = 360;

    public static final RainTiming EVEN =
            new Periods().add(1, new double[] {1}).timing(ONE_GAUGE, EQUAL_MONTHS, new BitSet());

    private final double[] ends;
    private final double[][] weights;
    private final int[] gaugeOfCell;
    /** The days of the calendar by which the periods were measured. */
    private final int yearDays;
    /** The gauges that had no rain, and so have no timing of their own. Their weights are even. */
    private final BitSet dry;

    /** Joins neighbouring periods with the same rain, so that the solver crosses a dry season without stopping. */
    private static final class Periods {
        private final List<Double> ends = new ArrayList<>();
        private final List<double[]> weights = new ArrayList<>();

        Periods add(double end, double[] byGauge) {
            if (!ends.isEmpty() && Arrays.equals(byGauge, weights.get(weights.size() - 1))) {
                ends.set(ends.size() - 1, end);
            } else {
                ends.add(end);
                weights.add(byGauge);
            }
            return this;
        }

        RainTiming timing(int[] gaugeOfCell, int yearDays, BitSet dry) {
            return new RainTiming(this, gaugeOfCell, yearDays, dry);
        }
    }

    private RainTiming(Periods periods, int[] gaugeOfCell, int yearDays, BitSet dry) {
        ends = periods.ends.stream().mapToDouble(Double::doubleValue).toArray();
        weights = periods.weights.toArray(double[][]::new);
        this.gaugeOfCell = gaugeOfCell;
        this.yearDays = yearDays;
        this.dry = dry;
    }

    /** The same timing everywhere, from the weights of twelve equal months. */
    public static RainTiming ofMonths(double[] weights) {
        return of(RecordedYear.monthDays(EQUAL_MONTHS), weights);
    }

    /** The same timing everywhere, from the amounts in steps of these lengths. */
    public static RainTiming of(int[] stepDays, double[] amounts) {
        return of(stepDays, new double[][] {amounts}, ONE_GAUGE);
    }

    /**
     * The timing at several gauges.
     *
     * @param amounts by gauge and step
     * @param gaugeOfCell an entry for each cell, or one for all
     */
    public static RainTiming of(int[] stepDays, double[][] amounts, int[] gaugeOfCell) {
        if (stepDays.length == 1) {
            return EVEN;
        }
        int yearDays = Arrays.stream(stepDays).sum();
        double[] totals = Arrays.stream(amounts).mapToDouble(RainTiming::total).toArray();
        BitSet dry = new BitSet();
        for (int gauge = 0; gauge < totals.length; gauge++) {
            dry.set(gauge, !(totals[gauge] > 0));
        }
        Periods periods = new Periods();
        int day = 0;
        for (int step = 0; step < stepDays.length; step++) {
            double[] now = new double[amounts.length];
            for (int gauge = 0; gauge < now.length; gauge++) {
                now[gauge] = totals[gauge] > 0 ? amounts[gauge][step] / totals[gauge] * yearDays / stepDays[step] : 1;
            }
            day += stepDays[step];
            periods.add((double) day / yearDays, now);
        }
        return periods.timing(gaugeOfCell, yearDays, dry);
    }

    /** The same, with each calendar month stretched or shortened to a twelfth of the year. Each keeps its rain. */
    RainTiming inEqualMonths() {
        if (yearDays == EQUAL_MONTHS) {
            return this;
        }
        int[] months = RecordedYear.monthDays(yearDays);
        Periods periods = new Periods();
        int period = 0;
        long before = 0;
        for (int month = 0; month < months.length; month++) {
            double shortening = (double) months[month] * months.length / yearDays;
            for (long days = 0; days < months[month]; ) {
                long periodEnd = Math.round(ends[period] * yearDays) - before;
                days = Math.min(periodEnd, months[month]);
                double[] now = weights[period].clone();
                Arrays.setAll(now, gauge -> dry.get(gauge) ? 1 : now[gauge] * shortening);
                periods.add((month + (double) days / months[month]) / months.length, now);
                period += days == periodEnd ? 1 : 0;
            }
            before += months[month];
        }
        return periods.timing(gaugeOfCell, EQUAL_MONTHS, dry);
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
