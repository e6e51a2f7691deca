package eremos.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Whole commands as a user waits for them: each in a new Java process, with its report and charts. */
public final class AnalysisBenchmark {
    private static final List<String> COMMANDS = List.of(
            "analyse branches crust --vary rain=0:500 --json",
            "analyse branches crust --vary rain=0:500",
            "analyse branches storage --vary delta=1:12 --rain 333",
            "analyse branches crust --vary rain=0:500 --period 2.4",
            "run qinghai-rcp26 --threads 1",
            "run qinghai-rcp85 --threads 1",
            "run qinghai-rcp85");

    private AnalysisBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
        System.out.println("seconds  CPU seconds  command");
        for (String command : COMMANDS) {
            Path folder = Files.createTempDirectory("eremos-benchmark");
            time(command, folder);
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static void time(String command, Path folder) throws IOException, InterruptedException {

        List<String> line =
                new ArrayList<>(List.of(Path.of("eremos").toAbsolutePath().toString()));
        line.addAll(List.of(command.split(" ", -1)));
        long began = System.nanoTime();
        Process process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        // A process that has ended no longer tells its CPU time.
        Duration cpu = Duration.ZERO;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            cpu = process.info().totalCpuDuration().orElse(cpu);
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException("eremos " + command + " failed");
        }
        System.out.println(String.format(
                Locale.ROOT, "%7.1f  %11.1f  %s", (System.nanoTime() - began) / 1e9, cpu.toMillis() / 1e3, command));
    }
}
