package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.report.experiment.ExperimentReportFiles;
import eremos.study.experiment.ExperimentStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ResumeTest {
    private static final String SCENARIO = """
            time: {start: 1950, years: 12, spin_up_years: 1}
            land:
              model: crust
              grid: {columns: 2, rows: 2, cell_m: 5000}
              patch: {points: 10, size_m: 0.6}
              initial: patchy
              seed_bank_t_km2: 0.1
            climate: {rain: {kind: uniform, min_mm: 100, max_mm: 400}}
            people: {density_km2: 25, agents: 100, border_openness: 0.5}
            regions: {north: {rows: [0, 0]}}
            events: [{from: 1953, to: 1957, clear: 0.9, region: north}]
            output: {every_years: 0.25, maps_every_years: 2, moves: true, indicators: true, geotiff: true}
            """;

    private static final String EXPERIMENT =
            "scenario: lucdm-drought\nset: {time.start: 1940, time.years: 40}\nvary: {climate.rain.factor: [0.7, 1]}\nreplicates: ";

    @TempDir
    Path folder;

    private CliFixture cli;
    private Path out;

    @BeforeEach
    void sitDown() {
        cli = new CliFixture(folder);
        out = folder.resolve("out");
    }

    private void succeed(String... arguments) {
        CliFixture.Result reply = cli.type(arguments);
        assertThat(reply.exit()).as(reply.err()).isZero();
    }

    private Map<String, String> unbroken(String command, String file) throws IOException {
        succeed(command, file, "--out", folder.resolve("whole").toString());
        return ResultFiles.tables(folder.resolve("whole"));
    }

    private void assertRefused(String... words) {
        CliFixture.Result reply = cli.type("resume", out.toString());
        assertThat(reply.exit()).isEqualTo(2);
        assertThat(reply.err()).contains(words);
    }

    private void assertResumesTo(Map<String, String> tables, String... options) throws IOException {
        succeed(Stream.concat(Stream.of("resume", out.toString()), Stream.of(options))
                .toArray(String[]::new));
        assertThat(ResultFiles.tables(out)).isEqualTo(tables);
    }

    @Test
    void aStoppedRunEndsWithTheSameBytes() throws IOException {
        String file = cli.write("s.yaml", SCENARIO);
        CliFixture.Result whole = cli.run(file);
        succeed("run", file, "--out", out.toString(), "--stop-at", "1950");
        succeed("resume", out.toString(), "--stop-at", "1955.5");
        assertThat(out.resolve("run.json")).content().contains("\"stopped\"", "\"time\": 1955.5");
        succeed("resume", out.toString());
        assertThat(new CliFixture.Result(0, "", "", out).files()).isEqualTo(whole.files());
        double moved = ResultFiles.rows(out.resolve("moves.csv")).stream()
                .filter(row -> !row.containsValue("outside"))
                .mapToDouble(row -> ResultFiles.number(row, "people"))
                .sum();
        assertThat(moved)
                .isPositive()
                .isEqualTo(whole.json().at("/outcomes/moved").asDouble());
    }

    @Test
    void aKilledRunAndOneOutOfRoomEndWithTheSameBytes() throws Exception {
        String file = cli.write("s.yaml", SCENARIO.replace("years: 12", "years: 60"));
        Map<String, String> whole = unbroken("run", file);
        Path log = folder.resolve("log");
        Process process =
                ResultFiles.start(log, List.of(), "run", file, "--out", out.toString(), "--checkpoint-every", "0");
        ResultFiles.killWhen(
                process,
                () -> Files.exists(out.resolve("checkpoint.bin")) && Files.size(out.resolve("series.csv")) > 3000,
                () -> assertRefused("another Eremos is writing"));
        ResultFiles.runOutOfRoom(log, 250, "resume", out.toString(), "--checkpoint-every", "0");
        assertResumesTo(whole);
    }

    @Test
    void damageToARunIsRefusedByName() throws IOException {
        String file = cli.write("s.yaml", CliFixture.SMALL);
        Map<String, String> whole = unbroken("run", file);
        succeed("run", file, "--out", out.toString(), "--stop-at", "1952");
        for (String name : List.of("checkpoint.bin", "maps.nc", "scenario.yaml")) {
            ResultFiles.flipByte(out.resolve(name), 100);
            assertRefused(out.resolve(name) + ": ");
            ResultFiles.flipByte(out.resolve(name), 100);
        }
        Files.write(out.resolve("checkpoint.bin"), new byte[10]);
        assertRefused("checkpoint.bin", "--repair");
        assertResumesTo(whole, "--repair");
    }

    @Test
    void aScenarioStartsFromACheckpoint() throws IOException {
        String file = cli.write("s.yaml", SCENARIO);
        CliFixture.Result whole = cli.run(file);
        succeed("run", file, "--out", out.toString(), "--stop-at", "1956");
        String from = "land.initial={checkpoint: '" + out.resolve("checkpoint.bin") + "'}";
        CliFixture.Result branch = cli.run(file, from, "time={years: 6}");
        for (String column : List.of("time", "biomass_t_km2", "people", "degraded_share")) {
            assertThat(whole.column(column)).endsWith(branch.column(column));
        }
        assertThat(branch.json().at("/budgets/people/residual").asDouble()).isZero();
        assertThat(cli.attempt(file, from, "time={years: 6}", "land.grid.rows=3")
                        .err())
                .contains("checkpoint.bin", "2 by 2", "2 by 3");
        assertThat(cli.attempt(file, from).err()).contains("time.start must be the checkpoint's year, 1956");
    }

    @Test
    void aKilledExperimentAndOneOutOfRoomEndWithTheSameBytes() throws Exception {
        String file = cli.write("e.yaml", EXPERIMENT + 800);
        Map<String, String> whole = unbroken("experiment", file);
        Path log = folder.resolve("log");
        ResultFiles.runOutOfRoom(log, 99, "experiment", file, "--out", out.toString());
        ResultFiles.killWhen(
                ResultFiles.start(log, List.of(), "resume", out.toString()),
                () -> Files.size(out.resolve("journal.bin")) > 100_000,
                () -> assertRefused("another Eremos is writing"));
        assertResumesTo(whole);
    }

    @Test
    void aJournalMayEndAnywhereButNotBeDamaged() throws IOException {
        String file = cli.write("e.yaml", EXPERIMENT + 2);
        Map<String, String> whole = unbroken("experiment", file);
        Path journal = ResultFiles.copy(folder.resolve("whole"), out).resolve("journal.bin");
        byte[] bytes = Files.readAllBytes(journal);
        for (int cut = 1; cut < bytes.length / 2; cut += cut < 20 ? 1 : 131) {
            Files.write(journal, Arrays.copyOf(bytes, bytes.length - cut));
            try (ExperimentStore store = ExperimentStore.open(out, ExperimentReportFiles.with(List.of()), false)) {
                assertThat(store.done())
                        .isEqualTo(4 - store.pending().cardinality())
                        .isBetween(1, 3);
            }
        }
        assertResumesTo(whole);
        Files.write(journal, Arrays.copyOf(bytes, bytes.length + 4096));
        assertResumesTo(whole);
        ResultFiles.flipByte(journal, bytes.length / 2);
        assertRefused("journal.bin", "damaged", "--repair");
        assertResumesTo(whole, "--repair");
    }

    @Test
    void aChangedExperimentIsRefusedByName() throws IOException {
        String file = cli.write("e.yaml", EXPERIMENT + 2);
        succeed("experiment", file, "--out", out.toString(), "--stop-after", "1");
        assertThat(out.resolve("report.html")).content().contains("Only 1 of the runs");
        cli.write("e.yaml", EXPERIMENT + 3);
        assertRefused(file, "has changed");
        Files.delete(Path.of(file));
        ResultFiles.flipByte(out.resolve("experiment.yaml"), 3);
        assertRefused(out.resolve("experiment.yaml").toString(), "has changed");
    }

    @Test
    void sixMillionRunsStartInASmallHeap() throws Exception {
        String file = cli.write("e.yaml", """
                scenario: lucdm-drought
                vary:
                  climate.rain.factor: {from: 0.501, to: 1.5, step: 0.001}
                  people.density_km2: {from: 0.1, to: 100, step: 0.1}
                  people.border_openness: {from: 0, to: 1, step: 0.2}
                """);
        Path log = folder.resolve("log");
        ResultFiles.killWhen(
                ResultFiles.start(log, List.of(), "experiment", file, "--out", out.toString()),
                () -> Files.exists(out.resolve("runs.csv"))
                        && Files.readAllLines(out.resolve("runs.csv")).size() > 20,
                () -> {});
        assertThat(log).content().contains("Making 6,000,000 runs");
    }
}
