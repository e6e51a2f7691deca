package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs and an experiment that the first release stopped halfway, with households, regions, moves, patches and early warnings.
 * The folder {@code finished} holds what that release gave when it was not stopped.
 */
@Tag("slow")
class FormatOneVillagesTest {
    @TempDir
    Path temporary;

    private Path folder;

    @BeforeEach
    void copyTheFiles() throws IOException {
        folder = ResultFiles.copy(Path.of("src/test/resources/format-1/villages"), temporary.resolve("files"));
    }

    private Path resume(String name, String... options) {
        Path stopped = folder.resolve(name);
        List<String> arguments = new ArrayList<>(List.of("resume", stopped.toString()));
        arguments.addAll(List.of(options));
        CliFixture.Result result = new CliFixture(folder).type(arguments.toArray(String[]::new));
        assertThat(result.exit()).as(result.err()).isZero();
        return stopped;
    }

    /** Numbers may differ by a thousandth, since the solver has changed. Counts of people then stay the same. */
    private void assertAgrees(Path table, String finished, String... skipped) throws IOException {
        List<Map<String, String>> expected = ResultFiles.rows(folder.resolve("finished/" + finished));
        List<Map<String, String>> actual = ResultFiles.rows(table);
        assertThat(actual).hasSameSizeAs(expected);
        for (int row = 0; row < expected.size(); row++) {
            for (Map.Entry<String, String> cell : expected.get(row).entrySet()) {
                String found = actual.get(row).get(cell.getKey());
                if (!cell.getValue().equals(found) && !List.of(skipped).contains(cell.getKey())) {
                    double value = Double.parseDouble(cell.getValue());
                    assertThat(Double.parseDouble(found))
                            .as("%s in row %d", cell.getKey(), row)
                            .isCloseTo(value, within(1e-3 * Math.abs(value)));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "lumped-run"})
    void aRunKeepsItsRowsAndEndsAsThatReleaseDid(String name) throws IOException {
        String begun = Files.readString(folder.resolve("stopped-" + name + "/series.csv"));
        // The first stop writes the migrated state in the present format, and the second reads it.
        resume("stopped-" + name, "--stop-at", "1960");
        Path run = resume("stopped-" + name);
        // The month is a new last column.
        assertThat(Files.readString(run.resolve("series.csv")).replaceAll(",(month|1|)\n", "\n"))
                .startsWith(begun);
        assertAgrees(run.resolve("series.csv"), name + "-series.csv");
        assertThat(Files.readString(run.resolve("report.html"))).contains("max=\"24\"", "Row 0, column 0");
    }

    @Test
    void householdsKeepTheirMovesAndTheRunItsMaps() throws IOException {
        String moves = Files.readString(folder.resolve("stopped-run/moves.csv"));
        Path run = resume("stopped-run");
        assertThat(Files.readString(run.resolve("moves.csv"))).startsWith(moves).contains("\n1973,");
        assertThat(run.resolve("geotiff/people_km2.tif")).isNotEmptyFile();
    }

    @Test
    void anExperimentKeepsItsRunsAndTheirEarlyWarnings() throws IOException {
        List<String> warnings = Files.readAllLines(folder.resolve("stopped-experiment/warnings.csv"));
        List<Map<String, String>> begun = ResultFiles.rows(folder.resolve("stopped-experiment/runs.csv"));
        resume("stopped-experiment", "--stop-after", "1");
        Path experiment = resume("stopped-experiment");
        List<Map<String, String>> rows = ResultFiles.rows(experiment.resolve("runs.csv"));
        for (int run = 0; run < begun.size(); run++) {
            assertThat(rows.get(run)).containsAllEntriesOf(begun.get(run));
        }
        assertThat(Files.readAllLines(experiment.resolve("warnings.csv"))).containsAll(warnings);
        // That release took the mean biomass from the ends of the ticks, and this one integrates it.
        assertAgrees(
                experiment.resolve("runs.csv"),
                "runs.csv",
                "mean_biomass_t_km2",
                "north.mean_biomass_t_km2",
                "south.mean_biomass_t_km2");
    }
}
