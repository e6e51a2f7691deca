package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.agents.people.PeopleFlow;
import eremos.agents.simulation.Simulation;
import eremos.common.input.InputFile;
import eremos.land.MassBudget;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each model, on patches, with households, under each kind of rain, through every event. */
@Tag("slow")
class EveryModelTest {
    private static final List<String> RAIN = List.of(
            "{kind: constant, mean_mm: 450, cycle: {amplitude_mm: 50, period_years: 4}}",
            "{kind: uniform, min_mm: 350, max_mm: 550}",
            "{kind: lognormal, mean_mm: 450, cv: 0.15, persistence: 0.3, correlation_km: 10}",
            "{kind: spells, mean_mm: 450, cv: 0.1, drought_factor: 0.8, drought_years: 2, gap_years: 3}",
            "{kind: storms, mean_mm: 450, storms_per_year: 30}",
            "{kind: record, file: rain.csv}");

    private static final String SCENARIO = """
            time: {start: 2000, years: 3}
            land:
              model: lucdm
              grid: {columns: 2, rows: 2, cell_m: 5000}
              patch: {points: 8, size_m: 3.2}
              initial: steady
              noise: 0.05
              seed_bank_t_km2: 0.1
              erosion: true
            climate: {rain: {kind: constant, mean_mm: 450}}
            people: {kind: households, density_km2: 2, agents: 40}
            regions:
              north: {rows: [0, 0]}
            events:
              - {from: 2000, years: 1, settlers_km2: 1}
              - {from: 2001, years: 1, rain_factor: 0.8}
              - {from: 2001, years: 1, aid_t_per_person: 0.5}
              - {from: 2002, fence: true, region: north}
              - {at: 2001.5, clear: 0.3, region: north}
              - {at: 2002, sow_t_km2: 10, region: north}
              - {from: 2002, set: {people.border_openness: 0}}
            """;

    static Stream<String[]> cases() {
        return BuiltIns.MODELS.names().stream().flatMap(model -> RAIN.stream().map(rain -> new String[] {model, rain}));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyPartActsAndTheBudgetsClose(String model, String rain, @TempDir Path folder) throws IOException {
        CliFixture cli = new CliFixture(folder);
        String record = cli.write("rain.csv", "year,rain_mm\n2000,480\n2001,390\n2002,510\n");
        List<ScenarioChange> changes = List.of(
                ScenarioChange.parse("land.model=" + model),
                ScenarioChange.parse("climate.rain=" + rain.replace("rain.csv", record)));
        InputFile file = InputFile.file(Path.of(cli.write("all.yaml", SCENARIO)));
        try (Simulation simulation =
                new Simulation(ScenarioReader.read(file, changes).setup(), 1)) {
            simulation.run();
            MassBudget biomass = simulation.land().biomassBudget();
            assertThat(simulation.land().meanBiomass()).isGreaterThan(20);
            assertThat(List.of("harvest", "cleared"))
                    .allSatisfy(flow -> assertThat(biomass.flows().get(flow)).isNegative());
            assertThat(List.of("sown", "seed_bank"))
                    .allSatisfy(flow -> assertThat(biomass.flows().get(flow)).isPositive());
            assertThat(simulation.population().total(PeopleFlow.SETTLERS)).isPositive();
            assertThat(simulation.population().peoplePerKm2(0))
                    .isLessThan(simulation.population().peoplePerKm2(3));
            for (MassBudget budget : Stream.concat(Stream.of(biomass), simulation.land().waterBudget().stream())
                    .toList()) {
                assertThat(Math.abs(budget.share(budget.residual()))).isLessThan(0.01);
            }
        }
    }
}
