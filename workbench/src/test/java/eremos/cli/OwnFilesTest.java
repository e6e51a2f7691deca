package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.report.run.RunReport;
import eremos.study.folder.OutputTarget;
import eremos.study.run.CheckpointTimes;
import eremos.study.run.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The user's files among results: edited copies, links, and those that come while a run is stopped or under way. */
@Tag("slow")
class OwnFilesTest {
    @TempDir
    Path folder;

    private CommandCases commands;
    private CliFixture cli;
    private Path out;

    @BeforeEach
    void sitDown() throws IOException {
        commands = new CommandCases(folder.resolve("files"));
        cli = new CliFixture(folder);
        out = folder.resolve("out");
    }

    private CliFixture.Result succeed(Object... words) {
        CliFixture.Result reply = type(words);
        assertThat(reply.exit()).as(reply.err()).isZero();
        return reply;
    }

    private CliFixture.Result type(Object... words) {
        return cli.type(Stream.of(words).map(String::valueOf).toArray(String[]::new));
    }

    private void assertRefused(String name, Object... words) throws IOException {
        Map<String, String> before = ResultFiles.files(folder);
        CliFixture.Result reply = type(words);
        assertThat(reply.exit()).as(reply.err()).isEqualTo(2);
        assertThat(reply.err()).contains(out.resolve(name) + ": ", "Move or rename it");
        assertThat(ResultFiles.files(folder)).isEqualTo(before);
    }

    @Test
    void aFoldersOwnScenarioRunsAgainAndAnEditedOneIsKept() throws IOException {
        Map<String, String> first = commands.write("run", out);
        Path scenario = out.resolve("scenario.yaml");
        assertThat(succeed("run", scenario, "--out", out, "--force").err()).isEmpty();
        assertThat(ResultFiles.files(out)).isEqualTo(first);

        String edited = "# Why the seed is 4\n" + first.get("scenario.yaml").replace("seed: 3", "seed: 4");
        Files.writeString(scenario, edited);
        assertRefused("scenario.yaml", "run", cli.write("s.yaml", CliFixture.SMALL), "--out", out, "--force");
        assertThat(succeed("run", scenario, "--out", out, "--force").err()).contains("kept as " + scenario + ".kept.");
        assertThat(out.resolve("run.json")).content().contains("\"seed\": 4");

        ResultFiles.append(scenario, "# A second remark\n");
        succeed("run", scenario, "--out", out, "--force");
        assertThat(out.resolve("scenario.yaml.kept")).hasContent(edited);
        assertThat(out.resolve("scenario.yaml.kept-2")).content().contains("A second remark");
    }

    @Test
    void anEditedCopyOfAnInputIsUsedAndStaysTheUsers() throws IOException {
        commands.write("table", out);
        Path rain = out.resolve("inputs/rain.csv");
        String edited = Files.readString(rain).replace("2001,300", "2001,350");
        Files.writeString(rain, edited);
        ResultFiles.append(out.resolve("experiment.yaml"), "replicates: 2 # One was too few.\n");
        succeed("experiment", out.resolve("experiment.yaml"), "--out", out, "--force", "--stop-after", 1);
        succeed("resume", out);
        assertThat(ResultFiles.rows(out.resolve("runs.csv"))).hasSize(2 * 3 * 2);
        succeed("run", cli.write("s.yaml", CliFixture.SMALL), "--out", out, "--force");
        assertThat(rain).hasContent(edited);
        assertThat(out.resolve("experiment.yaml.kept")).content().contains("One was too few.");
    }

    @Test
    void theUsersOwnScenarioIsRefusedAndTheirInputsMayLieWhereTheCopiesGo() throws IOException {
        Path rain = Files.createDirectories(out.resolve("inputs")).resolve("rain.csv");
        Files.copy(folder.resolve("files/rain.csv"), rain);
        Path scenario = Files.writeString(
                out.resolve("scenario.yaml"),
                CliFixture.SMALL
                        .replace("1950", "2000")
                        .replace("constant, mean_mm: 500", "record, file: inputs/rain.csv"));
        assertRefused("scenario.yaml", "run", scenario, "--out", out, "--force");
        succeed("run", scenario, "--out", folder.resolve("another"), "--force");
        succeed("run", Files.move(scenario, out.resolve("mine.yaml")), "--out", out, "--force");
        succeed("run", cli.write("s.yaml", CliFixture.SMALL), "--out", out, "--force");
        assertThat(rain).hasSameBinaryContentAs(folder.resolve("files/rain.csv"));
    }

