package eremos.agents.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.common.grid.CellValues;
import eremos.common.rain.RecordedYear;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Equal months and variability, against arithmetic. */
class SeasonalRainTest {
    /** A cell's mm in each twelfth of the year. */
    private static double[] months(YearOfRain rain, int cell) {
        double[] months = new double[12];
        double from = 0;
        for (int period = 0; period < rain.timing().periods(); period++) {
            double end = rain.timing().end(period);
            for (int month = 0; month < 12; month++) {
                double years = Math.min(end, (month + 1) / 12.0) - Math.max(from, month / 12.0);
                months[month] += Math.max(0, years) * CellValues.at(rain.rates(period), cell);
            }
            from = end;
        }
        return months;
    }

    private static double[] only(int month, double mm) {
        double[] months = new double[12];
        months[month - 1] = mm;
        return months;
    }

    /** One gauge has its rain in February, and the other in August, with none in the first year. */
    @Test
    void eachGaugeKeepsItsOwnMeanAndSeason() {
        NavigableMap<Integer, RecordedYear> years = new TreeMap<>();
        years.put(0, new RecordedYear(RecordedYear.monthDays(366), new double[][] {only(2, 100), only(8, 0)}));
        years.put(1, new RecordedYear(RecordedYear.monthDays(365), new double[][] {only(2, 300), only(8, 80)}));
        int[] gauges = {1, 0};
        RainSource record = new RecordedRain(
                years,
                gauges,
                CellValues.of(1),
                RecordedRain.meanOf(years.values(), gauges),
                RecordedRain.meanTimingOf(years.values(), gauges));
        RainSource rain = new VariableRain(
                new EqualMonthsRain(record, 1),
                List.of(
                        AnnualTotals.of(0, 80).stretch(0.5),
                        AnnualTotals.of(100, 300).stretch(0.5)));
        assertThat(months(rain.year(1, 0), 0)).containsExactly(only(8, 20), within(1e-9));
        assertThat(months(rain.year(1, 1), 0)).containsExactly(only(8, 60), within(1e-9));
        assertThat(months(rain.year(1, 0), 1)).containsExactly(only(2, 150), within(1e-9));
        assertThat(months(rain.year(1, 1), 1)).containsExactly(only(2, 250), within(1e-9));
    }

    @Test
    void aRainYearBeginsFarFromTheWetSeason() {
        double[] winter = {5, 4, 3, 2, 1, 0.5, 0, 0, 1, 2, 3, 4};
        RainSource rain = new SeasonalRain(new ConstantRain(CellValues.of(51)), RainTiming.ofMonths(winter));
        assertThat(months(rain.year(1, 0), 0)).containsExactly(CellValues.scaled(winter, 2), within(1e-9));
        assertThat(rain.meanTiming().orElseThrow().driestNewYear()).isEqualTo(8);
        assertThat(RainTiming.ofMonths(only(8, 1)).driestNewYear()).isEqualTo(1);
    }

    /**
     * Totals that are even from 0 to 2 have a cv² of 1/3. Their excess over 1 has a mean of 1/4 and a mean square of 1/6, so
     * a cv² of 5/3.
     */
    @Test
    void evenTotalsThatSpreadByTheRootOfFiveLoseTheirDrierHalf() {
        AnnualTotals.Stretch line = AnnualTotals.uniform(0, 400).stretch(Math.sqrt(5));
        assertThat(line.slope()).isCloseTo(4, within(1e-4));
        assertThat(line.offset()).isCloseTo(-4, within(1e-4));
        assertThat(line.dryShare()).isCloseTo(0.5, within(1e-3));
    }

    /** With the last of 4 years alone wet, the cv is the root of 3. It is now the root of 5800, over 200. */
    @Test
    void aRecordCanSpreadOnlyUntilOneYearHasAllTheRain() {
        assertThat(AnnualTotals.of(100, 160, 240, 300).mostVariability())
                .isCloseTo(200 * Math.sqrt(3 / 5800.0), within(1e-9));
        assertThat(AnnualTotals.of(0, 0).vary()).isFalse();
        assertThat(AnnualTotals.lognormal(0).vary()).isFalse();
        assertThat(AnnualTotals.lognormal(0).withDroughts(0.5, 0.5).mostVariability())
                .isCloseTo(3, within(1e-9));
    }

    /** So many storms give normal totals, with a cv of 0.02. Twenty-five times that puts 2.3% of them below zero. */
    @Test
    void manyStormsHaveNormalTotals() {
        assertThat(AnnualTotals.storms(5000).stretch(25).dryShare()).isBetween(0.02, 0.028);
    }
}
