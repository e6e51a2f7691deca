package eremos.cli;

import eremos.experiment.Backend;
import eremos.experiment.ExperimentReader;
import eremos.experiment.Rehearsal;
import eremos.experiment.Shard;
import eremos.experiment.Study;
import eremos.folder.OutputFolder;
import eremos.input.Place;
import eremos.scenario.BuiltIns;
import eremos.scenario.Change;
import eremos.scenario.Cost;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "experiment", description = "Makes many runs, and writes their statistics and a report.")
final class ExperimentCommand extends RunningCommand {
    @Parameters(paramLabel = "FILE", description = "An experiment file, or a built-in name.")
    private String name = "";

    @Mixin
    private FolderOptions folder = new FolderOptions();

    @Mixin
    private BackendOptions where = new BackendOptions();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Makes only the I-th of N equal shares of the runs, for 'eremos merge' to join.")
    private @Nullable String shard;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes a key of the experiment, such as samples, or of the scenario in every run.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--replicates", paramLabel = "N", description = "Replaces the experiment's number of replicates.")
    private @Nullable String replicates;

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the experiment's seed.")
    private @Nullable String seed;

    @Override
    public Integer call() throws IOException {
        List<Change> changes =
                new ArrayList<>(settings.stream().map(Change::parse).toList());
        if (replicates != null) {
            changes.add(Change.text("replicates", replicates, Place.argument("--replicates")));
        }
        if (seed != null) {
            changes.add(Change.text("seed", seed, Place.argument("--seed")));
        }
        Shard share = shard == null ? Shard.WHOLE : Shard.parse(shard, "--shard");
        int most = where.most();
        Rehearsal rehearsal = new Rehearsal(ExperimentReader.read(BuiltIns.find(name, BuiltIns.EXPERIMENTS), changes));
        Backend backend = where.backend(threads.count(), err());
        warn(rehearsal.warnings());
        OutputFolder out = folder.or(Study.nameFor(rehearsal.experiment(), share));
        try (Study study = Study.begin(rehearsal, share, out, backend.logs())) {
            double needed = rehearsal.expense().diskBytes() / share.count();
            long free = out.freeBytes();
            if (free > 0 && needed > free) {
                warn(List.of("All runs need about " + Cost.size(needed) + ", but the disk has "
                        + Cost.size((double) free) + " free. When it is full, move the folder and resume it."));
            }
            return conduct(study, backend, most);
        }
    }
}
