package eremos.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.cli.Main;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The finished Spark jar in a process of its own, started as the launchers start it. */
record EremosProcess(Process process, Path outFile, Path errFile) implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final Path TOP = Path.of(System.getProperty("eremos.top"));

    /** Words that begin with -D are for Java. */
    static EremosProcess start(Path folder, String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + TOP.resolve("jvm.options"),
                "@" + TOP.resolve("cluster/spark.options"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                TOP.resolve("cluster/target/spark/jars") + File.separator + "*" + File.pathSeparator
                        + TOP.resolve("cluster/target/eremos-spark.jar")));
        command.addAll(coverageAgent());
        Arrays.stream(words).filter(word -> word.startsWith("-D")).forEach(command::add);
        command.add(Main.class.getName());
        Arrays.stream(words).filter(word -> !word.startsWith("-D")).forEach(command::add);
        Path out = Files.createTempFile(folder, "stdout", ".txt");
        Path err = Files.createTempFile(folder, "stderr", ".txt");
        return new EremosProcess(
                new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start(),
                out,
                err);
    }

    /** The option that loads JaCoCo's agent, if these tests have it. */
    static List<String> coverageAgent() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-javaagent:"))
                .toList();
    }

    String out() throws IOException {
        return Files.readString(outFile);
    }

    String err() throws IOException {
        return Files.readString(errFile);
    }

    /** Fails if the program ends first. */
    void await(String what, Callable<Boolean> condition) throws Exception {
        long began = System.nanoTime();
        while (!condition.call()) {
            if (process.waitFor(20, TimeUnit.MILLISECONDS) || System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new AssertionError("Waited in vain for " + what + ":\n" + err());
            }
        }
    }

    int exit(Duration limit) throws IOException, InterruptedException {
        assertThat(process.waitFor(limit.toSeconds(), TimeUnit.SECONDS))
                .as("it ended; %s", err())
                .isTrue();
        return process.exitValue();
    }

    @Override
    public void close() {
        List<ProcessHandle> family = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        family.forEach(ProcessHandle::destroyForcibly);
    }
}
