package eremos.run;

import eremos.checkpoint.Checkpoint;
import eremos.checkpoint.Checksums;
import eremos.folder.ResultFolder;
import eremos.input.Formats;
import eremos.input.Node;
import eremos.input.Section;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.output.RunFile;
import eremos.output.ScenarioCopy;
import eremos.scenario.Scenario;
import eremos.scenario.ScenarioReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folder of a run that was begun, locked, with its own copy of the scenario read and checked. */
public final class Resumption implements Closeable {
    private final ResultFolder results;
    private final String status;
    private final String version;
    private final String error;
    private final Map<String, String> checksums;

    public Resumption(Path folder) throws IOException {
        results = new ResultFolder(folder);
        try {
            Node document = Yaml.read(Source.file(folder.resolve(RunFile.FILE)));
            Formats.check(document);
            Section root = new Value(document, "").names();
            status = root.require("status").text();
            version = root.require("version").text();
            error = root.text("error", "");
            checksums = RunFile.checksums(root.require("inputs"));
        } catch (RuntimeException e) {
            results.close();
            throw e;
        }
    }

    public static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(RunFile.FILE));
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
        copies.keySet().removeIf(name -> name.startsWith(Source.builtIn("").toString()));
        Checksums.requireUnchanged(folder(), copies);
        return ScenarioReader.read(Source.file(folder().resolve(ScenarioCopy.FILE)), List.of());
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
    Checkpoint checkpoint() {
        Source file = Source.file(folder().resolve(Checkpoint.FILE));
        return file.exists() ? Checkpoint.read(file, cure(folder())) : null;
    }

    @Override
    public void close() throws IOException {
        results.close();
    }
}
