package eremos.benchmarks;

import eremos.report.experiment.ExperimentReportFiles;
import eremos.study.experiment.ExperimentReader;
import eremos.study.experiment.ExperimentStore;
import eremos.study.experiment.LocalBackend;
import eremos.study.experiment.Preflight;
import eremos.study.experiment.Shard;
import eremos.study.folder.OutputTarget;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.ScenarioChange;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Measures runs per second on one thread and on two, and times 10,000 lumped LU-CDM runs from the shell, in about two
 * minutes. With the argument "shipped" it also times each built-in experiment, which takes about ten more.
 */
public final class ExperimentBenchmark {
    /** Rounds alternate between the thread counts, and the fastest counts, so that a busy moment favours neither. */
    private static final int ROUNDS = 3;

    private static final int LUMPED_RUNS = 10_000;

    private ExperimentBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Measurements.printMachine();
        String lumped = Measurements.write("lumped.yaml", "scenario: lucdm-drought\nreplicates: " + LUMPED_RUNS)
                .toString();
        scaling("drought-risk", "drought-risk", 2);
        scaling("Lumped LU-CDM", lumped, LUMPED_RUNS);
        double seconds = Measurements.eremos(ROUNDS, "experiment " + lumped + " --threads 2")
                .seconds();
        Measurements.print("10,000 lumped LU-CDM runs, report included: %.1f s on two threads", seconds);
        for (String name : List.of(arguments).contains("shipped") ? BuiltIns.EXPERIMENTS.names() : List.<String>of()) {
            Measurements.Timed timed = Measurements.eremos(1, "experiment " + name + " --threads 2");
            Measurements.print("%n%s: %.0f s on two threads", name, timed.seconds());
            Stream.of(timed.output().split("\\R\\R"))
                    .filter(paragraph -> paragraph.startsWith("The widest"))
                    .forEach(System.out::println);
        }
    }

    private static void scaling(String title, String file, int replicates) throws IOException {
        Preflight preflight = new Preflight(ExperimentReader.read(
                BuiltIns.find(file, BuiltIns.EXPERIMENTS), List.of(ScenarioChange.parse("replicates=" + replicates))));
        double[] best = new double[2];
        for (int round = 0; round < ROUNDS * best.length; round++) {
            int threads = 1 + round % best.length;
            OutputTarget out = OutputTarget.at(Measurements.scratch().resolve("out"), true);
            try (ExperimentStore store =
                    ExperimentStore.begin(preflight, Shard.WHOLE, out, ExperimentReportFiles.with(List.of()))) {
                long start = System.nanoTime();
                new LocalBackend(threads).run(store, store.pending(), store::record);
                best[threads - 1] = Math.max(best[threads - 1], store.done() / Measurements.secondsSince(start));
            }
        }
        Measurements.print(
                "%s: %.1f members a second on one thread, and %.1f on two: %.2f times",
                title, best[0], best[1], best[1] / best[0]);
    }
}
