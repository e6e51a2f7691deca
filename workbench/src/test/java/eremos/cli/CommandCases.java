package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A small case of every command that writes a folder, by the name of its folder in format-1/folders.zip. */
final class CommandCases {
    private static final Map<String, String> LINES = new LinkedHashMap<>();

    static {
        LINES.put("run", "run @scenario.yaml --geotiff --set output.indicators=true");
        LINES.put("stopped", "run @scenario.yaml --stop-at 2003");
        LINES.put("experiment", "experiment @experiment.yaml --set warnings={} --set migration=people");
        LINES.put("table", "experiment @table.yaml");
        LINES.put("morris", "experiment @morris.yaml");
        LINES.put("shard", "experiment @experiment.yaml --shard 1/2");
        LINES.put("merge", "merge @stopped-experiment --partial");
        LINES.put("replay", "replay @stopped-experiment 1");
        LINES.put("plant", "plant @cases.yaml");
        LINES.put("states", "analyse states klausmeier --rain 400 --slope 0.1");
        LINES.put("branches", "analyse branches klausmeier --vary rain=0:500");
        LINES.put("hysteresis", "analyse hysteresis lucdm-drought --vary rain=400:200 --steps 2 --years 2");
        LINES.put("validate", "validate --only kraenkel");
    }

    private final Path inputs;
    private final CliFixture cli;

    /** Puts the commands' inputs into a new folder. */
    CommandCases(Path folder) throws IOException {
        inputs = ResultFiles.copy(Path.of("src/test/resources/format-1"), folder);
        cli = new CliFixture(inputs);
        cli.write("table.csv", "climate.rain.factor,land.parameters.r\n0.5,0.2\n1,0.3\n");
        cli.write("table.yaml", """
                scenario: scenario.yaml
                design: {table: table.csv}
                arms: {a: {}, b: {people.kind: none}, c: {people.border_openness: 0}}
                """);
        cli.write("morris.yaml", """
                scenario: scenario.yaml
                design: morris
                samples: 2
                vary: {climate.rain.factor: {from: 0.5, to: 1}, land.parameters.r: {from: 0.1, to: 0.3}}
                """);
        cli.write("cases.yaml", Files.readString(inputs.resolve("planting.yaml")) + """
                cases: {a: {}, b: {}}
                trials: {replicates: 1, rain: {kind: record, file: rain.csv}}
                """);
    }

    static List<String> names() {
        return List.copyOf(LINES.keySet());
    }

    /** Gives a command with --force. */
    CliFixture.Result force(String name, Path out, String... more) {
        Stream<String> words = Stream.of(LINES.get(name).split(" "))
                .map(word ->
                        word.startsWith("@") ? inputs.resolve(word.substring(1)).toString() : word);
        return cli.type(Stream.of(words, Stream.of("--out", out.toString(), "--force"), Stream.of(more))
                .flatMap(part -> part)
                .toArray(String[]::new));
    }

    /** The same, where it must succeed. Returns the contents of the folder's files. */
    Map<String, String> write(String name, Path out, String... more) throws IOException {
        CliFixture.Result reply = force(name, out, more);
        assertThat(reply.exit()).as("%s: %s", name, reply.err()).isZero();
        return ResultFiles.files(out);
    }
}
