package eremos.cluster;

import eremos.common.input.InputException;
import java.net.URISyntaxException;
import java.nio.file.Path;

/** Finds the jar files of Eremos and of Spark, which executors and workers need on their class paths. */
final class JarLocations {
    private JarLocations() {}

    /** The jar of Eremos and this adapter. */
    static Path ownJar() {
        return jarOf(JarLocations.class);
    }

    static Path sparkJar() {
        try {
            return jarOf(Class.forName("org.apache.spark.SparkContext", false, JarLocations.class.getClassLoader()));
        } catch (ClassNotFoundException e) {
            throw new InputException(
                    ownJar(),
                    "this jar needs Spark beside it. Start it with the launcher, ./eremos, or with spark-submit.");
        }
    }

    private static Path jarOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
