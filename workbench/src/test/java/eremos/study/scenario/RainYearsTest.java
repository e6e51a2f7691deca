package eremos.study.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.agents.simulation.Simulation;
import eremos.agents.weather.RainSource;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys season, variability and year_starts, seen in the rain that reaches the land month by month. */
@Tag("slow")
class RainYearsTest {
    private static final double[] WINTER = {0.3, 0.2, 0.1, 0, 0, 0, 0, 0, 0, 0, 0.15, 0.25};
    private static final String SEASON = "season: [30, 20, 10, 0, 0, 0, 0, 0, 0, 0, 15, 25]";

    /** The totals of the winters that begin in 1979 to 1984. The middle four, which a record of 1980 to 1984 holds whole, have a mean of 200. */
    private static final double[] WINTERS = {180, 100, 300, 160, 240, 220};

    @TempDir
    Path folder;

    private Scenario read(String rain, String... settings) throws IOException {
        Files.writeString(
                folder.resolve("bucket.yaml"),
                "{name: bucket, fields: {B: {unit: t/km2, initial: 0, rate: rain}}, biomass: {field: B, t_km2: 1}}");
        Path file = Files.writeString(folder.resolve("site.yaml"), """
                land: {model: bucket.yaml, grid: {columns: 1, rows: 1, cell_m: 1000}}
                climate: {rain: {%s}}
                output: {every_months: 1}
                """.formatted(rain));
        return ScenarioReader.read(
                InputFile.file(file),
                Stream.of(settings).map(ScenarioChange::parse).toList());
    }

    /** The mm of each month of a run. */
    private static double[] months(Scenario scenario) {
        DoubleStream.Builder fallen = DoubleStream.builder();
        try (Simulation run = new Simulation(scenario.setup(), 1)) {
            run.addObserver(state -> fallen.add(state.rainFallen()[0]));
            run.run();
        }
        return fallen.build().skip(1).toArray();
    }

    /** The months, from a January, in which the winters have these totals. */
    private static double[] monthsOf(double... winters) {
        return IntStream.range(0, 12 * (winters.length - 1))
                .mapToDouble(month -> WINTER[month % 12] * winters[(month + 6) / 12])
                .toArray();
    }

