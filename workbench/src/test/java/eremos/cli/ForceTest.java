package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What --force may replace, for every command that writes a folder. The names come from running the commands. */
@Tag("slow")
class ForceTest {
    private static final String RECORD = ".eremos-files";

    /** Whether a command writes these shows only as it runs, so it must keep them free. */
    private static final String POSSIBLE = "checkpoint.bin|(.*/)?figures/ensemble-(fan|survival|effects)-.*";

    private static final Map<String, Map<String, String>> FRESH = new HashMap<>();
    private static final Set<String> ALL_NAMES = new TreeSet<>();
    private static CommandCases commands;

    @TempDir
    Path out;

    @BeforeAll
    static void runEveryCommand(@TempDir Path folder) throws IOException {
        commands = new CommandCases(folder.resolve("inputs"));
        for (String command : CommandCases.names()) {
            FRESH.put(command, commands.write(command, folder.resolve(command), oneThread(command)));
            ALL_NAMES.addAll(FRESH.get(command).keySet());
        }
    }

    static List<String> commands() {
        return CommandCases.names();
    }

    private static String[] oneThread(String command) {
        return List.of("states", "branches").contains(command) ? new String[0] : new String[] {"--threads", "1"};
    }

    /** Leaves out the files that follow the order in which runs end, or name the folder, and the records of the latter. */
    private static Map<String, String> results(Map<String, String> files) {
        Map<String, String> results = new TreeMap<>(files);
        results.keySet().removeIf(name -> name.matches(".*journal.bin|.*trials/(experiment.json|" + RECORD + ")"));
        return results;
    }

    private Map<String, String> putOwn(Stream<String> names) throws IOException {
        Map<String, String> own = new TreeMap<>();
        for (String name : names.toList()) {
            own.put(name, "my own " + name);
            Files.createDirectories(out.resolve(name).getParent());
            Files.writeString(out.resolve(name), own.get(name));
        }
        return own;
    }

    /** Forces a command twice, which must be refused and change nothing. Returns the files that it names. */
    private List<String> refused(String command) throws IOException {
        Map<String, String> before = ResultFiles.files(out);
        CliFixture.Result reply = commands.force(command, out);
        assertThat(reply.exit()).as(reply.err()).isEqualTo(2);
        assertThat(reply.err()).contains("Move or rename");
        assertThat(reply.out()).isEmpty();
        assertThat(commands.force(command, out)).isEqualTo(reply);
        assertThat(ResultFiles.files(out)).isEqualTo(before);
        return before.keySet().stream()
                .filter(name ->
                        Stream.of(", ", ": ").anyMatch(end -> reply.err().contains(out.resolve(name) + end)))
                .toList();
    }

