package eremos.cluster;

import eremos.experiment.Backend;
import java.util.function.Consumer;

/** What {@code --spark} finds. It names none of Spark's classes, so that it can say when they are missing. */
public final class SparkAdapter implements Backend.Cluster {
    @Override
    public Backend at(String address, Consumer<String> notes) {
        // spark-submit leaves its settings in system properties.
        Master master = Master.parse(address, System.getProperty("spark.submit.deployMode") != null);
        Installation.sparkJar();
        return new SparkBackend(master, notes);
    }
}
