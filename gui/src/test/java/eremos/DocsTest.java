package eremos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import eremos.api.ScenarioFile;
import eremos.cli.Main;
import eremos.study.scenario.BuiltIns;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's commands, links and example programs work. */
@Tag("slow")
class DocsTest {
    private static final Path TOP = Path.of(System.getProperty("eremos.top"));
    private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w*)\\n(.*?)```");
    private static final Pattern COMMAND = Pattern.compile("(?m)^(?:\\$ | {4})?(?:\\./)?eremos ([^#>|\\n]*)");
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(TOP.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(TOP.resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    private static List<List<String>> commands(String text) {
        return COMMAND.matcher(text.replace("\\\n", " "))
                .results()
                .map(line -> WORD.matcher(line.group(1))
                        .results()
                        .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                        .toList())
                .toList();
    }

    private String run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor())
                .as("%s%n%s", command.subList(Math.min(4, command.size() - 1), command.size()), output)
                .isZero();
        return output;
    }

    private String java(String program, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + TOP.resolve("jvm.options"),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                program));
        command.addAll(arguments);
        return run(command);
    }

    @ParameterizedTest
    @ValueSource(strings = {"first-study.md", "model-files.md", "first-livelihood.md"})
    void aWalkThroughRunsAsWritten(String page) throws IOException, InterruptedException {
        int ran = 0;
        for (MatchResult block : BLOCK.matcher(
                        Files.readString(TOP.resolve("docs").resolve(page)))
                .results()
                .toList()) {
            if (block.group(1).equals("yaml")) {
                Files.writeString(
                        folder.resolve(
                                block.group(2).lines().findFirst().orElseThrow().substring(2)),
                        block.group(2));
            }
            for (List<String> command : commands(block.group(2))) {
                java(Main.class.getName(), command);
                ran++;
            }
        }
        assertThat(ran).isGreaterThan(2);
    }

    /** Many of these take minutes, or need the reader's own files. Runs of built-in scenarios are checked as far as the start. */
    @ParameterizedTest
    @MethodSource("pages")
    void everyOtherCommandIsWellFormed(Path page) throws IOException {
        for (List<String> command : commands(Files.readString(page))) {
            // The command "cluster" is in a module that this one does not see.
            if (command.get(0).equals("cluster")
                    || command.stream().anyMatch(word -> word.matches("[A-Z]{3,}|\\[.*|.*[$…].*"))) {
                continue;
            }
            assertThatCode(() -> Main.commands().parseArgs(command.toArray(String[]::new)))
                    .as("%s", command)
                    .doesNotThrowAnyException();
            if (command.get(0).equals("run")
                    && BuiltIns.SCENARIOS.has(command.get(1))
                    && !command.toString().contains("checkpoint:")) {
                List<String> check = new ArrayList<>(List.of("check", command.get(1)));
                IntStream.range(2, command.size())
                        .filter(i -> command.get(i).equals("--set"))
                        .forEach(i -> check.addAll(command.subList(i, i + 2)));
                StringWriter said = new StringWriter();
                assertThat(Main.execute(new PrintWriter(said), new PrintWriter(said), check.toArray(String[]::new)))
                        .as("%s%n%s", command, said)
                        .isZero();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        Stream<Path> targets = Pattern.compile("]\\((?!https?:|#)([^)#]+)")
                .matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1)));
        assertThat(targets).allSatisfy(target -> assertThat(target).exists());
    }

    @Test
    void theJavaExampleCompilesAndRuns() throws IOException, InterruptedException {
        assertThat(java(TOP.resolve("examples/Closure.java").toString(), List.of()))
                .containsPattern("(?s)open: \\d+ people.*shut: \\d+ people.*no-people: [01]\\.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "read_results.py | python3 | -c | import pandas, xarray, netCDF4",
                "read_results.R | Rscript | -e | library(ncdf4)"
            })
    void theExamplesReadAResult(String example, String language, String flag, String imports)
            throws IOException, InterruptedException {
        Optional<String> program = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(path -> new File(path, language))
                .filter(File::canExecute)
                .map(File::toString)
                .filter(found -> succeeds(found, flag, imports))
                .findFirst();
        assumeTrue(program.isPresent(), "no " + language + " here can: " + imports);
        // Biomass starts at 120 in the north and 40 in the south, and halves each year.
        Files.writeString(
                folder.resolve("m.yaml"),
                "{name: m, fields: {B: {initial: 1, rate: -log(2) * B}}, biomass: {field: B, t_km2: 1}}");
        Files.writeString(folder.resolve("s.yaml"), """
time: {start: 1950, years: 2}
land: {model: m.yaml, grid: {columns: 3, rows: 2, cell_m: 1000}, initial: {B: {north: 120, south: 40}}}
climate: {rain: {kind: constant, mean_mm: 1}}
solver: {tolerance: 1e-6}
""");
        ScenarioFile.of(folder.resolve("s.yaml").toString()).runInto(folder.resolve("run"));
        assertThat(run(List.of(
                        program.orElseThrow(),
                        TOP.resolve("examples").resolve(example).toString(),
                        "run")))
                .contains("1951: 20.0 t/km2", "30.0 10.0");
    }

    private static boolean succeeds(String... command) {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException | InterruptedException e) {
            return false;
        }
    }
}