    private void moveAway(List<String> names, Map<String, String> own) throws IOException {
        for (String name : names) {
            Files.move(out.resolve(name), out.resolve(name + ".mine"));
            own.put(name + ".mine", own.remove(name));
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aUsersFileUnderEveryNameThatEremosWritesStaysUnchanged(String command) throws IOException {
        Map<String, String> own = putOwn(Stream.concat(
                ALL_NAMES.stream().flatMap(name -> Stream.of(name, name + ".part")),
                Stream.of("figures/ensemble-mine.png", "figures/map-1-mine.png", "inputs/mine.csv")));
        List<String> written = FRESH.get(command).keySet().stream()
                .filter(name -> !name.endsWith(".lock"))
                .toList();
        for (long left = written.stream().filter(name -> name.endsWith(RECORD)).count(); left > 0; left--) {
            List<String> named = refused(command);
            assertThat(named).singleElement().asString().endsWith(RECORD);
            moveAway(named, own);
        }
        List<String> named = refused(command);
        assertThat(named)
                .containsAll(
                        written.stream().filter(name -> !name.endsWith(RECORD)).toList())
                .allMatch(name -> written.contains(name) || name.matches(POSSIBLE));

        moveAway(named, own);
        assertThat(commands.write(command, out)).containsAllEntriesOf(own);
        Map<String, String> files = commands.write(command, out);
        assertThat(files).containsAllEntriesOf(own);
        Map<String, String> fresh = results(FRESH.get(command));
        fresh.keySet().removeIf(name -> name.endsWith(".lock"));
        assertThat(files).containsAllEntriesOf(fresh);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aResultThatWasEditedIsRefused(String command) throws IOException {
        Map<String, String> edited = commands.write(command, out);
        edited.keySet().removeIf(name -> name.endsWith(".lock") || name.endsWith(RECORD));
        for (String name : edited.keySet()) {
            ResultFiles.append(out.resolve(name), "# my remark\n");
        }
        assertThat(refused(command)).containsExactlyInAnyOrderElementsOf(edited.keySet());
    }

    /** Pages, pictures and three long tables are cut short in the archive, and the paths of originals are invented. */
    private void unpackFirstRelease(String command) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(Path.of("src/test/resources/format-1/folders.zip"))) {
            Files.delete(out);
            ResultFiles.copy(zip.getPath(command), out);
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aFolderOfTheFirstReleaseIsReplacedButForTheUsersFiles(String command) throws IOException {
        unpackFirstRelease(command);
        Map<String, String> own = putOwn(Stream.concat(
                ALL_NAMES.stream()
                        .filter(name -> !FRESH.get(command).containsKey(name) && !name.matches(POSSIBLE))
                        .filter(name -> !name.endsWith(RECORD)),
                Stream.of("figures/mine.png", "geotiff/mine.tif", "inputs/mine.csv")));
        Map<String, String> expected = new TreeMap<>(FRESH.get(command));
        expected.putAll(own);
        commands.write(command, out);
        assertThat(results(commands.write(command, out))).isEqualTo(results(expected));
    }

    @Test
    void theFirstReleasesFilesGoWhenTheNewResultHasNoneOfTheirNames() throws IOException {
        for (String command : List.of("run", "stopped", "experiment", "table", "morris", "replay")) {
            out = Files.createTempDirectory(out, command);
            unpackFirstRelease(command);
            Files.copy(
                    ResultFiles.files(out).keySet().stream()
                            .filter(name -> name.endsWith(".png"))
                            .map(out::resolve)
                            .findFirst()
                            .orElseThrow(),
                    out.resolve("figures/mine.png"));
            Map<String, String> files = commands.write("shard", out);
            assertThat(files.remove("figures/mine.png")).isNotNull();
            assertThat(results(files)).as(command).isEqualTo(results(FRESH.get("shard")));
        }
    }

    @Test
    void aUsersFileInPlaceOfOneOfTheFirstReleasesIsRefused() throws IOException {
        unpackFirstRelease("run");
        List<String> names = List.of("figures/rain.png", "geotiff/B.tif", "report.html", "scenario.yaml", "series.csv");
        putOwn(names.stream());
        assertThat(refused("run")).isEqualTo(names);
    }

    @Test
    void aFileThatComesBetweenTwoKindsOfResultStaysAndIsThenRefused() throws IOException {
        commands.write("experiment", out);
        assertThat(commands.write("run", out)).isEqualTo(FRESH.get("run"));
        Map<String, String> own = putOwn(Stream.of("summary.csv"));
        for (String command : List.of("replay", "shard", "states", "plant", "stopped")) {
            assertThat(commands.write(command, out)).containsAllEntriesOf(own);
        }
        assertThat(refused("experiment")).containsExactly("summary.csv");
    }

    @Test
    void anAnalysisLeavesTheRunThatIsInItsFolder() throws IOException {
        Map<String, String> run = commands.write("run", out);
        run.keySet().removeAll(List.of("report.html", RECORD));
        assertThat(commands.write("states", out)).containsAllEntriesOf(run);
    }
}
