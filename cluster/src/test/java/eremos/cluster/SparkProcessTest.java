package eremos.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small program takes the place of a Spark master. */
class SparkProcessTest {
    @TempDir
    private Path folder;

    /** Prints its first argument, and then fails or waits. */
    public static final class Daemon {
        public static void main(String[] arguments) throws InterruptedException {
            System.out.println(arguments[0]);
            if (arguments[0].equals("failing")) {
                throw new IllegalStateException("no room for the log");
            }
            Thread.sleep(TimeUnit.MINUTES.toMillis(10));
        }
    }

    private SparkProcess start(String word) throws IOException {
        List<String> command = new ArrayList<>(EremosProcess.coverageAgent());
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(ExitWithParent.class.getName(), Daemon.class.getName(), word));
        Path log = folder.resolve("log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        return new SparkProcess("master", builder.start(), log);
    }

    @Test
    void aProcessEndsWhenItsParentIsGone() throws Exception {
        SparkProcess daemon = start("ready");
        daemon.await("ready");
        daemon.process().getOutputStream().close();
        assertThat(daemon.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(daemon.process().exitValue()).isZero();
    }

    @Test
    void stoppingEndsTheProcess() throws Exception {
        SparkProcess daemon = start("ready");
        daemon.await("ready");
        daemon.stop();
        assertThat(daemon.process().isAlive()).isFalse();
    }

    @Test
    void aProcessThatFailsIsReportedWithItsLogButNoStackTrace() throws Exception {
        SparkProcess daemon = start("failing");
        assertThatThrownBy(() -> daemon.await("ready"))
                .hasMessageContainingAll("Spark's master stopped, with exit code 1", "no room for the log")
                .hasMessageNotContaining("\tat ");
    }
}
