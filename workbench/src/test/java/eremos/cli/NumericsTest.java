package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.input.InputFile;
import eremos.land.Land;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Users' own stiff models at default settings, and the number of agents. */
@Tag("slow")
class NumericsTest {
    @TempDir
    Path folder;

    private CliFixture cli;

    static String file(String name) {
        return Path.of("src/test/resources/numerics", name).toString();
    }

    @BeforeEach
    void sitDown() {
        cli = new CliFixture(folder);
    }

    @Test
    void grassComesBackAfterTwoYearsWithoutRain() throws IOException {
        CliFixture.Result run = cli.run(file("extinct.yaml"));
        assertThat(run.column("biomass_t_km2")[4]).isCloseTo(150 * Math.exp(-24), withinPercentage(0.1));
        assertThat(run.column("biomass_t_km2")[12]).isCloseTo(150, withinPercentage(0.1));
        assertThat(run.err()).doesNotContain("warning");
    }

    /** The values are SciPy's. */
    @Test
    void rietkerksPlantsComeBackOnTime() throws IOException {
        CliFixture.Result run = cli.run(file("r-dr.yaml"), "events.drought.rain_factor=0.4", "output.every_years=0.05");
        double[] plants = run.column("biomass_t_km2");
        int halfBack = IntStream.range(60, plants.length)
                .filter(row -> plants[row] > plants[0] / 2)
                .findFirst()
                .orElseThrow();
        assertThat(run.column("time")[halfBack] - 3).isCloseTo(1.4, within(0.06));
        assertThat(plants[60]).isCloseTo(2.5e-10, within(0.05e-10));
        assertThat(plants[plants.length - 1]).isCloseTo(20.27, within(0.005));
    }

    @Test
    void aDroughtTooDeepForTheNumbersWarnsUntilTheModelHasAThreshold() throws IOException {
        String[] deep = {"time.years=120", "events.drought.years=60"};
        assertThat(cli.run(file("extinct.yaml"), deep).err())
                .contains("year of recovery cannot be trusted", "extinct_below");
        String model = cli.write("mortal.yaml", """
                name: grass
                fields:
                  G: {initial: 100, rate: 0.06 * rain * G * (1 - G / 300) - 12 * G, extinct_below: 1e-6}
                biomass: {field: G, t_km2: 1}
                """);
        CliFixture.Result cured = cli.run(file("extinct.yaml"), deep[0], deep[1], "land.model=" + model);
        assertThat(cured.err()).doesNotContain("warning");
        assertThat(cured.column("biomass_t_km2")[120]).isZero();
    }

    @Test
    void stepsThatAreTooLongWarnAcrossACheckpointUntilTheSolverKeyGoes() throws IOException {
        for (String solver : List.of("{step_years: 0.25}", "{method: euler, step_years: 0.125}")) {
            CliFixture.Result stopped = cli.run(file("extinct.yaml"), "solver=" + solver, "--stop-at=11");
            assertThat(cli.type("resume", stopped.folder().toString()).err()).contains("solver.step_years");
            assertThat(stopped.files().get("report.html")).contains("solver.step_years");
        }
        assertThat(cli.run(file("extinct.yaml"), "solver={step_years: 0.01}").err())
                .doesNotContain("warning");
    }

    /** The biomass of every cell, at each output time. */
    private static List<double[]> maps(String name, String... settings) {
        Scenario scenario = ScenarioReader.read(
                InputFile.file(Path.of(file(name))),
                Stream.of(settings).map(ScenarioChange::parse).toList());
        List<double[]> maps = new ArrayList<>();
        try (Simulation simulation = new Simulation(scenario.setup(), 1)) {
            Land land = simulation.land();
            simulation.addObserver(
                    state -> maps.add(IntStream.range(0, land.landscape().grid().cells())
                            .mapToDouble(land::biomass)
                            .toArray()));
            simulation.run();
        }
        return maps;
    }

