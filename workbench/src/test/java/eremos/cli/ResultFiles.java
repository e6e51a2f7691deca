package eremos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the tests of experiments and checkpoints share: tables, and Eremos in a process of its own. */
final class ResultFiles {
    private ResultFiles() {}

    /** The rows of a CSV file, by its heading. */
    static List<Map<String, String>> rows(Path file) throws IOException {
        List<List<String>> lines = Files.readAllLines(file).stream()
                .map(line -> List.of(line.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1)))
                .toList();
        List<String> heading = lines.get(0);
        assertThat(lines).allMatch(line -> line.size() == heading.size());
        return lines.stream()
                .skip(1)
                .map(line -> IntStream.range(0, line.size()).boxed().collect(Collectors.toMap(heading::get, line::get)))
                .toList();
    }

    static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    /** The contents of every file in a folder, by name. */
    static Map<String, String> files(Path folder) throws IOException {
        return new CliFixture.Result(0, "", "", folder).files();
    }

    static void append(Path file, String text) throws IOException {
        Files.writeString(file, text, StandardOpenOption.APPEND);
    }

    /** The contents of a folder's tables and maps, by name. */
    static Map<String, String> tables(Path folder) throws IOException {
        Map<String, String> files = files(folder);
        files.keySet().removeIf(name -> !name.matches(".*\\.(csv|nc|tif)|run.json"));
        assertThat(files).isNotEmpty();
        return files;
    }

    static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file).toString()));
            }
        }
        return to;
    }

    static void flipByte(Path file, int fromEnd) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - fromEnd] ^= 1;
        Files.write(file, bytes);
    }

    /** Starts Eremos with a heap of 256 MB, after any words that wrap the command. */
    static Process start(Path log, List<String> wrapper, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Waits until something holds, runs a check while the process is alive, and kills it without warning. */
    static void killWhen(Process process, Callable<Boolean> ready, Runnable meanwhile) throws Exception {
        try {
            while (!ready.call()) {
                assertThat(process.waitFor(5, TimeUnit.MILLISECONDS))
                        .as("it ended too soon")
                        .isFalse();
            }
            meanwhile.run();
            assertThat(process.isAlive()).isTrue();
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    /** Runs Eremos where no file may grow beyond some blocks of 512 bytes, which fails a write as a full disk does. */
    static void runOutOfRoom(Path log, int blocks, String... arguments) throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "there is no POSIX shell");
        int exit = start(log, List.of("/bin/sh", "-c", "ulimit -f " + blocks + " && exec \"$@\"", "sh"), arguments)
                .waitFor();
        assertThat(Files.readString(log)).contains("cannot write the results", "eremos resume");
        assertThat(exit).isEqualTo(1);
    }
}
