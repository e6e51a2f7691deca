package eremos.cli;

import eremos.study.folder.FolderClaim;
import eremos.study.folder.OutputTarget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where an analysis goes. */
final class ResultOptions {
    @Option(names = "--json", description = "Prints JSON, and writes no files unless --out is given.")
    boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the report and its figures go.")
    private @Nullable Path out;

    @Option(
            names = "--force",
            description = "Writes into a folder that is not empty, but replaces no file of your own.")
    private boolean force;

    /** The folder asked for, or else, without --json, a new one of this name. It is checked now, and opened later. */
    Optional<OutputTarget> folder(String name, FolderClaim claim) throws IOException {
        if (json && out == null) {
            return Optional.empty();
        }
        OutputTarget folder = new OutputTarget(out, force, OutputTarget.plain(name));
        folder.check(claim);
        return Optional.of(folder);
    }

    Optional<OutputTarget> folderIfGiven(FolderClaim claim) throws IOException {
        return out == null ? Optional.empty() : folder("", claim);
    }
}