    private static double spread(double[] map) {
        double mean = CellValues.mean(map);
        return Math.sqrt(Arrays.stream(map)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
    }

    /** Explicit Euler steps share nothing with the implicit method. These are stable, and within 0.3% of the limit. */
    @Test
    void aPatternGrowsFromNoiseOnTime() {
        List<double[]> ours = maps("r-noise.yaml", "time.years=2");
        List<double[]> euler = maps("r-noise.yaml", "time.years=2", "solver={method: euler, step_years: 0.00002}");
        assertThat(spread(euler.get(4))).isGreaterThan(50 * spread(euler.get(0)));
        for (int tick = 1; tick < euler.size(); tick++) {
            assertThat(CellValues.mean(ours.get(tick)))
                    .isCloseTo(CellValues.mean(euler.get(tick)), withinPercentage(0.5));
            assertThat(spread(ours.get(tick))).isCloseTo(spread(euler.get(tick)), withinPercentage(2));
        }
    }

    /** The mean size of the second difference in time, over the last half year. A steady drift has none. */
    private static double pulse(List<double[]> maps) {
        return IntStream.range(maps.size() - 25, maps.size())
                .mapToDouble(at -> spread(CellValues.sum(
                        CellValues.sum(maps.get(at), maps.get(at - 2)), CellValues.scaled(maps.get(at - 1), -2))))
                .average()
                .orElseThrow();
    }

    @Test
    void theClimateModelsSpotsAreAsStillAsAtATightTolerance() {
        List<double[]> usual = maps("clim-s.yaml", "output.every_years=0.02");
        List<double[]> tight = maps("clim-s.yaml", "output.every_years=0.02", "solver.tolerance=0.00001");
        assertThat(pulse(usual)).isLessThan(1.5 * pulse(tight)).isLessThan(1e-4 * spread(usual.get(150)));
        assertThat(CellValues.mean(usual.get(150))).isCloseTo(CellValues.mean(tight.get(150)), withinPercentage(0.1));
    }

    @Test
    void theDefaultAgentsFollowTheGridAndTooFewAreToldHowManyAreNeeded() {
        String[] lean = {"output.maps_every_years=10", "people.agents=20000"};
        CliFixture.Result few = cli.run(file("wide.yaml"), lean);
        assertThat(few.err()).contains("20,000 agents are too few", "at least 400000");
        assertThat(few.json().at("/outcomes/famine_deaths").asDouble()).isGreaterThan(10_000);
        for (CliFixture.Result run : List.of(
                cli.run(file("wide.yaml"), lean[0]), cli.run(file("wide.yaml"), lean[0], "people.agents=400000"))) {
            JsonNode outcomes = run.json().at("/outcomes");
            assertThat(run.err()).doesNotContain("warning");
            assertThat(outcomes.get("famine_deaths").asDouble()).isZero();
            assertThat(outcomes.get("degraded_cell_years").asDouble()).isZero();
        }
    }

    @Test
    void agentsAreCountedForTheCellsWherePeopleLiveAndNeverOutnumberHouseholds() throws IOException {
        String grid = "land.grid={columns: 100, rows: 100, cell_m: 10000}";
        assertThat(cli.readSmall("people={density_km2: 5}").setup().people().agents())
                .isEqualTo(20_000);
        assertThat(cli.readSmall(grid, "people={density_km2: 5}")
                        .setup()
                        .people()
                        .agents())
                .isEqualTo(400_000);
        // Each cell has 5 households.
        assertThat(cli.readSmall(grid, "people={density_km2: 0.3, agents: 50000}")
                        .warnings())
                .isEmpty();
        String settlers = "events=[{at: 1951, settlers_km2: 5, region: {rows: [0, 9]}}]";
        assertThat(cli.readSmall(grid, "people={density_km2: 0, agents: 9000}", settlers)
                        .warningMessages())
                .singleElement()
                .asString()
                .contains("at least 10000");
    }
}
