package eremos.agents.weather;

import java.util.Map;
import java.util.NavigableMap;

/** A value for each year, held through that year. Years that have none lie on the line between their neighbours. */
public record AnnualSeries(NavigableMap<Integer, Double> values) implements ClimateSeries {
    @Override
    public double at(double time) {
        int year = Math.max(values.firstKey(), Math.min(values.lastKey(), (int) Math.floor(time)));
        Map.Entry<Integer, Double> before = values.floorEntry(year);
        if (before.getKey() == year) {
            return before.getValue();
        }
        Map.Entry<Integer, Double> after = values.higherEntry(year);
        double share = (double) (year - before.getKey()) / (after.getKey() - before.getKey());
        return before.getValue() + share * (after.getValue() - before.getValue());
    }
}
