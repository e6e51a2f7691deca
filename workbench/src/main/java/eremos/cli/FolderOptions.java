package eremos.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go. */
final class FolderOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where results go. The default is a new folder under out/.")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Overwrites the results in a folder that is not empty.")
    boolean force;
}
