package eremos.cli;

import eremos.experiment.Merge;
import eremos.experiment.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Joins the shards of an experiment, and writes its statistics and report.")
final class MergeCommand extends RunningCommand {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards' folders, or a folder that holds them.")
    private List<Path> shards = new ArrayList<>();

    @Mixin
    private FolderOptions folder = new FolderOptions();

    @Option(
            names = "--partial",
            description = "Merges what there is, although runs are missing. 'eremos resume' can make the rest.")
    private boolean partial;

    @Override
    public Integer call() throws IOException {
        Merge merge = new Merge(shards);
        if (!partial) {
            merge.requireAll();
        }
        try (Study study = merge.into(folder.or("merged"))) {
            return conclude(study);
        }
    }
}
