package eremos.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A Spark master or worker in a process of its own, with all its ports on loopback. */
record SparkProcess(String name, Process process, Path log) {
    private static final long LOOK_MILLISECONDS = 100;
    private static final long STOP_SECONDS = 30;
    private static final int LINES_QUOTED = 12;

    static SparkProcess start(String name, Path folder, String mainClass, String... arguments) throws IOException {
        Path jars = Objects.requireNonNull(JarLocations.sparkJar().getParent());
        String javaHome = System.getProperty("java.home");
        List<String> command =
                new ArrayList<>(List.of(Path.of(javaHome, "bin", "java").toString()));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of(
                // They only pass messages, so a quick start matters more than a fast run.
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-Dspark.master.rest.enabled=false",
                "-Dspark.ui.killEnabled=false",
                "-Dspark.port.maxRetries=0",
                "-cp",
                jars + File.separator + "*" + File.pathSeparator + JarLocations.ownJar(),
                ExitWithParent.class.getName(),
                mainClass,
                // Spark cannot turn these web pages off.
                "--host",
                LocalCluster.LOOPBACK,
                "--webui-port",
                "0"));
        command.addAll(List.of(arguments));
        Path log = folder.resolve(name + ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // The settings of another Spark on this machine could open ports, or bring in other jars.
        builder.environment().keySet().removeIf(variable -> variable.startsWith("SPARK_"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        javaHome,
                        "SPARK_HOME",
                        String.valueOf(jars.getParent()),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        LocalCluster.LOOPBACK,
                        "SPARK_LOCAL_DIRS",
                        folder.toString()));
        return new SparkProcess(name, builder.start(), log);
    }

    /** Waits until its log has these words. */
    void await(String words) throws IOException, InterruptedException {
        while (!said().contains(words)) {
            if (process.waitFor(LOOK_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                throw failure();
            }
        }
    }

    IOException failure() throws IOException {
        List<String> lines =
                said().lines().filter(line -> !line.startsWith("\tat ")).toList();
        return new IOException("Spark's " + name + " stopped, with exit code " + process.exitValue()
                + ". Its log ended:\n"
                + String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_QUOTED), lines.size())));
    }

    private String said() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    /** Ends it and its executors, by force if they linger. */
    void stop() {
        List<ProcessHandle> family = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        process.destroy();
        for (ProcessHandle member : family) {
            member.onExit()
                    .completeOnTimeout(member, STOP_SECONDS, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
    }
}
