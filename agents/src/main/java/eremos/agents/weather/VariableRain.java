package eremos.agents.weather;

import eremos.common.grid.CellValues;
import java.util.Arrays;
import java.util.List;

/**
 * Rain whose annual totals spread more widely, or less. Each year keeps its timing; one that had no rain, and now has some,
 * gets the mean seasons.
 *
 * @param stretches an entry for each cell, or one for all
 */
public record VariableRain(RainSource base, List<AnnualTotals.Stretch> stretches) implements DerivedRain {
    @Override
    public YearOfRain year(long seed, int year) {
        YearOfRain rain = base.year(seed, year);
        double[] mean = base.mean();
        double[] totals = new double[Math.max(rain.totals().length, stretches.size())];
        Arrays.setAll(
                totals,
                cell -> stretches
                        .get(stretches.size() == 1 ? 0 : cell)
                        .apply(CellValues.at(rain.totals(), cell), CellValues.at(mean, cell)));
        return new YearOfRain(totals, rain.timing().whereDry(base::meanTiming));
    }
}
