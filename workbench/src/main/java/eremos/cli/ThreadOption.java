package eremos.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --threads}, which sets how many cores a command uses. */
final class ThreadOption {
    private static final int MOST = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many cores to use. The default is all, and results do not depend on it.")
    private @Nullable String threads;

    int count() {
        return threads == null
                ? Runtime.getRuntime().availableProcessors()
                : OptionValues.of("--threads", threads).whole(1, MOST);
    }
}
