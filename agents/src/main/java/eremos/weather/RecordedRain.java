package eremos.weather;

import eremos.land.Maps;
import java.util.Arrays;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Objects;

/**
 * Measured rain, at one gauge or several.
 *
 * @param years by the year of the run in which each falls
 * @param gaugeOfCell an entry for each cell, or one for all
 * @param scale the map by which the amounts are multiplied
 * @param mean the map of mean annual rain, after scaling
 */
public record RecordedRain(NavigableMap<Integer, Year> years, int[] gaugeOfCell, double[] scale, double[] mean)
        implements Rain {

    /**
     * One whole year.
     *
     * @param stepDays the lengths of its days, its months, or itself
     * @param amounts in mm, by gauge and step
     */
    public record Year(int[] stepDays, double[][] amounts) {
        public double total(int gauge) {
            return Timing.total(amounts[gauge]);
        }
    }

    /** The map of the mean total of some years. */
    public static double[] meanOf(Collection<Year> years, int[] gaugeOfCell) {
        double[] sums = new double[years.iterator().next().amounts().length];
        years.forEach(year -> Arrays.setAll(sums, gauge -> sums[gauge] + year.total(gauge)));
        return Arrays.stream(gaugeOfCell)
                .mapToDouble(gauge -> sums[gauge] / years.size())
                .toArray();
    }

    @Override
    public YearOfRain year(long seed, int year) {
        Year measured = Objects.requireNonNull(years.get(year), "a year outside the record");
        double[] atGauges = new double[measured.amounts().length];
        Arrays.setAll(atGauges, measured::total);
        double[] totals = new double[Math.max(scale.length, gaugeOfCell.length)];
        Arrays.setAll(totals, cell -> Maps.at(scale, cell) * atGauges[gaugeOfCell[gaugeOfCell.length == 1 ? 0 : cell]]);
        return new YearOfRain(totals, Timing.of(measured.stepDays(), measured.amounts(), gaugeOfCell));
    }
}
