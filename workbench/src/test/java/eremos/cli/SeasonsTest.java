package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Outcomes where rain has seasons. The scenario repeats one year of monthly rain. */
@Tag("slow")
class SeasonsTest {
    private static final String SCENARIO = NumericsTest.file("season.yaml");

    /** The mean of 2000 to 2019 after the same spin-up, from SciPy at a tolerance of 1e-10. */
    private static final double MEAN = 51.9894;

    private static final String DROUGHT = "events=[{from: 2005, years: 2, rain_factor: 0}]";

    @TempDir
    Path folder;

    private CliFixture cli;

    @BeforeEach
    void sitDown() {
        cli = new CliFixture(folder).withoutReports();
    }

    private static double number(JsonNode outcomes, String name) {
        return outcomes.get(name).asDouble();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=1",
                "output.every_years=5",
                "land.erosion=true",
                "time.spin_up_years=7.5",
                "solver={step_years: 0.002}",
                "land.patch={points: 4, size_m: 2}"
            })
    void aDrySeasonIsNoCollapseAndTheMeanIsOverTime(String setting) {
        JsonNode outcomes = cli.run(SCENARIO, setting).json().at("/outcomes");
        assertThat(outcomes.get("collapsed").asBoolean()).isFalse();
        assertThat(number(outcomes, "degraded_cell_years")).isZero();
        assertThat(number(outcomes, "mean_biomass_t_km2")).isCloseTo(MEAN, withinPercentage(0.1));
        assertThat(number(outcomes, "reference_biomass_t_km2")).isCloseTo(MEAN, withinPercentage(0.2));
        assertThat(number(outcomes, "lowest_biomass_t_km2")).isCloseTo(MEAN, withinPercentage(0.5));
    }

    /**
     * Without rain the grass dies at 5.5 a year from 42 t/km². So the twelve months to July 2005 still hold a wet season,
     * those to January 2006 hold 42 / 5.5, which is under a fifth of the mean, and the rain returns in May 2007.
     */
    @Test
    void aDroughtIsACollapseOnceItFillsTwelveMonths() {
        CliFixture.Result run = cli.run(SCENARIO, DROUGHT);
        JsonNode outcomes = run.json().at("/outcomes");
        assertThat(number(outcomes, "collapse_year")).isEqualTo(2006);
        assertThat(number(outcomes, "recovery_years")).isEqualTo(2);
        assertThat(number(outcomes, "degraded_cell_years")).isEqualTo(2);
        assertThat(run.out().replace('\n', ' ')).contains("mean of the last twelve months");
    }

    @Test
    void aStopWithinTheDroughtChangesNothing() throws IOException {
        CliFixture.Result stopped = cli.run(SCENARIO, DROUGHT, "--stop-at=2005.5");
        assertThat(cli.type("resume", stopped.folder().toString()).exit()).isZero();
        assertThat(ResultFiles.tables(stopped.folder()))
                .isEqualTo(ResultFiles.tables(cli.run(SCENARIO, DROUGHT).folder()));
    }

    @Test
    void theSpinUpGetsTheMeanSeasonsOfDailyRainAndOfStorms() throws IOException {
        int[] monthly = {0, 0, 0, 0, 20, 50, 150, 220, 100, 10, 0, 0};
        String daily = LocalDate.of(2000, 1, 1)
                .datesUntil(LocalDate.of(2004, 1, 1))
                .map(day -> day + "," + (day.getDayOfMonth() == 15 ? monthly[day.getMonthValue() - 1] : 0))
                .collect(Collectors.joining("\n", "date,rain_mm\n", "\n"));
        JsonNode record = cli.run(SCENARIO, "climate.rain.file=" + cli.write("daily.csv", daily))
                .json()
                .at("/outcomes");
        assertThat(number(record, "reference_biomass_t_km2")).isCloseTo(MEAN, withinPercentage(0.2));

        // So many storms are a steady rain from July to September.
        JsonNode storms = cli.run(
                        SCENARIO,
                        "time.years=20",
                        "climate.rain={kind: storms, mean_mm: 550, storms_per_year: 10000, wet_months: [7, 8, 9]}")
                .json()
                .at("/outcomes");
        assertThat(storms.get("collapsed").asBoolean()).isFalse();
        assertThat(number(storms, "reference_biomass_t_km2"))
                .isCloseTo(number(storms, "mean_biomass_t_km2"), withinPercentage(1));
    }

    @Test
    void runsWithOtherSeasonsDoNotShareASpinUp() throws IOException {
        String experiment =
                cli.write("seasons.yaml", """
                scenario: '%s'
                set: {time.years: 3}
                arms:
                  summer: {climate.rain: {kind: storms, mean_mm: 550, storms_per_year: 50, wet_months: [7, 8, 9]}}
                  winter: {climate.rain: {kind: storms, mean_mm: 550, storms_per_year: 50, wet_months: [1, 2, 3]}}
                """.formatted(Path.of(SCENARIO).toAbsolutePath()));
        Path out = folder.resolve("study");
        assertThat(cli.type("experiment", experiment, "--out", out.toString()).exit())
                .isZero();
        List<Map<String, String>> rows = ResultFiles.rows(out.resolve("runs.csv"));
        Path again = folder.resolve("again");
        assertThat(cli.type("replay", out.toString(), "1", "--out", again.toString())
                        .exit())
                .isZero();
        assertThat(ResultFiles.rows(again.resolve("runs.csv"))).containsExactly(rows.get(1));
    }

    /** Half a year without rain leaves exp(-6) of this grass. */
    @Test
    void seasonsThatComeLaterDoNotChangeAnEarlierVerdict() {
        String storms = "{kind: storms, mean_mm: 400, storms_per_year: 50}";
        JsonNode outcomes = cli.run(
                        NumericsTest.file("extinct.yaml"),
                        "events.drought.years=0.5",
                        "events.later={from: 9, set: {climate.rain: " + storms + "}}")
                .json()
                .at("/outcomes");
        assertThat(number(outcomes, "collapse_year")).isEqualTo(2.5);
    }

    /** The logistic curve from 100 towards 150 at a rate of 12 lags its limit by ln(1.5) / 12 years in all. */
    @Test
    void underEvenRainTheMeanIsOverTimeToo() {
        JsonNode outcomes = cli.run(NumericsTest.file("extinct.yaml"), "time.years=2", "events=[]")
                .json()
                .at("/outcomes");
        assertThat(number(outcomes, "mean_biomass_t_km2")).isCloseTo(150 * (2 - Math.log(1.5) / 12) / 2, within(0.01));
    }
}
