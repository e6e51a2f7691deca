package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import eremos.common.input.InputFile;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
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
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A user's folder, and the commands typed in it. */
final class CliFixture {
    /** Three by two cells of LU-CDM's land, left alone for four years. */
    static final String SMALL = """
            time: {start: 1950, years: 4}
            land:
              model: lucdm
              grid: {columns: 3, rows: 2, cell_m: 1000}
            climate:
              rain: {kind: constant, mean_mm: 500}
            """;

    record Result(int exit, String out, String err, Path folder) {
        double[] column(String name) throws IOException {
            List<String> lines = Files.readAllLines(folder.resolve("series.csv"));
            int index = List.of(lines.get(0).split(",")).indexOf(name);
            return lines.stream()
                    .skip(1)
                    .map(line -> line.split(",", -1)[index])
                    .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
                    .toArray();
        }

        JsonNode json() {
            return JsonMapper.shared().readTree(folder.resolve("run.json"));
        }

        /** The contents of every file, by name. */
        Map<String, String> files() throws IOException {
            Map<String, String> files = new TreeMap<>();
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path file : all.filter(Files::isRegularFile).toList()) {
                    files.put(folder.relativize(file).toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
                }
            }
            return files;
        }
    }

    private final Path folder;
    private int runs;
    private boolean reports = true;

    CliFixture(Path folder) {
        this.folder = folder;
    }

    /** Leaves out the reports of runs, whose figures take far longer than a small run does. */
    CliFixture withoutReports() {
        reports = false;
        return this;
    }

    String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    Result type(String... arguments) {
        return type(folder, List.of(arguments));
    }

    private static Result type(Path results, List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
        return new Result(exit, out.toString(), err.toString(), results);
    }

    /** Runs a scenario into a new folder. An option without dashes is a --set. */
    Result attempt(String scenario, String... options) {
        Path results = folder.resolve("run" + runs++);
        List<String> arguments = new ArrayList<>(List.of("run", scenario, "--out", results.toString()));
        Arrays.stream(options)
                .forEach(option ->
                        arguments.addAll(option.startsWith("--") ? List.of(option) : List.of("--set", option)));
        if (!reports && !arguments.contains("--no-report")) {
            arguments.add("--no-report");
        }
        return type(results, arguments);
    }

    Result run(String scenario, String... options) {
        Result reply = attempt(scenario, options);
        assertThat(reply.exit()).as(reply.err()).isZero();
        return reply;
    }

    Result runSmall(String... options) throws IOException {
        return run(write("small.yaml", SMALL), options);
    }

    /** The small scenario with some keys set, read but not run. */
    Scenario readSmall(String... settings) throws IOException {
        return ScenarioReader.read(
                InputFile.file(Path.of(write("small.yaml", SMALL))),
                Arrays.stream(settings).map(ScenarioChange::parse).toList());
    }

    /** What another program prints. The test is skipped where it is not installed. */
    static String program(String... command) throws IOException, InterruptedException {
        boolean found = new File(command[0]).canExecute()
                || Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(path -> new File(path, command[0]).canExecute());
        assumeTrue(found, command[0] + " is not installed");
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    /** One band of a raster as GDAL reads it: x, y and the value of each cell, from the north-west. */
    static List<List<Double>> gdal(String raster, int band) throws IOException, InterruptedException {
        return program("gdal_translate", "-q", "-b", Integer.toString(band), "-of", "XYZ", raster, "/vsistdout/")
                .lines()
                .map(line -> Arrays.stream(line.split(" "))
                        .map(word -> Double.valueOf(word.replace("nan", "NaN")))
                        .toList())
                .toList();
    }

    /** Providers' own files are not kept in the project. -Deremos.samples names a folder of them, by kind. */
    static Path publicSamples(String kind) {
        String samples = System.getProperty("eremos.samples", "");
        assumeTrue(!samples.isEmpty(), "no -Deremos.samples was given");
        return Path.of(samples, kind);
    }
}