    @Test
    void aRunMayStartFromTheCheckpointOfTheFolderThatItReplaces() throws IOException {
        String small = cli.write("s.yaml", CliFixture.SMALL);
        succeed("run", small, "--out", out, "--stop-at", 1952);
        String from = "land.initial={checkpoint: '" + out.resolve("checkpoint.bin") + "'}";
        succeed("run", small, "--set", from, "--set", "time={years: 2}", "--out", out, "--force");
        assertThat(cli.run(small).column("biomass_t_km2"))
                .endsWith(new CliFixture.Result(0, "", "", out).column("biomass_t_km2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"series.csv", "scenario.yaml", "figures", "figures/rain.png"})
    void nothingIsWrittenOrRemovedThroughALink(String name) throws IOException {
        String small = cli.write("s.yaml", CliFixture.SMALL);
        succeed("run", small, "--out", out);
        Path target = Files.move(out.resolve(name), folder.resolve("elsewhere"));
        Files.createSymbolicLink(out.resolve(name), target);
        assertRefused(name, "run", small, "--set", "seed=9", "--out", out, "--force");

        Files.delete(out.resolve(name));
        Files.createSymbolicLink(out.resolve(name), folder.resolve("nothing"));
        assertRefused(name, "run", small, "--out", out, "--force");
        Files.delete(out.resolve(name));
        succeed("run", small, "--out", Files.createSymbolicLink(folder.resolve("link"), out), "--force");
    }

    @Test
    void aFolderUnderAFilesNameAndAFileUnderAFoldersNameAreRefused() throws IOException {
        String small = cli.write("s.yaml", CliFixture.SMALL);
        Files.createDirectories(out.resolve("series.csv"));
        assertRefused("series.csv", "run", small, "--out", out, "--force");
        Files.writeString(out.resolve("trials"), "mine");
        assertRefused("trials", "plant", folder.resolve("files/cases.yaml"), "--out", out, "--force");
    }

    @Test
    void aRecordCannotReachOutOfItsFolder() throws IOException {
        String small = cli.write("s.yaml", CliFixture.SMALL);
        succeed("run", small, "--out", out);
        ResultFiles.append(out.resolve(".eremos-files"), "../s.yaml RUNS BEGINS time\n");
        succeed("run", cli.write("t.yaml", CliFixture.SMALL), "--out", out, "--force");
        assertThat(Path.of(small)).hasContent(CliFixture.SMALL);
    }

    @Test
    void aFolderThatWasEmptiedOfAllButItsHiddenFilesNeedsNoForce() throws IOException {
        succeed("analyse", "states", "klausmeier", "--rain", 400, "--out", out);
        try (Stream<Path> files = Files.walk(out)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                if (!file.equals(out) && !file.getFileName().toString().startsWith(".")) {
                    Files.delete(file);
                }
            }
        }
        succeed("analyse", "states", "klausmeier", "--rain", 400, "--out", out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stopped-run/report.html", "stopped-experiment/summary.csv"})
    void aResumeRefusesAFileThatHasComeSinceTheStop(String file) throws IOException {
        out = folder.resolve("files").resolve(file).getParent();
        String name = Path.of(file).getFileName().toString();
        Files.createFile(out.resolve(".lock"));
        Files.writeString(out.resolve(name), "mine");
        assertRefused(name, "resume", out);
        assertRefused(name, "resume", out, "--repair");
        Files.move(out.resolve(name), out.resolve("mine"));
        succeed("resume", out);
    }

    @Test
    void aResumeLeavesTablesThatItsRunDoesNotWrite() throws IOException {
        succeed("run", cli.write("s.yaml", CliFixture.SMALL), "--out", out, "--stop-at", 1951);
        Path moves = Files.writeString(out.resolve("moves.csv"), "mine\n");
        Path draft = Files.writeString(out.resolve("checkpoint.bin.part"), "mine");
        Files.writeString(out.resolve("experiment.json"), "{}");
        succeed("resume", out, "--stop-at", 1952);
        ResultFiles.append(moves, "and more\n");
        succeed("resume", out);
        succeed("resume", out, "--repair");
        assertThat(moves).hasContent("mine\nand more\n");
        assertThat(draft).hasContent("mine");
    }

    @Test
    void aChangedResultIsPutBackOrRepairedAndAnEarlierCheckpointMayBePutBack() throws IOException {
        String small = cli.write("s.yaml", CliFixture.SMALL);
        Map<String, String> whole = cli.run(small).files();
        succeed("run", small, "--out", out, "--stop-at", 1951);
        byte[] earlier = Files.readAllBytes(out.resolve("checkpoint.bin"));
        succeed("resume", out, "--stop-at", 1952);
        Path series = out.resolve("series.csv");
        String sound = Files.readString(series);
        ResultFiles.append(series, "my sums\n");
        assertRefused("series.csv", "resume", out);
        Files.writeString(series, sound);
        Files.write(out.resolve("checkpoint.bin"), earlier);
        succeed("resume", out);
        assertThat(ResultFiles.files(out)).isEqualTo(whole);

        ResultFiles.append(series, "my sums\n");
        assertThat(succeed("resume", out, "--repair").err()).contains("kept as " + series + ".kept");
        assertThat(ResultFiles.files(out)).containsAllEntriesOf(whole);
        assertThat(out.resolve("series.csv.kept")).content().endsWith("my sums\n");
    }

    @Test
    void aJournalThatWasReplacedIsKeptByARepair() throws IOException {
        Map<String, String> whole = commands.write("table", out);
        Files.writeString(out.resolve("journal.bin"), "mine");
        succeed("resume", out, "--repair");
        assertThat(ResultFiles.files(out))
                .containsEntry("journal.bin.kept", "mine")
                .containsEntry("runs.csv", whole.get("runs.csv"));
    }

    @Test
    void aFileThatComesWhileTheRunIsUnderWayIsRefusedAtTheEnd() throws IOException {
        Path report = out.resolve("report.html");
        try (Run run = new Run(cli.readSmall(), 1).with(RunReport.WRITER)) {
            assertThatThrownBy(() -> run.into(OutputTarget.at(out, false), CheckpointTimes.NEVER, simulation -> {
                        try {
                            Files.writeString(report, "mine");
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    }))
                    .hasMessageContainingAll(report.toString(), "Move or rename it", "eremos resume");
        }
        assertThat(Files.move(report, out.resolve("mine.html"))).hasContent("mine");
        succeed("resume", out);
        assertThat(ResultFiles.files(out)).containsAllEntriesOf(cli.runSmall().files());
    }

    @ParameterizedTest
    @ValueSource(strings = {".eremos-files", "maps.nc", "checkpoint.bin"})
    void aKilledRunCanBeForced(String reached) throws Exception {
        String small = cli.write("s.yaml", CliFixture.SMALL);
        String[] endless = {"run", small, "--set", "time.years=100000", "--out", "" + out, "--checkpoint-every", "0"};
        ResultFiles.killWhen(
                ResultFiles.start(folder.resolve("log"), List.of(), endless),
                () -> Files.exists(out.resolve(reached)),
                () -> {});
        Path mine = Files.writeString(out.resolve("series.csv"), "year,rain\n");
        assertRefused("series.csv", "run", small, "--out", out, "--force");
        Files.delete(mine);
        succeed("run", small, "--out", out, "--force");
        assertThat(ResultFiles.files(out)).isEqualTo(cli.run(small).files());
    }

    @ParameterizedTest
    @ValueSource(strings = {".eremos-files", "runs.csv"})
    void aKilledShardCanBeForced(String reached) throws Exception {
        String file = cli.write("e.yaml", "scenario: lucdm-drought\nreplicates: 100000\n");
        ResultFiles.killWhen(
                ResultFiles.start(
                        folder.resolve("log"), List.of(), "experiment", file, "--shard", "1/2", "--out", "" + out),
                () -> Files.exists(out.resolve(reached)),
                () -> {});
        assertThat(commands.write("shard", out).keySet())
                .isEqualTo(commands.write("shard", folder.resolve("fresh")).keySet());
    }
}
