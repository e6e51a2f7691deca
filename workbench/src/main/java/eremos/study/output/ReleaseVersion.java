package eremos.study.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** The release of Eremos that is running. */
public final class ReleaseVersion {
    private ReleaseVersion() {}

    public static String number() {
        try (InputStream stream =
                Objects.requireNonNull(ReleaseVersion.class.getResourceAsStream("version.properties"))) {
            Properties properties = new Properties();
            properties.load(stream);
            return properties.getProperty("version", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
