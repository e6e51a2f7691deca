package eremos.cli;

import eremos.agents.simulation.RunSetup;
import eremos.common.input.InputException;
import eremos.report.experiment.ExperimentReportFiles;
import eremos.report.run.RunReport;
import eremos.study.experiment.ExperimentStore;
import eremos.study.experiment.MemberBackend;
import eremos.study.output.ReleaseVersion;
import eremos.study.run.ResumableFolder;
import eremos.study.run.Run;
import eremos.study.run.RunOutput;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "resume", description = "Finishes a run or an experiment that was stopped or killed.")
final class ResumeCommand extends SimulatingCommand {
    @Parameters(paramLabel = "DIR", description = "The folder of its results.")
    private Path folder = Path.of("");

    @Mixin
    private StopOptions stops = new StopOptions();

    @Mixin
    private BackendOptions where = new BackendOptions();

    @Option(
            names = "--repair",
            description = "Works out again what damage has cost: a whole run, or an experiment's later members.")
    private boolean repair;

    @Override
    public Integer call() throws IOException {
        if (ResumableFolder.isIn(folder) ? ExperimentStore.isReadableIn(folder) : ExperimentStore.isIn(folder)) {
            return experiment();
        }
        if (ResumableFolder.isIn(folder)) {
            return run();
        }
        throw new InputException(
                folder,
                Files.isDirectory(folder)
                        ? "no run or experiment has begun here. If it was stopped while it was starting, give its command again, with --force."
                        : "there is no such folder. Give the folder that holds the results.");
    }

    private int experiment() throws IOException {
        if (stops.isGiven()) {
            throw new InputException(
                    folder,
                    "this is an experiment, which keeps each run as it ends. To stop it early, use --stop-after.");
        }
        MemberBackend backend = where.backend(threads.count(), err());
        int most = where.most();
        try (ExperimentStore store = ExperimentStore.open(folder, ExperimentReportFiles.with(backend.logs()), repair)) {
            warnOf(store.version(), store.experiment().sample().setup());
            return conduct(store, backend, most);
        }
    }

    private int run() throws IOException {
        if (where.isGiven()) {
            throw new InputException(
                    folder,
                    "this is a single run, and --spark and --stop-after are for experiments. To stop it early, use --stop-at.");
        }
        try (ResumableFolder begun = new ResumableFolder(folder)) {
            Scenario scenario = begun.scenario();
            if (begun.isComplete() && !repair) {
                say("This run is already complete.\n\nReport: " + folder.resolve(RunReport.FILE));
                return 0;
            }
            if (!begun.error().isEmpty() && !repair) {
                err().println("error: this run failed, and would fail again. " + begun.error());
                return Main.FAILED;
            }

            warnOf(begun.version(), scenario.setup());
            RunOutput result;
            try (Run run = new Run(scenario, threads.count()).with(RunReport.WRITER);
                    RunProgress progress = new RunProgress(scenario.setup().clock(), err())) {
                result = run.resume(begun, repair, stops.stops(), progress);
            }
            return tell(scenario, result);
        }
    }

    private void warnOf(String version, RunSetup setup) {
        if (!version.equals(ReleaseVersion.number())) {
            warn(List.of("Eremos " + version + " began this, and " + ReleaseVersion.number()
                    + " may differ from it within the solver's tolerance."
                    + (version.equals("0.1.0") && setup.isSeasonal()
                            ? " That release also judged seasonal rain against even rain, and could take a dry season for a collapse. Run it again from the start before you use its outcomes."
                            : "")));
        }
    }
}
