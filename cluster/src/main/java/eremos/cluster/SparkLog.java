package eremos.cluster;

import eremos.study.folder.ResultFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;

/** Sends Spark's warnings to spark.log among the results, and discards its hundreds of other lines. */
final class SparkLog {
    static final String FILE = "spark.log";
    static final String LEVEL = "spark.log.level";

    /** The file's first line, by which the folder's list of written files recognises it. */
    private static final String BEGINNING = "Spark's log of this experiment\n";

    private SparkLog() {}

    /** Whether the user has named a Log4j configuration, which is then left as it is. */
    static boolean isUsersOwn() {
        return System.getProperty("log4j2.configurationFile") != null;
    }

    /** Release 0.1.0 wrote no such line, and Spark adds to the log that is there. */
    private static String beginning(Path log) throws IOException {
        try (Stream<String> lines =
                Files.exists(log) ? Files.lines(log, StandardCharsets.ISO_8859_1) : Stream.empty()) {
            return lines.findFirst()
                    .map(line -> line.replaceFirst("[^ -~].*", ""))
                    .orElse(BEGINNING);
        }
    }

    static void divertTo(ResultFolder folder) throws IOException {
        if (isUsersOwn()) {
            return;
        }
        Path file = folder.growing(FILE, beginning(folder.path().resolve(FILE)));
        ConfigurationBuilder<BuiltConfiguration> log = ConfigurationBuilderFactory.newConfigurationBuilder();
        log.add(log.newAppender(FILE, "File")
                .addAttribute("fileName", file.toString())
                .addAttribute("createOnDemand", true)
                .add(log.newLayout("PatternLayout")
                        .addAttribute("header", BEGINNING)
                        .addAttribute("pattern", "%d %p %c{1}: %m%n%ex")));
        log.add(log.newRootLogger(Level.toLevel(System.getProperty(LEVEL), Level.WARN))
                .add(log.newAppenderRef(FILE)));
        // This warns at every start that Hadoop's native library, which nothing here uses, is missing.
        log.add(log.newLogger("org.apache.hadoop.util.NativeCodeLoader", Level.ERROR));
        Configurator.reconfigure(log.build(false));
    }
}
