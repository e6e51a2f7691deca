package eremos.cluster;

import eremos.study.experiment.MemberBackend;
import eremos.study.experiment.MemberResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/**
 * Keeps every core supplied with batches, and hands on each batch's results as it returns. New jobs go out only as
 * results are taken in, so the driver's memory does not grow with the study. Spark repeats the tasks of a lost worker.
 */
final class BatchDispatcher {
    private static final long LOOK_MILLISECONDS = 200;

    private final JavaSparkContext spark;
    private final BatchTask work;
    private final ExecutorMonitor watch;
    private final BlockingQueue<BatchResult> returned = new LinkedBlockingQueue<>();
    private final List<FutureAction<BoxedUnit>> jobs = new ArrayList<>();

    BatchDispatcher(JavaSparkContext spark, BatchTask work, ExecutorMonitor watch) {
        this.spark = spark;
        this.work = work;
        this.watch = watch;
    }

    ExecutorSummary run(BitSet runs, MemberBackend.Sink sink) throws IOException, InterruptedException {
        BatchSizer batches = new BatchSizer(runs);
        ExecutorSummary tally = new ExecutorSummary();
        int away = 0;
        while (away > 0 || !batches.isEmpty()) {
            int cores = spark.defaultParallelism();
            while (away < 2 * cores && !batches.isEmpty()) {
                away += submit(batches.next(cores));
            }
            BatchResult harvest = returned.poll(LOOK_MILLISECONDS, TimeUnit.MILLISECONDS);
            if (harvest != null) {
                for (byte[] result : harvest.results()) {
                    sink.accept(MemberResult.fromBytes(result));
                }
                batches.learn(harvest.results().size(), harvest.seconds(), harvest.bytes());
                tally.add(harvest);
                away--;
            }
            // What has already come back is kept before any failure is raised.
            if (returned.isEmpty() && away > 0) {
                requireSoundJobs();
                watch.look();
            }
        }
        return tally;
    }

    private int submit(List<int[]> batches) {
        List<Object> partitions =
                new ArrayList<>(IntStream.range(0, batches.size()).boxed().toList());
        jobs.add(spark.sc()
                .submitJob(
                        spark.parallelize(batches, batches.size()).rdd(),
                        work,
                        CollectionConverters.asScala(partitions).toList(),
                        (partition, harvest) -> {
                            returned.add(harvest);
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT));
        return batches.size();
    }

    private void requireSoundJobs() throws MemberBackend.Failure {
        for (Iterator<FutureAction<BoxedUnit>> each = jobs.iterator(); each.hasNext(); ) {
            FutureAction<BoxedUnit> job = each.next();
            if (job.isCompleted()) {
                Try<BoxedUnit> outcome = job.value().get();
                if (outcome.isFailure()) {
                    throw new MemberBackend.Failure("Spark stopped the experiment: "
                            + reason(outcome.failed().get()));
                }
                each.remove();
            }
        }
    }

    /** The first cause, as one sentence. Spark's messages go on with whole stack traces. */
    static String reason(Throwable failure) {
        Throwable first = failure;
        while (first.getCause() != null) {
            first = first.getCause();
        }
        if (first instanceof OutOfMemoryError) {
            return "Java ran out of memory. Raise " + SparkSettings.EXECUTOR_MEMORY + ".";
        }
        String line = Objects.requireNonNullElse(first.getMessage(), "")
                .lines()
                .findFirst()
                .orElse(first.toString())
                .strip();
        return line.endsWith(".") ? line : line + ".";
    }
}
