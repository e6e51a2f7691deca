package eremos.cli;

import eremos.study.folder.OutputTarget;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --out} and {@code --force}, which choose the folder for a command's results. */
final class FolderOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "For the results. The default is a new folder in out/.")
    @Nullable
    Path out;

    @Option(
            names = "--force",
            description = "Replaces the results in a folder that is not empty, but no file of your own.")
    private boolean force;

    /** The folder asked for, or else a new one of this name. */
    OutputTarget or(String name) {
        return new OutputTarget(out, force, name);
    }
}
