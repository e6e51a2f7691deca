package eremos.agents.weather;

import java.util.Arrays;

/** Rain whose annual totals get a cycle and a trend added, are then clipped, and are last multiplied by a factor. */
public record AdjustedRain(RainSource base, Cycle cycle, LinearTrend trend, double lowMm, double highMm, double factor)
        implements DerivedRain {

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
        return Arrays.equals(totals, adjusted) ? rain : new YearOfRain(adjusted, rain.timing());
    }
}
