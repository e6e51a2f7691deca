package eremos.weather;

import eremos.land.Maps;
import java.util.NavigableMap;
import java.util.Objects;

/**
 * Measured annual totals.
 *
 * @param scale the map by which they are multiplied
 */
public record RecordedRain(NavigableMap<Integer, Double> totals, double[] scale) implements Rain {
    public static double meanOf(NavigableMap<Integer, Double> totals) {
        return totals.values().stream().reduce(0.0, Double::sum) / totals.size();
    }

    @Override
    public YearOfRain year(long seed, int year) {
        return YearOfRain.even(
                Maps.scaled(scale, Objects.requireNonNull(totals.get(year), "a year outside the record")));
    }

    @Override
    public double[] mean() {
        return Maps.scaled(scale, meanOf(totals));
    }
}
