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
    private static final long POLL_MILLISECONDS = 100;
    private static final long STOP_SECONDS = 30;
    private static final int LINES_QUOTED = 12;

    static SparkProcess start(String name, Path folder, String mainClass, String... arguments) throws IOException {
        Path jars = Objects.requireNonNull(JarLocations.sparkJar().getParent());
        String javaHome = System.getProperty("java.home");
        List<String> command = new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.add(0, Path.of(javaHome, "bin", "java").toString());
        // These processes only pass messages, so a quick start matters more than a fast run.
        command.addAll(
                List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder));
        command.addAll(List.of("-Dspark.master.rest.enabled=false", "-Dspark.ui.killEnabled=false"));
        command.add("-Dspark.port.maxRetries=0");
        command.addAll(List.of("-cp", jars + File.separator + "*" + File.pathSeparator + JarLocations.ownJar()));
        command.addAll(List.of(ExitWithParent.class.getName(), mainClass));
        // Spark cannot turn their web pages off, so those too are bound to loopback.
        command.addAll(List.of("--host", LocalCluster.LOOPBACK, "--webui-port", "0"));
        command.addAll(List.of(arguments));
        Path log = folder.resolve(name + ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // The settings of another Spark on this machine could open ports, or bring in other jars.
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(variable -> variable.startsWith("SPARK_"));
        environment.put("JAVA_HOME", javaHome);
        environment.put("SPARK_HOME", String.valueOf(jars.getParent()));
        environment.put("SPARK_SCALA_VERSION", "2.13");
        environment.put("SPARK_LOCAL_IP", LocalCluster.LOOPBACK);
        environment.put("SPARK_LOCAL_DIRS", folder.toString());
        return new SparkProcess(name, builder.start(), log);
    }

    /** Waits until its log has these words. */
    void await(String words) throws IOException, InterruptedException {
        while (!logText().contains(words)) {
            if (process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                throw failure();
            }
        }
    }

    IOException failure() throws IOException {
        List<String> lines =
                logText().lines().filter(line -> !line.startsWith("\tat ")).toList();
        return new IOException("Spark's " + name + " stopped, with exit code " + process.exitValue()
                + ". Its log ended:\n"
                + String.join("\n", lines.subList(Math.max(0, lines.size() - LINES_QUOTED), lines.size())));
    }

    private String logText() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    /** Ends it and its executors, by force if they linger. */
    void stop() {
        List<ProcessHandle> processes = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        process.destroy();
        for (ProcessHandle each : processes) {
            each.onExit()
                    .completeOnTimeout(each, STOP_SECONDS, TimeUnit.SECONDS)
                    .join()
                    .destroyForcibly();
        }
    }
}
