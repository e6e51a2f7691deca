package eremos.cli;

import eremos.input.InputException;
import picocli.CommandLine.Option;

/** How many cores to use. */
final class ThreadOption {
    private static final int MOST = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The default is all cores. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        if (threads < 1 || threads > MOST) {
            throw new InputException("--threads", "must be from 1 to " + MOST + ", but is " + threads + ".");
        }
        return threads;
    }
}
