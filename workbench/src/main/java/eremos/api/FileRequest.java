package eremos.api;

import eremos.common.input.InputFile;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.ScenarioChange;
import java.util.List;
import java.util.stream.Stream;

/** The state that {@link ScenarioFile} and {@link ExperimentFile} share: a file, its changes and a thread count. */
record FileRequest(InputFile file, List<ScenarioChange> changes, int threads) {
    static FileRequest of(String pathOrName, BuiltIns kind) {
        return new FileRequest(
                ApiExceptions.translated(() -> BuiltIns.find(pathOrName, kind)),
                List.of(),
                Runtime.getRuntime().availableProcessors());
    }

    FileRequest with(String key, Object value) {
        ScenarioChange change = ApiExceptions.translated(() -> ScenarioChange.parse(key + "=" + value));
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