    /** Writes the winters as a record of days or months, from one month until before another, leaving one out. */
    private String record(boolean daily, String from, String until, String gap) throws IOException {
        double[] months = monthsOf(WINTERS);
        StringBuilder text = new StringBuilder(daily ? "date,rain_mm\n" : "year,month,rain_mm\n");
        for (YearMonth month = YearMonth.parse(from);
                month.isBefore(YearMonth.parse(until));
                month = month.plusMonths(1)) {
            double mm = months[12 * (month.getYear() - 1980) + month.getMonthValue() - 1];
            for (int day = 1;
                    day <= (daily ? month.lengthOfMonth() : 1)
                            && !month.toString().equals(gap);
                    day++) {
                text.append(
                        daily
                                ? month.atDay(day) + "," + (day == 1 || day == month.lengthOfMonth() ? mm / 2 : 0)
                                        + "\n"
                                : month.getYear() + "," + month.getMonthValue() + "," + mm + "\n");
            }
        }
        Files.writeString(folder.resolve("rain.csv"), text);
        return "kind: record, file: rain.csv, year_starts: July";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kind: uniform, min_mm: 100, max_mm: 300",
                "kind: lognormal, mean_mm: 200, cv: 0.3, variability: 1.5",
                "kind: spells, mean_mm: 200, drought_factor: 0.5, drought_years: 1, gap_years: 1",
                "kind: constant, mean_mm: 200, trend_mm_per_year: 10, cycle: {amplitude_mm: 50, period_years: 3}"
            })
    void aWinterHasOneTotal(String generator) throws IOException {
        double[] totals = months(read(
                generator + ", season: [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]",
                "time={start: 1979, years: 6}",
                "climate.rain.trend_mm_per_year=0",
                "climate.rain.cycle=null"));
        double[] winters = IntStream.range(0, 6)
                .mapToDouble(i -> totals[12 * i]
                        + (generator.contains("trend") ? 10 * (i - 1) + 50 * Math.sin(2 * Math.PI * (i - 1) / 3) : 0))
                .toArray();
        assertThat(StatUtils.variance(winters)).isPositive();
        for (int ticks : new int[] {2, 12}) {
            Scenario scenario = read(
                    generator + ", year_starts: 10, " + SEASON,
                    "time={start: 1980, years: 5}",
                    "time.ticks_per_year=" + ticks);
            assertThat(months(scenario)).containsExactly(monthsOf(winters), within(1e-9));
            assertThat(scenario.warnings()).isEmpty();
        }
    }

    @Test
    void aWetSeasonThatIsCutGetsAWarningWithItsCure() throws IOException {
        String rain = "kind: lognormal, mean_mm: 200, cv: 0.3, " + SEASON;
        assertThat(read(rain, "time.years=1").warningMessages())
                .singleElement()
                .asString()
                .endsWith("year_starts: 5.");
        assertThat(read(rain + ", year_starts: 5", "time.years=1").warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRecordKeepsItsDatesAndItsWintersSpreadAboutTheirMean(boolean daily) throws IOException {
        String rain = record(daily, "1980-01", "1985-01", "");
        assertThat(months(read(rain))).containsExactly(monthsOf(WINTERS), within(1e-9));
        double[] wider = months(read(rain + ", variability: 1.5"));
        assertThat(Arrays.copyOfRange(wider, 6, 54))
                .containsExactly(Arrays.copyOfRange(monthsOf(0, 50, 350, 140, 260, 0), 6, 54), within(1e-9));
        // The first winter lacks its November and December, and is a little drier than the mean whatever they had.
        assertThat(wider[0]).isBetween(0.3 * 160, 0.3 * 190);
        assertThat(months(read(rain + ", variability: 1.5, gaps: zero"))[0]).isCloseTo(wider[0], within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"false, 1980-01, 1985-01", "true, 1980-07, 1984-07"})
    void resamplingDrawsWholeWinters(boolean daily, String from, String until) throws IOException {
        double[] months =
                months(read(record(daily, from, until, "") + ", resample: {block_years: 1}", "time.years=40"));
        double[] winters = IntStream.rangeClosed(0, 40)
                .mapToDouble(year -> Math.rint(year < 40 ? months[12 * year] / 0.3 : months[479] / 0.25))
                .toArray();
        assertThat(winters).containsOnly(100, 300, 160, 240);
        assertThat(months).containsExactly(monthsOf(winters), within(1e-9));
    }

    @Test
    void skippingLeavesOutTheWinterWithTheGap() throws IOException {
        String rain = record(false, "1980-01", "1985-01", "1982-02");
        Scenario skipped = read(rain + ", gaps: skip");
        assertThat(skipped.setup().clock().start()).isEqualTo(1981);
        assertThat(months(skipped)).containsExactly(monthsOf(100, 160, 240), within(1e-9));
        assertThat(skipped.warningMessages()).singleElement().asString().contains("skips 1981", "each from July");
        assertThatThrownBy(() -> read(rain)).hasMessageContaining("has gaps in 1982. Say");
        assertThat(months(read(rain + ", gaps: zero"))[25]).isZero();
        assertThat(months(read(rain + ", gaps: climatology"))[25])
                .isCloseTo(0.2 * (180 + 100 + 160 + 240) / 4, within(1e-9));
    }

    @Test
    void anAnnualRecordsTotalsAreRainYears() throws IOException {
        Files.writeString(folder.resolve("rain.csv"), "year,rain_mm\n1980,100\n1981,300\n1982,160\n");
        String rain = "kind: record, file: rain.csv, year_starts: 7, " + SEASON;
        assertThat(read(rain).setup().clock().start()).isEqualTo(1981);
        assertThat(months(read(rain))).containsExactly(monthsOf(100, 300, 160), within(1e-9));
        assertThatThrownBy(() -> read(rain, "time.start=1980"))
                .hasMessageContainingAll("needs rain from 1979", "each from July");
    }

    @Test
    void theSpinUpGetsTheSeasonOfTheMeanYear() throws IOException {
        Scenario scenario = read(
                "kind: lognormal, mean_mm: 200, cv: 1, year_starts: 7, " + SEASON,
                "time={years: 1, spin_up_years: 1.25, ticks_per_year: 4}");
        try (Simulation run = new Simulation(scenario.setup(), 1)) {
            run.start();
            assertThat(run.land().meanBiomass()).isCloseTo(200 + 0.4 * 200, within(1e-9));
        }
    }

    @Test
    void stormsComeInProportionToTheSeason() throws IOException {
        double[] months = months(read("kind: storms, mean_mm: 200, storms_per_year: 5000, " + SEASON, "time.years=10"));
        for (int month = 0; month < 12; month++) {
            double sum = IntStream.iterate(month, i -> i < 120, i -> i + 12)
                    .mapToDouble(i -> months[i])
                    .sum();
            // Three standard errors of the least wet month.
            assertThat(sum / 10).isCloseTo(200 * WINTER[month], within(0.06 * 200 * WINTER[month] + 1e-9));
        }
    }

    private static double[] totals(Scenario scenario, int years) {
        RainSource rain = scenario.setup().conditions().climate().rain();
        return IntStream.range(0, years)
                .mapToDouble(year -> rain.year(1, year).totals()[0])
                .toArray();
    }

    /** In each case many totals would fall below zero. The margins allow for the chance of 30,000 years. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "kind: uniform, min_mm: 0, max_mm: 400",
                "kind: lognormal, mean_mm: 200, cv: 0.4",
                "kind: spells, mean_mm: 200, cv: 0.2, drought_factor: 0.4, drought_years: 1.5, gap_years: 3",
                "kind: storms, mean_mm: 200, storms_per_year: 8"
            })
    void variabilityKeepsAGeneratorsMeanAndMultipliesItsSpread(String generator) throws IOException {
        double[] before = totals(read(generator, "time.years=1"), 30_000);
        Scenario scenario = read(generator + ", variability: 2.5", "time.years=1");
        double[] after = totals(scenario, 30_000);
        assertThat(StatUtils.min(after)).isZero();
        assertThat(StatUtils.mean(after)).isCloseTo(200, withinPercentage(2));
        assertThat(Math.sqrt(StatUtils.variance(after) / StatUtils.variance(before)))
                .isCloseTo(2.5, withinPercentage(1));
        assertThat(scenario.warningMessages()).singleElement().asString().contains("with no rain at all");
    }

    @Test
    void variabilityKeepsARecordsMeanExactlyUpToItsLimit() throws IOException {
        Files.writeString(folder.resolve("rain.csv"), "year,rain_mm\n1980,100\n1981,300\n1982,160\n1983,240\n");
        String rain = "kind: record, file: rain.csv, variability: ";
        double[] months = months(read(rain + 3));
        double[] years = IntStream.range(0, 4)
                .mapToDouble(year -> StatUtils.sum(months, 12 * year, 12))
                .toArray();
        assertThat(years[0]).isZero();
        assertThat(StatUtils.mean(years)).isCloseTo(200, within(1e-6));
        assertThat(StatUtils.populationVariance(years)).isCloseTo(9 * 5800, within(1e-3));
        assertThat(months(read(rain + 0))).containsOnly(new double[] {200 / 12.0}, within(1e-9));
        // With all 800 mm in one year, the variance is 120,000.
        assertThatThrownBy(() -> read(rain + 5)).hasMessageContaining("cannot be over 4.54");
        assertThat(StatUtils.sum(months(read(rain + 4.54)))).isCloseTo(800, within(1e-6));
    }

    @Test
    void aYearThatHadNoRainGetsItsNewRainInTheWetSeason() throws IOException {
        Files.writeString(
                folder.resolve("rain.csv"),
                IntStream.range(0, 36)
                        .mapToObj(month -> (1980 + month / 12) + "," + (month % 12 + 1) + ","
                                + (month == 7 ? 100 : month == 19 ? 200 : 0))
                        .collect(Collectors.joining("\n", "year,month,rain_mm\n", "\n")));
        double[] expected = new double[36];
        expected[7] = 100;
        expected[19] = 150;
        expected[31] = 50;
        assertThat(months(read("kind: record, file: rain.csv, variability: 0.5")))
                .containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "kind: constant, mean_mm: 9, season: [1, 2] | but has 2",
                "kind: constant, mean_mm: 9, season: summer | twelve weights",
                "kind: constant, mean_mm: 9, season: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] | a weight above 0",
                "kind: constant, mean_mm: 9, year_starts: 13 | year_starts must be",
                "kind: constant, mean_mm: 9, variability: -1 | variability must be",
                "kind: storms, mean_mm: 9, storms_per_year: 3, wet_months: [1], " + SEASON + " | Keep one of the two"
            })
    void badKeysAreRefused(String rain, String message) {
        assertThatThrownBy(() -> read(rain, "time.years=1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void keysWithNoEffectGetAWarning() throws IOException {
        assertThat(read("kind: constant, mean_mm: 9, variability: 2", "time.years=1")
                        .warningMessages())
                .singleElement()
                .asString()
                .contains("every year has the same rain");
        assertThat(read("kind: constant, mean_mm: 9, " + SEASON, "time.years=1", "land.model=lucdm")
                        .warningMessages())
                .singleElement()
                .asString()
                .contains("takes only each year's total");
        assertThat(read(record(false, "1980-01", "1985-01", "") + ", " + SEASON).warningMessages())
                .singleElement()
                .asString()
                .contains("has its own timing");
    }
}
