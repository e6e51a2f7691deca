package eremos.cluster;

import eremos.study.experiment.Experiment;
import eremos.study.experiment.MemberRunner;
import eremos.study.experiment.PortableExperiment;
import eremos.study.scenario.RunCost;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/** An executor's own copy of the experiment. Its tasks share it, and so share their scenarios and spin-ups. */
final class ExecutorCache {
    private static @Nullable ExecutorCache current;

    private final String key;
    private final MemberRunner members;

    private ExecutorCache(String key, Experiment experiment) {
        this.key = key;
        members = new MemberRunner(experiment);
    }

    static synchronized MemberRunner members(String key, Supplier<byte[]> bundle, double memberBytes) {
        if (current != null && current.key.equals(key)) {
            return current.members;
        }
        // Members that do not fit would be recorded as failed, and runs.csv would then depend on the machine.
        double heap = Runtime.getRuntime().maxMemory();
        if (memberBytes > 0.8 * heap) {
            throw new IllegalStateException(
                    "a run needs about " + RunCost.size(memberBytes) + " of memory, but an executor has "
                            + RunCost.size(heap) + ". Raise " + SparkSettings.EXECUTOR_MEMORY + ".");
        }
        try {
            Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "experiment");
            current = new ExecutorCache(
                    key, PortableExperiment.fromBytes(bundle.get()).unpack(folder));
            return current.members;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
