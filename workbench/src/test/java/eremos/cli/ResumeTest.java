package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.experiment.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    private Desk desk;
    private Path out;

    @BeforeEach
    void sitDown() {
        desk = new Desk(folder);
        out = folder.resolve("out");
    }

    private void succeed(String... arguments) {
        Desk.Reply reply = desk.type(arguments);
        assertThat(reply.exit()).as(reply.err()).isZero();
    }

    private Map<String, String> unbroken(String command, String file) throws IOException {
        succeed(command, file, "--out", folder.resolve("whole").toString());
        return Lab.tables(folder.resolve("whole"));
    }

    private void assertRefused(String... words) {
        Desk.Reply reply = desk.type("resume", out.toString());
        assertThat(reply.exit()).isEqualTo(2);
        assertThat(reply.err()).contains(words);
    }

    private void assertResumesTo(Map<String, String> tables, String... options) throws IOException {
        succeed(Stream.concat(Stream.of("resume", out.toString()), Stream.of(options))
                .toArray(String[]::new));
        assertThat(Lab.tables(out)).isEqualTo(tables);
    }

    @Test
    void aStoppedRunEndsWithTheSameBytes() throws IOException {
        String file = desk.write("s.yaml", SCENARIO);
        Desk.Reply whole = desk.run(file);
        succeed("run", file, "--out", out.toString(), "--stop-at", "1950");
        succeed("resume", out.toString(), "--stop-at", "1955.5");
        assertThat(out.resolve("run.json")).content().contains("\"stopped\"", "\"time\": 1955.5");
        succeed("resume", out.toString());
        assertThat(new Desk.Reply(0, "", "", out).files()).isEqualTo(whole.files());
        double moved = Lab.rows(out.resolve("moves.csv")).stream()
                .filter(row -> !row.containsValue("outside"))
                .mapToDouble(row -> Lab.number(row, "people"))
                .sum();
        assertThat(moved)
                .isPositive()
                .isEqualTo(whole.json().at("/outcomes/moved").asDouble());
    }

    @Test
    void aKilledRunAndOneOutOfRoomEndWithTheSameBytes() throws Exception {
        String file = desk.write("s.yaml", SCENARIO.replace("years: 12", "years: 60"));
        Map<String, String> whole = unbroken("run", file);
        Path log = folder.resolve("log");
        Process process = Lab.start(log, List.of(), "run", file, "--out", out.toString(), "--checkpoint-every", "0");
        Lab.killWhen(
                process,
                () -> Files.exists(out.resolve("checkpoint.bin")) && Files.size(out.resolve("series.csv")) > 3000,
                () -> assertRefused("another Eremos is writing"));
        Lab.runOutOfRoom(log, 250, "resume", out.toString(), "--checkpoint-every", "0");
        assertResumesTo(whole);
    }

    @Test
    void damageToARunIsRefusedByName() throws IOException {
        String file = desk.write("s.yaml", Desk.SMALL);
        Map<String, String> whole = unbroken("run", file);
        succeed("run", file, "--out", out.toString(), "--stop-at", "1952");
        for (String name : List.of("checkpoint.bin", "maps.nc", "scenario.yaml")) {
            Lab.flipByte(out.resolve(name), 100);
            assertRefused(out.resolve(name) + ": ");
            Lab.flipByte(out.resolve(name), 100);
        }
        Files.write(out.resolve("checkpoint.bin"), new byte[10]);
        assertRefused("checkpoint.bin", "--repair");
        assertResumesTo(whole, "--repair");
    }

    @Test
    void aScenarioStartsFromACheckpoint() throws IOException {
        String file = desk.write("s.yaml", SCENARIO);
        Desk.Reply whole = desk.run(file);
        succeed("run", file, "--out", out.toString(), "--stop-at", "1956");
        String from = "land.initial={checkpoint: '" + out.resolve("checkpoint.bin") + "'}";
        Desk.Reply branch = desk.run(file, from, "time={years: 6}");
        for (String column : List.of("time", "biomass_t_km2", "people", "degraded_share")) {
            assertThat(whole.column(column)).endsWith(branch.column(column));
        }
        assertThat(branch.json().at("/budgets/people/residual").asDouble()).isZero();
        assertThat(desk.attempt(file, from, "time={years: 6}", "land.grid.rows=3")
                        .err())
                .contains("checkpoint.bin", "2 by 2", "2 by 3");
        assertThat(desk.attempt(file, from).err()).contains("time.start must be the checkpoint's year, 1956");
    }

    @Test
    void aKilledExperimentAndOneOutOfRoomEndWithTheSameBytes() throws Exception {
        String file = desk.write("e.yaml", EXPERIMENT + 800);
        Map<String, String> whole = unbroken("experiment", file);
        Path log = folder.resolve("log");
        Lab.runOutOfRoom(log, 99, "experiment", file, "--out", out.toString());
        Lab.killWhen(
                Lab.start(log, List.of(), "resume", out.toString()),
                () -> Files.size(out.resolve("journal.bin")) > 100_000,
                () -> assertRefused("another Eremos is writing"));
        assertResumesTo(whole);
    }

    @Test
    void aJournalMayEndAnywhereButNotBeDamaged() throws IOException {
        String file = desk.write("e.yaml", EXPERIMENT + 2);
        Map<String, String> whole = unbroken("experiment", file);
        Path journal = Lab.copy(folder.resolve("whole"), out).resolve("journal.bin");
        byte[] bytes = Files.readAllBytes(journal);
        for (int cut = 1; cut < bytes.length / 2; cut += cut < 20 ? 1 : 131) {
            Files.write(journal, Arrays.copyOf(bytes, bytes.length - cut));
            try (Study study = Study.open(out, List.of(), false)) {
                assertThat(study.done())
                        .isEqualTo(4 - study.pending().cardinality())
                        .isBetween(1, 3);
            }
        }
        assertResumesTo(whole);
        Files.write(journal, Arrays.copyOf(bytes, bytes.length + 4096));
        assertResumesTo(whole);
        Lab.flipByte(journal, bytes.length / 2);
        assertRefused("journal.bin", "damaged", "--repair");
        assertResumesTo(whole, "--repair");
    }

    @Test
    void aChangedExperimentIsRefusedByName() throws IOException {
        String file = desk.write("e.yaml", EXPERIMENT + 2);
        succeed("experiment", file, "--out", out.toString(), "--stop-after", "1");
        assertThat(out.resolve("report.html")).content().contains("Only 1 of the runs");
        desk.write("e.yaml", EXPERIMENT + 3);
        assertRefused(file, "has changed");
        Files.delete(Path.of(file));
        Lab.flipByte(out.resolve("experiment.yaml"), 3);
        assertRefused(out.resolve("experiment.yaml").toString(), "has changed");
    }

    @Test
    void sixMillionRunsStartInASmallHeap() throws Exception {
        String file = desk.write("e.yaml", """
                scenario: lucdm-drought
                vary:
                  climate.rain.factor: {from: 0.501, to: 1.5, step: 0.001}
                  people.density_km2: {from: 0.1, to: 100, step: 0.1}
                  people.border_openness: {from: 0, to: 1, step: 0.2}
                """);
        Path log = folder.resolve("log");
        Lab.killWhen(
                Lab.start(log, List.of(), "experiment", file, "--out", out.toString()),
                () -> Files.exists(out.resolve("runs.csv"))
                        && Files.readAllLines(out.resolve("runs.csv")).size() > 20,
                () -> {});
        assertThat(log).content().contains("Making 6,000,000 runs");
    }
}
