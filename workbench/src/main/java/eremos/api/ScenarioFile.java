package eremos.api;

import eremos.report.run.RunReport;
import eremos.study.folder.OutputTarget;
import eremos.study.run.CheckpointTimes;
import eremos.study.run.Run;
import eremos.study.run.RunOutput;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioReader;
import java.nio.file.Path;

/**
 * Loads a scenario from Java code, changes its keys and runs it. It is immutable, so one can be the base of many. Bad
 * input throws an {@link IllegalArgumentException} that names the place and the cure.
 */
public final class ScenarioFile {
    private final FileRequest request;

    private ScenarioFile(FileRequest request) {
        this.request = request;
    }

    /** The scenario in a file, or the built-in one of this name. */
    public static ScenarioFile of(String pathOrName) {
        return new ScenarioFile(FileRequest.of(pathOrName, BuiltIns.SCENARIOS));
    }

    /** Changes one key, as {@code --set} does. The value is a number, a flag or YAML text. */
    public ScenarioFile with(String key, Object value) {
        return new ScenarioFile(request.with(key, value));
    }

    /** The default is all cores. Results do not depend on it. */
    public ScenarioFile onThreads(int count) {
        return new ScenarioFile(request.onThreads(count));
    }

    /** Spins the land up, and returns the world at the start of the run. Close it when you are done. */
    public World start() {
        return FileRequest.translated(() -> new World(read(), request.threads()));
    }

    /** Runs to the end, and writes what {@code eremos run} writes. The folder must be new or empty. */
    public void runInto(Path folder) {
        RunOutput result = FileRequest.translated(() -> {
            try (Run run = new Run(read(), request.threads()).with(RunReport.WRITER)) {
                return run.into(OutputTarget.at(folder, false), CheckpointTimes.NEVER, simulation -> {});
            }
        });
        if (result.failure() != null) {
            throw new IllegalStateException(result.failure());
        }
    }

    private Scenario read() {
        return ScenarioReader.read(request.file(), request.changes());
    }
}
