package eremos.cli;

import eremos.folder.FolderClaim;
import eremos.folder.OutputFolder;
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
    Optional<OutputFolder> folder(String name, FolderClaim claim) throws IOException {
        if (json && out == null) {
            return Optional.empty();
        }
        OutputFolder folder = new OutputFolder(out, force, OutputFolder.plain(name));
        folder.check(claim);
        return Optional.of(folder);
    }

    Optional<OutputFolder> folderIfGiven(FolderClaim claim) throws IOException {
        return out == null ? Optional.empty() : folder("", claim);
    }
}
