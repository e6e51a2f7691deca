package eremos.agents.weather;

import java.util.Arrays;
import java.util.Optional;

/**
 * Rain whose annual totals get a cycle and a trend added, are then clipped, and are last multiplied by a factor. Its
 * mean is that of the rain underneath, so spin-up knows nothing of these changes.
 */
public record AdjustedRain(RainSource base, Cycle cycle, LinearTrend trend, double lowMm, double highMm, double factor)
        implements RainSource {

    /** A sine that rises through zero in the year {@code risingAt}. */
    public record Cycle(double amplitudeMm, double periodYears, double risingAt) {
        public static final Cycle NONE = new Cycle(0, 1, 0);

        double at(int year) {
            return amplitudeMm * StrictMath.sin(2 * Math.PI * (year - risingAt) / periodYears);
        }
    }

    @Override
    public YearOfRain year(long seed, int year) {
        YearOfRain rain = base.year(seed, year);
        double added = cycle.at(year) + trend.at(year);
        double[] totals = rain.totals();
        double[] adjusted = new double[totals.length];
        Arrays.setAll(adjusted, cell -> factor * Math.max(lowMm, Math.min(highMm, totals[cell] + added)));
        return Arrays.equals(totals, adjusted) ? rain : rain.withTotals(adjusted);
    }

    @Override
    public double[] mean() {
        return base.mean();
    }

    @Override
    public Optional<RainTiming> meanTiming() {
        return base.meanTiming();
    }
}
