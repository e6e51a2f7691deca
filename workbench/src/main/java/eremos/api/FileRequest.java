package eremos.api;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.state.RunFailure;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.ScenarioChange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * What {@link ScenarioFile} and {@link ExperimentFile} share: a file with its changes and a thread count, and the
 * translation of errors.
 */
record FileRequest(InputFile file, List<ScenarioChange> changes, int threads) {
    interface Work<T> {
        T get() throws IOException;
    }

    /** Turns the exceptions of the inner packages into Java's own, so that callers depend on none of them. */
    static <T> T translated(Work<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (RunFailure e) {
            throw new IllegalStateException(e.getMessage(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static FileRequest of(String pathOrName, BuiltIns kind) {
        InputFile file = translated(() -> BuiltIns.find(pathOrName, kind));
        return new FileRequest(file, List.of(), Runtime.getRuntime().availableProcessors());
    }

    FileRequest with(String key, Object value) {
        ScenarioChange change = translated(() -> ScenarioChange.parse(key + "=" + value));
        return new FileRequest(
                file, Stream.concat(changes.stream(), Stream.of(change)).toList(), threads);
    }

    FileRequest onThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be 1 or more, but is " + count);
        }
        return new FileRequest(file, changes, count);
    }
}
