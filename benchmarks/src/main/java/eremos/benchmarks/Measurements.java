package eremos.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Clocks, scales and printing for the benchmarks. */
final class Measurements {
    /** What a command printed, and how long it took. */
    record Timed(String output, double seconds) {}

    private Measurements() {}

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** The bytes of heap that are still reachable. */
    static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Runs a command, with any numerical library held to one thread. */
    static Timed command(List<String> words) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
        List.of("OMP_NUM_THREADS", "NUMBA_NUM_THREADS", "PYTHONDONTWRITEBYTECODE")
                .forEach(name -> builder.environment().put(name, "1"));
        long began = System.nanoTime();
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException("this failed: " + String.join(" ", words));
        }
        return new Timed(output.strip(), secondsSince(began));
    }

    /** The best of some runs of the launcher, in seconds. Each writes into the same scratch folder. */
    static double launch(int rounds, String... arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of("./eremos"));
        words.addAll(List.of(arguments));
        words.addAll(List.of("--force", "--out", scratch().resolve("out").toString()));
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            best = Math.min(best, command(words).seconds());
        }
        return best;
    }

    static Path scratch() throws IOException {
        return Files.createDirectories(Path.of("benchmarks", "target", "scratch"));
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency for one line.
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
