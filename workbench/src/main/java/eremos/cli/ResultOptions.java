package eremos.cli;

import eremos.run.ResultFolder;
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

    @Option(names = "--force", description = "Writes into a folder that is not empty.")
    private boolean force;

    /** The folder asked for, or else, without --json, a new one of this name. */
    Optional<ResultFolder> folder(String name) throws IOException {
        return json ? folderIfGiven() : Optional.of(new ResultFolder(out, force, name));
    }

    Optional<ResultFolder> folderIfGiven() throws IOException {
        return out == null ? Optional.empty() : Optional.of(new ResultFolder(out, force, ""));
    }
}
