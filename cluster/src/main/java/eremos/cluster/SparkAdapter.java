package eremos.cluster;

import eremos.study.experiment.MemberBackend;
import java.util.function.Consumer;

/** The service behind {@code --spark}. It names none of Spark's classes, so that it can say when they are missing. */
public final class SparkAdapter implements MemberBackend.Cluster {
    @Override
    public MemberBackend at(String address, Consumer<String> notes) {
        // spark-submit leaves its settings in system properties.
        MasterAddress master = MasterAddress.parse(address, System.getProperty("spark.submit.deployMode") != null);
        JarLocations.sparkJar();
        return new SparkBackend(master, notes);
    }
}
