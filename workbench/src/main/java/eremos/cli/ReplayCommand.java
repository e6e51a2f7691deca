package eremos.cli;

import eremos.common.input.InputException;
import eremos.report.run.RunReport;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.ExperimentStore;
import eremos.study.experiment.MemberResult;
import eremos.study.experiment.MemberRunner;
import eremos.study.experiment.RunsTable;
import eremos.study.folder.OutputTarget;
import eremos.study.run.RunOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Runs one member of an experiment again, with full output, and prints its row.")
final class ReplayCommand extends SimulatingCommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "The experiment's folder.")
    private Path source = Path.of("");

    @Parameters(index = "1", paramLabel = "RUN", description = "A number from the column 'run' of runs.csv.")
    private int run;

    @Mixin
    private FolderOptions folder = new FolderOptions();

    @Override
    public Integer call() throws IOException {
        Experiment experiment = ExperimentStore.read(source);
        int runs = experiment.plan().runs();
        if (run < 0 || run >= runs) {
            throw new InputException(
                    source, "this experiment has the runs 0 to " + (runs - 1) + ", and no run " + run + ".");
        }
        if (folder.out != null && ExperimentStore.isReadableIn(folder.out)) {
            throw new InputException(
                    folder.out, "this folder holds an experiment, which a replay would overwrite. Choose another.");
        }
        Optional<MemberResult> before = ExperimentStore.find(source, run);
        MemberRunner.Replay replay;
        try (ProgressLine line = new ProgressLine(err())) {
            OutputTarget out = folder.or("run-" + run);
            replay = new MemberRunner(experiment)
                    .replay(run, out, threads.count(), RunReport.WRITER, clock -> new RunProgress(clock, line));
        }
        RunsTable table = new RunsTable(experiment);
        String row = table.row(replay.result());
        out().print(table.heading() + row);
        if (before.isPresent() && !table.row(before.get()).equals(row)) {
            warn("This row differs from the experiment's, which another release of Eremos or of Java may have made.");
        }
        RunOutput output = replay.output();
        if (output != null) {
            warn(output.warnings());
            err().println(RunReport.pointer(output.scenario(), output.folder()));
        }
        return replay.result().failed() ? fail(replay.result().failure()) : 0;
    }
}
