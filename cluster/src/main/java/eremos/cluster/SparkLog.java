package eremos.cluster;

import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;

/** Sends Spark's warnings to a file, and its hundreds of other lines nowhere. */
final class SparkLog {
    static final String FILE = "spark.log";
    static final String LEVEL = "spark.log.level";

    private SparkLog() {}

    /** A Log4j configuration that the user names is left to work. */
    static boolean isUsersOwn() {
        return System.getProperty("log4j2.configurationFile") != null;
    }

    static void divertTo(Path file) {
        if (isUsersOwn()) {
            return;
        }
        ConfigurationBuilder<BuiltConfiguration> log = ConfigurationBuilderFactory.newConfigurationBuilder();
        log.add(log.newAppender(FILE, "File")
                .addAttribute("fileName", file.toString())
                .addAttribute("createOnDemand", true)
                .add(log.newLayout("PatternLayout").addAttribute("pattern", "%d %p %c{1}: %m%n%ex")));
        log.add(log.newRootLogger(Level.toLevel(System.getProperty(LEVEL), Level.WARN))
                .add(log.newAppenderRef(FILE)));
        // This warns at every start that Hadoop's native library, which nothing here uses, is missing.
        log.add(log.newLogger("org.apache.hadoop.util.NativeCodeLoader", Level.ERROR));
        Configurator.reconfigure(log.build(false));
    }
}
