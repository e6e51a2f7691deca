package eremos.cli;

import eremos.report.experiment.ExperimentReportFiles;
import eremos.study.experiment.ExperimentStore;
import eremos.study.experiment.ShardMerger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Joins the shards of an experiment, and writes its statistics and report.")
final class MergeCommand extends SimulatingCommand {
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
        ShardMerger merge = new ShardMerger(shards);
        if (!partial) {
            merge.requireAll();
        }
        try (ExperimentStore store = merge.into(folder.or("merged"), ExperimentReportFiles.with(List.of()))) {
            return publish(store);
        }
    }
}
