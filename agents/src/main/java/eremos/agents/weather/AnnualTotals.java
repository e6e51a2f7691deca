package eremos.agents.weather;

import eremos.common.grid.CellValues;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** The distribution of a rain source's annual totals, as shares of their mean. It is kept as values with weights. */
public final class AnnualTotals {
    private static final int POINTS = 2000;
    /** In standard deviations. */
    private static final double TAIL = 12;

    private final double[] values;
    private final double[] weights;

    /**
     * A straight line that gives a year's new total, and stops at zero.
     *
     * @param offset as a share of the mean
     * @param dryShare the share of all years that had rain, and that it leaves with none
     */
    public record Stretch(double offset, double slope, double dryShare) {
        double apply(double total, double mean) {
            return Math.max(0, offset * mean + slope * total);
        }
    }

    private AnnualTotals(double[] values, double[] weights) {
        this.weights = CellValues.scaled(weights, 1 / RainTiming.total(weights));
        double mean = IntStream.range(0, values.length)
                .mapToDouble(i -> this.weights[i] * values[i])
                .sum();
        this.values = CellValues.scaled(values, mean > 0 ? 1 / mean : 0);
    }

    /** Those of a record, each as likely as the others. */
    public static AnnualTotals of(double... totals) {
        return new AnnualTotals(totals, CellValues.expand(CellValues.of(1), totals.length));
    }

    public static AnnualTotals uniform(double least, double most) {
        return of(points(least, most));
    }

    public static AnnualTotals lognormal(double cv) {
        double sigma = Math.sqrt(StrictMath.log1p(cv * cv));
        double[] normal = points(-TAIL, TAIL);
        return new AnnualTotals(
                DoubleStream.of(normal).map(z -> StrictMath.exp(sigma * z)).toArray(),
                DoubleStream.of(normal).map(z -> StrictMath.exp(-z * z / 2)).toArray());
    }

    /** A Poisson number of exponential depths. The sum of a given number has a gamma distribution. */
    public static AnnualTotals storms(double perYear) {
        double reach = TAIL * (Math.sqrt(2 * perYear) + 2);
        double[] depths = points(Math.max(0, perYear - reach), perYear + reach);
        double[] logs = DoubleStream.of(depths).map(StrictMath::log).toArray();
        double[] weights = new double[POINTS + 1];
        for (int storms = (int) Math.max(1, perYear - reach / 2); storms < perYear + reach / 2; storms++) {
            double scale =
                    storms * StrictMath.log(perYear) - perYear - Gamma.logGamma(storms + 1.0) - Gamma.logGamma(storms);
            for (int i = 0; i < POINTS; i++) {
                weights[i] += StrictMath.exp(scale + (storms - 1) * logs[i] - depths[i]) * (depths[1] - depths[0]);
            }
        }
        // The last value is 0, for the years without a storm.
        weights[POINTS] = StrictMath.exp(-perYear);
        return new AnnualTotals(Arrays.copyOf(depths, POINTS + 1), weights);
    }

    /** These totals, with some share of the years multiplied by a factor. */
    public AnnualTotals withDroughts(double share, double factor) {
        return new AnnualTotals(
                joined(values, CellValues.scaled(values, factor)),
                joined(CellValues.scaled(weights, 1 - share), CellValues.scaled(weights, share)));
    }

    private static double[] joined(double[] one, double[] other) {
        return DoubleStream.concat(DoubleStream.of(one), DoubleStream.of(other)).toArray();
    }

    /** The middles of equal parts of a range. */
    private static double[] points(double from, double to) {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> from + (to - from) * (i + 0.5) / POINTS)
                .toArray();
    }

    /** Whether one year differs from another. */
    public boolean vary() {
        return cvAbove(0) > 1e-9;
    }

    /** The greatest factor on the spread that keeps the mean: that at which the wettest year gets all the rain. */
    public double mostVariability() {
        return cvAbove(secondWettest()) / cvAbove(0);
    }

    private double secondWettest() {
        double wettest = DoubleStream.of(values).max().orElseThrow();
        return DoubleStream.of(values).filter(value -> value < wettest).max().orElse(0);
    }

    /**
     * The line that multiplies the standard deviation by a factor, and keeps the mean. Where no total falls below zero, it
     * multiplies each year's departure from the mean. Otherwise the totals are in proportion to their excess over a
     * threshold. Their spread grows with that threshold, which is found by bisection.
     */
    public Stretch stretch(double factor) {
        double low = 1 - 1 / factor;
        if (!vary() || DoubleStream.of(values).allMatch(value -> value >= low)) {
            return new Stretch(1 - factor, factor, 0);
        }
        double wanted = factor * cvAbove(0);
        double threshold = low;
        for (double step = (secondWettest() - low) / 2; step > 1e-12; step /= 2) {
            threshold += cvAbove(threshold + step) <= wanted ? step : 0;
        }
        double slope = 1 / excess(threshold);
        double dry = 0;
        for (int i = 0; i < values.length; i++) {
            dry += values[i] > 0 && values[i] <= threshold ? weights[i] : 0;
        }
        return new Stretch(-slope * threshold, slope, dry);
    }

    /** The standard deviation of the excess over a threshold, over its mean. */
    private double cvAbove(double threshold) {
        double mean = excess(threshold);
        double variance = 0;
        for (int i = 0; i < values.length; i++) {
            double departure = Math.max(0, values[i] - threshold) - mean;
            variance += weights[i] * departure * departure;
        }
        return Math.sqrt(variance) / mean;
    }

    private double excess(double threshold) {
        double mean = 0;
        for (int i = 0; i < values.length; i++) {
            mean += weights[i] * Math.max(0, values[i] - threshold);
        }
        return mean;
    }
}
