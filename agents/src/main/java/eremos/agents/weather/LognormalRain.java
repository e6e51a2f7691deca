package eremos.agents.weather;

import eremos.common.grid.CellValues;
import java.util.Arrays;

/**
 * Annual totals whose logarithms are an AR(1) series.
 *
 * @param cv the standard deviation of the totals, over their mean
 * @param persistence the correlation between the logarithms in one year and the next
 */
public record LognormalRain(double[] mean, double cv, double persistence, CorrelatedNoise noise) implements RainSource {
    public static final double MOST_PERSISTENCE = 0.99;

    /** A correlation that rounding would lose. */
    private static final double FORGOTTEN = 1e-17;

    @Override
    public YearOfRain year(long seed, int year) {
        double variance = StrictMath.log1p(cv * cv);
        double sigma = Math.sqrt(variance);
        double[] normal = normal(seed, year);
        double[] totals = new double[Math.max(mean.length, normal.length)];
        Arrays.setAll(
                totals,
                cell -> CellValues.at(mean, cell) * StrictMath.exp(sigma * CellValues.at(normal, cell) - variance / 2));
        return YearOfRain.even(totals);
    }

    /**
     * The series in one year, without the years before it. Years far enough apart are independent, and the year midway
     * between two known ones has a known normal distribution, so halving reaches any year in at most 13 draws.
     */
    private double[] normal(long seed, int year) {
        long span = 1;
        while (Math.abs(StrictMath.pow(persistence, (double) span)) > FORGOTTEN) {
            span *= 2;
        }
        long from = Math.floorDiv(year, span) * span;
        double[] before = noise.draw(WeatherRandom.TOTAL.open(seed, from));
        double[] after = from == year ? before : noise.draw(WeatherRandom.TOTAL.open(seed, from + span));
        while (from != year) {
            span /= 2;
            double r = StrictMath.pow(persistence, (double) span);
            double pull = r / (1 + r * r);
            double spread = Math.sqrt((1 - r * r) / (1 + r * r));
            double[] middle = noise.draw(WeatherRandom.TOTAL.open(seed, from + span));
            for (int cell = 0; cell < middle.length; cell++) {
                middle[cell] = pull * (before[cell] + after[cell]) + spread * middle[cell];
            }
            if (year >= from + span) {
                from += span;
                before = middle;
            } else {
                after = middle;
            }
        }
        return before;
    }
}
