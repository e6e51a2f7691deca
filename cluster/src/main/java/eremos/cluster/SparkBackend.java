package eremos.cluster;

import eremos.common.text.Phrasing;
import eremos.study.experiment.ExperimentStore;
import eremos.study.experiment.MemberBackend;
import eremos.study.experiment.Preflight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs members on Spark's executors. This process is the driver, and alone writes to the experiment's folder. */
record SparkBackend(MasterAddress master, Consumer<String> notes) implements MemberBackend {
    @Override
    public void run(ExperimentStore store, BitSet runs, Sink sink) throws IOException {
        try {
            Optional<String> fault = master.connectionFault();
            if (fault.isPresent()) {
                throw new Failure("cannot reach the Spark master at " + master.address() + " (" + fault.get()
                        + "). Check the address, and that the master is running.");
            }
            dispatch(store, runs, sink);
        } catch (Failure e) {
            Path log = store.folder().resolve(SparkLog.FILE);
            throw new Failure(e.getMessage() + (Files.exists(log) ? " Spark's warnings are in " + log + "." : "")
                    + "\nThe experiment is kept, with " + Phrasing.count(store.done(), "run", "runs")
                    + " made. 'eremos resume " + store.folder()
                    + "' finishes it on this machine, or with --spark on a cluster.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("the experiment was interrupted. 'eremos resume " + store.folder() + "' goes on.");
        }
    }

    @Override
    public List<String> logs() {
        return SparkLog.isUsersOwn() ? List.of() : List.of(SparkLog.FILE);
    }

    private void dispatch(ExperimentStore store, BitSet runs, Sink sink) throws IOException, InterruptedException {
        SparkLog.divertTo(store.files());
        double memberBytes = new Preflight(store.experiment()).cost().memoryBytes();
        byte[] bundle = store.portable().toBytes();
        SparkConf conf = SparkSettings.of(master, store.experiment().title(), memberBytes);
        try (JavaSparkContext spark = connect(conf)) {
            // Under spark-submit, Spark has just put its own logging back.
            SparkLog.divertTo(store.files());
            try {
                int threads = (int) Math.max(1, spark.getConf().getDouble("spark.task.cpus", 1));
                BatchTask task = new BatchTask(spark.broadcast(bundle), memberBytes, threads);
                ExecutorMonitor monitor = new ExecutorMonitor(spark.sc(), master, notes);
                notes.accept(new BatchDispatcher(spark, task, monitor).run(runs, sink));
            } catch (RuntimeException e) {
                // The master may end an application at any moment, and any call on it then throws.
                if (spark.sc().isStopped()) {
                    throw ExecutorMonitor.shutDown();
                }
                throw e;
            }
        }
    }

    private JavaSparkContext connect(SparkConf conf) throws Failure, InterruptedException {
        FutureTask<JavaSparkContext> start = new FutureTask<>(() -> new JavaSparkContext(conf));
        Thread thread = new Thread(start, "Spark's start");
        thread.setDaemon(true);
        try {
            // Other kinds of cluster keep an application in a queue, for any length of time, before it starts.
            long seconds = master.isStandalone() ? conf.getTimeAsSeconds(SparkSettings.START_TIMEOUT) : Long.MAX_VALUE;
            thread.start();
            return start.get(seconds, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new Failure("something listens at " + master.address() + ", but no Spark master answered there in "
                    + conf.get(SparkSettings.START_TIMEOUT)
                    + ". Give the master's own port, usually 7077, and not that of its web page. If it runs another release of Spark, use its spark-submit. If it is only slow, raise "
                    + SparkSettings.START_TIMEOUT + ".");
        } catch (ExecutionException | NumberFormatException e) {
            throw new Failure("Spark could not start: " + FailureReason.of(e));
        }
    }
}
