package eremos.cluster;

import eremos.experiment.Bundle;
import eremos.experiment.Experiment;
import eremos.experiment.Members;
import eremos.scenario.Cost;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/** An executor's own copy of the experiment. Its tasks share it, and so share their scenarios and spin-ups. */
final class Outpost {
    private static @Nullable Outpost current;

    private final String key;
    private final Members members;

    private Outpost(String key, Experiment experiment) {
        this.key = key;
        members = new Members(experiment);
    }

    static synchronized Members members(String key, Supplier<byte[]> bundle, double memberBytes) {
        if (current != null && current.key.equals(key)) {
            return current.members;
        }
        // Members that do not fit would be recorded as failed, and runs.csv would then depend on the machine.
        double heap = Runtime.getRuntime().maxMemory();
        if (memberBytes > 0.8 * heap) {
            throw new IllegalStateException(
                    "a run needs about " + Cost.size(memberBytes) + " of memory, but an executor has " + Cost.size(heap)
                            + ". Raise " + Settings.EXECUTOR_MEMORY + ".");
        }
        try {
            Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "experiment");
            current = new Outpost(key, Bundle.fromBytes(bundle.get()).unpack(folder));
            return current.members;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
