package eremos.agents.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.common.grid.CellValues;
import eremos.common.rain.RecordedYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Expected values are the distributions' own moments. Tolerances are about four standard errors. */
class GeneratorsTest {
    private static final int YEARS = 40_000;
    private static final double[] MEAN = {200};

    private static double[] totals(RainSource rain, int years) {
        return IntStream.range(-years / 2, years / 2)
                .mapToDouble(year -> rain.year(7, year).totals()[0])
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double covariance(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum() / a.length - mean(a) * mean(b);
    }

    private static double correlation(double[] a, double[] b) {
        return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
    }

    private static double cv(double[] values) {
        return Math.sqrt(covariance(values, values)) / mean(values);
    }

    private static double lagged(double[] values, int lag) {
        return correlation(Arrays.copyOf(values, values.length - lag), Arrays.copyOfRange(values, lag, values.length));
    }

    private static RainSource lognormal(double cv, double persistence) {
        return new LognormalRain(MEAN, cv, persistence, CorrelatedNoise.SAME_EVERYWHERE);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0", "0.3, 0.6", "0.8, 0.3", "0.3, -0.5", "0.2, 0.9"})
    void lognormalRainKeepsItsMeanAtAnyVariability(double cv, double persistence) {
        double[] totals = totals(lognormal(cv, persistence), YEARS);
        double error = 200 * cv * Math.sqrt((1 + persistence) / (1 - persistence) / YEARS);
        assertThat(mean(totals)).isCloseTo(200, within(4 * error));
        assertThat(cv(totals)).isCloseTo(cv, withinPercentage(4));
        double[] logs = Arrays.stream(totals).map(Math::log).toArray();
        for (int lag : new int[] {1, 2, 5}) {
            assertThat(lagged(logs, lag)).isCloseTo(Math.pow(persistence, lag), within(0.025));
        }
    }

    @Test
    void correlationFallsExponentiallyWithDistanceInAnyDirection() {
        RainSource rain = new LognormalRain(MEAN, 0.3, 0, new CorrelatedNoise(5, 3, 10_000, 20_000, 40_000));
        double[][] logs = new double[15][6000];
        for (int year = 0; year < 6000; year++) {
            double[] totals = rain.year(7, year).totals();
            for (int cell = 0; cell < 15; cell++) {
                logs[cell][year] = Math.log(totals[cell]);
            }
        }
        for (int cell = 1; cell < 15; cell++) {
            double km = Math.hypot(10 * (cell % 5), 20 * (cell / 5));
            assertThat(correlation(logs[0], logs[cell])).isCloseTo(Math.exp(-km / 40), within(0.05));
            assertThat(covariance(logs[cell], logs[cell])).isCloseTo(Math.log(1.09), withinPercentage(7.5));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 3, 10", "0, 1, 4", "0.7, 8, 2"})
    void spellsHaveTheirLengthsAndLeaveTheMeanAlone(double factor, double drought, double gap) {
        double[] totals = totals(new DroughtSpellRain(new ConstantRain(MEAN), factor, drought, gap), YEARS);
        double wet = Arrays.stream(totals).max().orElseThrow();
        assertThat(Arrays.stream(totals).distinct().sorted().toArray())
                .containsExactly(new double[] {factor * wet, wet}, within(1e-9));
        double dryYears = Arrays.stream(totals).filter(mm -> mm < wet).count();
        double droughts =
                IntStream.range(1, YEARS).filter(i -> totals[i] < totals[i - 1]).count();
        assertThat(dryYears / droughts).isCloseTo(drought, withinPercentage(6));
        assertThat((YEARS - dryYears) / droughts).isCloseTo(gap, withinPercentage(7));
        assertThat(mean(totals)).isCloseTo(200, withinPercentage(1.2));
    }

    @ParameterizedTest
    @CsvSource({"4", "20"})
    void stormsFallOverOneDayOfTheWetSeason(double count) {
        RainSource rain = new StormRain(MEAN, count, StormRain.daysOf(Set.of(12, 1)));
        List<Double> wetDays = new ArrayList<>();
        double[] totals = new double[8000];
        for (int year = 0; year < totals.length; year++) {
            YearOfRain fallen = rain.year(7, year);
            for (int period = 0; period < fallen.timing().periods(); period++) {
                double from = period == 0 ? 0 : 365 * fallen.timing().end(period - 1);
                double days = 365 * fallen.timing().end(period) - from;
                if (fallen.rates(period)[0] > 0) {
                    assertThat(Math.abs(days - 1) < 1e-9 && (from < 30.5 || from > 333.5))
                            .isTrue();
                    wetDays.add(fallen.rates(period)[0] / 365);
                    totals[year] += fallen.rates(period)[0] / 365;
                }
            }
        }
        // A compound Poisson sum of exponentials has a cv of sqrt(2 / count).
        assertThat(mean(totals)).isCloseTo(200, within(4 * 200 * Math.sqrt(2 / count / totals.length)));
        assertThat(cv(totals)).isCloseTo(Math.sqrt(2 / count), withinPercentage(4));
        assertThat(wetDays.size() / 8000.0).isCloseTo(62 * (1 - Math.exp(-count / 62)), withinPercentage(2.2));
    }

    private static RainSource resampled() {
        TreeMap<Integer, RecordedYear> years = new TreeMap<>();
        IntStream.range(0, 10).forEach(y -> years.put(y, new RecordedYear(new int[] {365}, new double[][] {{y}})));
        RainSource record =
                new RecordedRain(years, new int[] {0}, CellValues.of(1), CellValues.of(4.5), Optional.empty());
        return new ResampledRain(record, IntStream.range(0, 10).toArray(), 4, 0);
    }

    @Test
    void resampledYearsComeInBlocksAndAreEquallyLikely() {
        double[] totals = totals(resampled(), YEARS);
        assertThat(IntStream.range(0, YEARS).filter(i -> i % 4 > 0))
                .allMatch(i -> totals[i] == (totals[i - 1] + 1) % 10);
        IntStream.range(0, 10)
                .forEach(year -> assertThat(
                                Arrays.stream(totals).filter(mm -> mm == year).count())
                        .isCloseTo(4000L, within(200L)));
    }

    static Stream<RainSource> generators() {
        return Stream.of(
                new UniformRain(100, 1000),
                lognormal(0.3, 0.8),
                new DroughtSpellRain(lognormal(0.2, 0), 0.5, 3, 10),
                new StormRain(MEAN, 20, StormRain.daysOf(Set.of(7))),
                resampled());
    }

    @ParameterizedTest
    @MethodSource("generators")
    void aYearDependsOnlyOnTheSeed(RainSource rain) {
        double[] forward = totals(rain, 40);
        for (int year = 19; year >= -20; year--) {
            assertThat(rain.year(7, year).totals()[0]).isEqualTo(forward[year + 20]);
        }
        assertThat(IntStream.range(-20, 20)
                        .mapToDouble(year -> rain.year(8, year).totals()[0])
                        .toArray())
                .isNotEqualTo(forward);
    }
}
