package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that the first release wrote. Every later one must open and finish them, so they are never made again. */
@Tag("slow")
class FormatOneTest {
    @TempDir
    Path temporary;

    private Path folder;
    private CliFixture cli;

    @BeforeEach
    void copyTheFiles() throws IOException {
        folder = ResultFiles.copy(Path.of("src/test/resources/format-1"), temporary.resolve("files"));
        cli = new CliFixture(folder);
    }

    /** The logistic equation's solution at the end: the rate is 0.3 a year at 500 mm, and 4,000 mm fall. */
    private static double finalBiomass(double rainFactor) {
        // The table of wetness is flat above 1,000 mm.
        double rain = DoubleStream.of(500, 300, 700, 400, 600, 200, 800, 500)
                .map(mm -> Math.min(1000, rainFactor * mm))
                .sum();
        return 900 / (1 + 8 * Math.exp(-0.3 * rain / 500));
    }

    private Path resume(String name) {
        CliFixture.Result reply = cli.type("resume", folder.resolve(name).toString());
        assertThat(reply.exit()).as(reply.err()).isZero();
        return folder.resolve(name);
    }

    @Test
    void theScenarioRunsAndItsCheckpointGoesOn() throws IOException {
        CliFixture.Result fresh = cli.run(folder.resolve("scenario.yaml").toString());
        CliFixture.Result resumed = new CliFixture.Result(0, "", "", resume("stopped-run"));
        for (CliFixture.Result run : List.of(fresh, resumed)) {
            assertThat(run.column("biomass_t_km2")[8]).isCloseTo(finalBiomass(1), withinPercentage(0.1));
        }
        // These people's rates do not depend on the land, so the solver's arithmetic cannot change them.
        assertThat(resumed.column("people")).isEqualTo(fresh.column("people"));
        assertThat(resumed.files().get("moves.csv")).isEqualTo(fresh.files().get("moves.csv"));
    }

    /** That release took this run's dry seasons for a collapse. On 1 January SciPy gives 41.68 t/km². */
    @Test
    void aSeasonalRunGoesOnAndIsToldThatItsOutcomesWereJudgedOtherwise() throws IOException {
        Path run = folder.resolve("stopped-seasonal-run");
        CliFixture.Result reply = cli.type("resume", run.toString());
        assertThat(reply.exit()).as(reply.err()).isZero();
        assertThat(reply.err()).contains("could take a dry season for a collapse", "Run it again from the start");
        assertThat(new CliFixture.Result(0, "", "", run).column("biomass_t_km2")[8])
                .isCloseTo(41.68, withinPercentage(0.5));
        CliFixture.Result again = cli.run(run.resolve("scenario.yaml").toString());
        assertThat(again.json().at("/outcomes/collapsed").asBoolean()).isFalse();
    }

    /** The target is out of reach, so the plan sows its most, 10 t/km² a year, for both of its years. */
    @Test
    void thePlantingIsSolvedAndItsPlanIsCarriedOut() {
        Path fresh = folder.resolve("fresh");
        assertThat(cli.type("plant", folder.resolve("planting.yaml").toString(), "--out", fresh.toString())
                        .exit())
                .isZero();
        for (Path plan : List.of(fresh.resolve("plan.nc"), folder.resolve("plan.nc"))) {
            String event = "events.stored={plan: '" + plan + "'}";
            CliFixture.Result run = cli.run(folder.resolve("scenario.yaml").toString(), event);
            assertThat(run.json().at("/budgets/biomass/flows/sown").asDouble()).isCloseTo(20, withinPercentage(1e-6));
        }
    }

    @Test
    void theExperimentRunsAndItsJournalGoesOn() throws IOException {
        Path fresh = folder.resolve("fresh");
        assertThat(cli.type("experiment", folder.resolve("experiment.yaml").toString(), "--out", fresh.toString())
                        .exit())
                .isZero();
        List<Map<String, String>> begun = ResultFiles.rows(folder.resolve("stopped-experiment/runs.csv"));
        for (Path results : List.of(fresh, resume("stopped-experiment"))) {
            List<Map<String, String>> rows = ResultFiles.rows(results.resolve("runs.csv"));
            assertThat(rows)
                    .hasSize(20)
                    .allSatisfy(row -> assertThat(ResultFiles.number(row, "final_biomass_t_km2"))
                            .isCloseTo(
                                    finalBiomass(ResultFiles.number(row, "climate.rain.factor")),
                                    withinPercentage(0.1)));
            for (String column : List.of("seed", "arm", "point", "final_people", "north.emigrants")) {
                assertThat(rows.stream().map(row -> row.get(column)))
                        .as(column)
                        .startsWith(begun.stream().map(row -> row.get(column)).toArray(String[]::new));
            }
        }
    }
}
