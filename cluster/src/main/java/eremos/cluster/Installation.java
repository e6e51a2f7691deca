package eremos.cluster;

import eremos.input.InputException;
import java.net.URISyntaxException;
import java.nio.file.Path;

/** Where the running jars are. */
final class Installation {
    private Installation() {}

    /** The jar of Eremos and this adapter. */
    static Path ownJar() {
        return jarOf(Installation.class);
    }

    static Path sparkJar() {
        try {
            return jarOf(Class.forName("org.apache.spark.SparkContext", false, Installation.class.getClassLoader()));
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
