package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.cli.CliFixture.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The commands on the rangeland model, whose biomass is two fields. The expected values are from SciPy. */
@Tag("slow")
class RangelandRunTest {
    private CliFixture cli;
    private String site;

    @BeforeEach
    void writeSite(@TempDir Path folder) throws IOException {
        cli = new CliFixture(folder);
        site = cli.write("site.yaml", """
                time: {years: 30, ticks_per_year: 12}
                land: {model: rangeland, grid: {columns: 1, rows: 1, cell_m: 1000}}
                climate: {rain: {kind: constant, mean_mm: 350, season: [0, 0, 0, 0, 20, 50, 150, 220, 100, 10, 0, 0]}}
                output: {every_months: 1}
                """);
    }

    private JsonNode json(String... command) {
        Result reply = cli.type(command);
        assertThat(reply.exit()).as(reply.err()).isZero();
        return JsonMapper.shared().readTree(reply.out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=1",
                "solver={step_years: 0.001}",
                "solver={method: euler, step_years: 0.00005}",
                "land.patch={points: 4, size_m: 2}"
            })
    void theSeriesHasTheTotalAndItsCover(String setting) throws IOException {
        Result run = cli.run(site, setting, "--no-report");
        int august = 29 * 12 + 8;
        assertThat(run.column("biomass_t_km2")[august]).isCloseTo(103.491, withinPercentage(0.1));
        assertThat(run.column("mean_G")[august]).isCloseTo(48.317, withinPercentage(0.1));
        assertThat(run.column("cover")[august]).isCloseTo(103.491 / 163.491, withinPercentage(0.1));
    }

    @Test
    void aRunThatIsStoppedInTheRainsGoesOnUnchanged() throws IOException {
        String[] grazed = {
            "time.years=3",
            "land.grid.columns=3",
            "land.noise=0.2",
            "people={density_km2: 10, agents: 60}",
            "--no-report"
        };
        String[] stopping = Arrays.copyOf(grazed, grazed.length + 1);
        stopping[grazed.length] = "--stop-at=1.5";
        Result stopped = cli.run(site, stopping);
        assertThat(cli.type("resume", stopped.folder().toString()).exit()).isZero();
        assertThat(ResultFiles.tables(stopped.folder()))
                .isEqualTo(ResultFiles.tables(cli.run(site, grazed).folder()));
    }

    @Test
    void underEvenRainTheGrassTipsAtAFoldAndDoesNotReturn() {
        JsonNode points = json("analyse", "branches", "rangeland", "--vary=rain=0:800", "--json")
                .get("points");
        assertThat(points).hasSize(1);
        assertThat(points.at("/0/value").asDouble()).isCloseTo(172.2587, within(1e-3));
        JsonNode levels = json(
                        "analyse",
                        "hysteresis",
                        site,
                        "--vary=rain=350:150",
                        "--steps=2",
                        "--years=100",
                        "--set=climate.rain.season=null",
                        "--set=land.initial=steady",
                        "--json")
                .get("steps");
        assertThat(levels.at("/0/biomass_t_km2").asDouble()).isCloseTo(164.2653, withinPercentage(0.01));
        assertThat(levels.at("/4/biomass_t_km2").asDouble()).isLessThan(1);
    }

    @Test
    void atSadoreTheGrassPeaksAfterTheRainsAndFailsIn1984() throws IOException {
        Path record = CliFixture.publicSamples("rain").resolve("sadore.xlsx");
        Result run = cli.run(
                site,
                "time={start: 1983, years: 31, spin_up_years: 30, ticks_per_year: 12}",
                "climate.rain=null",
                "climate.rain={kind: record, file: '" + record + "', gaps: climatology}",
                "--no-report");
        double[] biomass = run.column("biomass_t_km2");
        double[] growth = new double[31];
        for (int year = 0; year < growth.length; year++) {
            int first = 12 * year;
            int month = IntStream.rangeClosed(6, 12)
                    .boxed()
                    .max(Comparator.comparingDouble(end -> biomass[first + end]))
                    .orElseThrow();
            growth[year] = biomass[first + month]
                    - Arrays.stream(biomass, first, first + month).min().orElseThrow();
            if (1983 + year != 1984) {
                assertThat(month).isBetween(9, 10);
                assertThat(biomass[first + month]).isBetween(195.0, 330.0);
            }
        }

        assertThat(growth[1])
                .isEqualTo(Arrays.stream(growth).min().orElseThrow())
                .isLessThan(0.5 * Arrays.stream(growth).average().orElseThrow());
        JsonNode outcomes = run.json().at("/outcomes");
        assertThat(outcomes.get("collapsed").asBoolean()).isFalse();
        assertThat(outcomes.get("degraded_cell_years").asDouble()).isZero();
    }
}
