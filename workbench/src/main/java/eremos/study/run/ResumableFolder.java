package eremos.study.run;

import eremos.common.input.FormatVersion;
import eremos.common.input.InputFile;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.study.checkpoint.CheckpointFile;
import eremos.study.folder.Checksums;
import eremos.study.folder.ResultFolder;
import eremos.study.output.RunSummaryFile;
import eremos.study.output.ScenarioCopy;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folder of a run that was begun, locked, with its own copy of the scenario read and checked. */
public final class ResumableFolder implements Closeable {
    private final ResultFolder results;
    private final String status;
    private final String version;
    private final String error;
    private final Map<String, String> checksums;

    public ResumableFolder(Path folder) throws IOException {
        results = new ResultFolder(folder);
        try {
            YamlNode document = YamlParser.read(InputFile.file(folder.resolve(RunSummaryFile.FILE)));
            FormatVersion.check(document);
            Section root = new Value(document, "").names();
            status = root.require("status").text();
            version = root.require("version").text();
            error = root.text("error", "");
            checksums = RunSummaryFile.checksums(root.require("inputs"));
        } catch (RuntimeException e) {
            results.close();
            throw e;
        }
    }

    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(RunSummaryFile.FILE));
    }

    static String cure(Path folder) {
        return "Put a sound copy back, or run it again from the start with 'eremos resume " + folder + " --repair'.";
    }

    public boolean isComplete() {
        return status.equals("complete");
    }

    /** Why the run failed, or empty if it did not. */
    public String error() {
        return error;
    }

    /** The release that began it. */
    public String version() {
        return version;
    }

    public Scenario scenario() throws IOException {
        Map<String, String> copies = new LinkedHashMap<>(checksums);
        copies.keySet().removeIf(name -> name.startsWith(InputFile.builtIn("").toString()));
        Checksums.requireUnchanged(folder(), copies);
        return ScenarioReader.read(InputFile.file(folder().resolve(ScenarioCopy.FILE)), List.of());
    }

    ResultFolder results() {
        return results;
    }

    Path folder() {
        return results.path();
    }

    Map<String, String> checksums() {
        return checksums;
    }

    /** Null if the run stopped before its first. */
    @Nullable
    CheckpointFile checkpoint() {
        InputFile file = InputFile.file(folder().resolve(CheckpointFile.FILE));
        return file.exists() ? CheckpointFile.read(file, cure(folder())) : null;
    }

    @Override
    public void close() throws IOException {
        results.close();
    }
}
