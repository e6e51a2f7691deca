package eremos.benchmarks;

import eremos.experiment.ExperimentReader;
import eremos.experiment.Rehearsal;
import eremos.experiment.Shard;
import eremos.experiment.Study;
import eremos.experiment.Threads;
import eremos.folder.OutputFolder;
import eremos.scenario.BuiltIns;
import eremos.scenario.Change;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;

/**
 * Members per second on one thread and on two, and 10,000 lumped LU-CDM runs from the shell, in about two minutes. With
 * the argument "shipped" it also times each shipped experiment, which takes about ten more.
 */
public final class ExperimentBenchmark {
    /** Rounds alternate between the thread counts and the best counts, so that a busy moment favours neither. */
    private static final int ROUNDS = 3;

    private static final int LUMPED_RUNS = 10_000;

    private ExperimentBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Meter.print(
                "Java %s, %d cores.", Runtime.version(), Runtime.getRuntime().availableProcessors());
        String lumped = Files.writeString(
                        Meter.scratch().resolve("lumped.yaml"),
                        "scenario: lucdm-drought\nreplicates: " + LUMPED_RUNS + "\n")
                .toString();
        scaling("drought-risk", "drought-risk", 2);
        scaling("Lumped LU-CDM", lumped, LUMPED_RUNS);
        Meter.print(
                "10,000 lumped LU-CDM runs, report included: %.1f s on two threads",
                Meter.launch(ROUNDS, "experiment", lumped, "--threads", "2"));
        for (String name : List.of(arguments).contains("shipped") ? BuiltIns.EXPERIMENTS.names() : List.<String>of()) {
            Meter.Timed timed = Meter.command(List.of(
                    "./eremos",
                    "experiment",
                    name,
                    "--threads",
                    "2",
                    "--force",
                    "--out",
                    Meter.scratch().resolve(name).toString()));
            Meter.print("%n%s: %.0f s on two threads", name, timed.seconds());
            Stream.of(timed.output().split("\\R\\R"))
                    .filter(paragraph -> paragraph.startsWith("The widest"))
                    .forEach(System.out::println);
        }
    }

    private static void scaling(String title, String file, int replicates) throws IOException {
        Rehearsal rehearsal = new Rehearsal(ExperimentReader.read(
                BuiltIns.find(file, BuiltIns.EXPERIMENTS), List.of(Change.parse("replicates=" + replicates))));
        double[] best = new double[2];
        for (int round = 0; round < ROUNDS * best.length; round++) {
            int threads = 1 + round % best.length;
            try (Study study = Study.begin(
                    rehearsal, Shard.WHOLE, OutputFolder.at(Meter.scratch().resolve("out"), true), List.of())) {
                long start = System.nanoTime();
                new Threads(threads).run(study, study.pending(), study::record);
                best[threads - 1] = Math.max(best[threads - 1], study.done() / Meter.secondsSince(start));
            }
        }
        Meter.print(
                "%s: %.1f members a second on one thread, and %.1f on two: %.2f times",
                title, best[0], best[1], best[1] / best[0]);
    }
}
