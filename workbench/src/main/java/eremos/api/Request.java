package eremos.api;

import eremos.input.Source;
import eremos.scenario.BuiltIns;
import eremos.scenario.Change;
import java.util.List;
import java.util.stream.Stream;

/** A file, the changes to it, and the threads that may work on it. */
record Request(Source file, List<Change> changes, int threads) {
    static Request of(String pathOrName, BuiltIns kind) {
        return new Request(
                Faults.translated(() -> BuiltIns.find(pathOrName, kind)),
                List.of(),
                Runtime.getRuntime().availableProcessors());
    }

    Request with(String key, Object value) {
        Change change = Faults.translated(() -> Change.parse(key + "=" + value));
        return new Request(
                file, Stream.concat(changes.stream(), Stream.of(change)).toList(), threads);
    }

    Request onThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be 1 or more, but is " + count);
        }
        return new Request(file, changes, count);
    }
}
