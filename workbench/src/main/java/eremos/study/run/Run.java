package eremos.study.run;

import eremos.agents.simulation.LandWarnings;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.RunWarning;
import eremos.agents.simulation.Simulation;
import eremos.common.input.InputException;
import eremos.common.state.StateMismatch;
import eremos.land.LandFailure;
import eremos.report.run.RunNarrative;
import eremos.report.run.RunReport;
import eremos.study.checkpoint.CheckpointFile;
import eremos.study.folder.FolderClaim;
import eremos.study.folder.OutputTarget;
import eremos.study.folder.ResultFolder;
import eremos.study.output.RunSummaryFile;
import eremos.study.output.ScenarioCopy;
import eremos.study.scenario.RunCost;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a scenario and writes all its results. Whatever can be refused is refused before anything is written. */
public final class Run implements AutoCloseable {
    /**
     * How a run ended.
     *
     * @param warnings those that arose while it ran
     * @param failure why it failed, or null
     * @param time the instant that it reached
     */
    public record Result(
            Path folder,
            List<String> story,
            List<String> warnings,
            @Nullable String failure,
            double time) {}

    private final Scenario scenario;
    private final Simulation simulation;

    public Run(Scenario scenario, int threads) {
        this.scenario = scenario;
        simulation = stable(scenario, scenario.setup(), threads);
    }

    /** Makes the first state, and refuses one from which the solver cannot be stable. */
    public static Simulation stable(Scenario scenario, RunSetup setup, int threads) {
        Simulation simulation = new Simulation(setup, threads);
        try {
            simulation.checkStable();
            return simulation;
        } catch (LandFailure e) {
            simulation.close();
            throw new InputException(scenario.file(), e.beforeStart());
        }
    }

    public Result into(OutputTarget out, CheckpointTimes stops, RunObserver progress) throws IOException {
        return into(out, stops, progress, List.of(), (result, folder) -> {});
    }

    /** Adds files to a run's folder when the run has ended. */
    public interface ExtraFiles {
        void write(Result result, ResultFolder folder) throws IOException;
    }

    /** The same, with an addition that writes the files {@code added}. */
    public Result into(
            OutputTarget out, CheckpointTimes stops, RunObserver progress, List<String> added, ExtraFiles addition)
            throws IOException {
        stops.check(scenario.setup().clock(), simulation.time());
        requireRoom(out);
        ScenarioCopy copy = ScenarioCopy.of(scenario);
        try (ResultFolder folder =
                out.open(claim().copies(copy.files()).reads(copy.originals()).writes(added))) {
            Result result = carryOut(folder, copy.checksums(), null, stops, progress);
            addition.write(result, folder);
            return result;
        }
    }

    private FolderClaim claim() {
        return new FolderClaim(FolderClaim.Kind.RUNS)
                .writes(RunSummaryFile.FILE)
                .writes(RunWriters.files(scenario))
                .writes(RunReport.files(scenario));
    }

    private void requireRoom(OutputTarget out) {
        long free = out.freeBytes();
        if (free > 0 && RunCost.diskBytes(scenario) > free) {
            throw new InputException(
                    out,
                    "the results need about " + RunCost.size(RunCost.diskBytes(scenario)) + ", but the disk has "
                            + RunCost.size((double) free)
                            + " free. Raise output.maps_every_years, or choose another disk with --out.");
        }
    }

    /** Goes on from a folder's checkpoint; or from the start, if it has none or {@code afresh} is asked for. */
    public Result resume(ResumableFolder begun, boolean afresh, CheckpointTimes stops, RunObserver progress)
            throws IOException {
        Path checkpoint = begun.folder().resolve(CheckpointFile.FILE);
        ResultFolder folder = begun.results();
        try {
            CheckpointFile from = afresh ? null : begun.checkpoint();
            stops.check(
                    scenario.setup().clock(), from == null ? simulation.time() : Simulation.timeOf(from.snapshot()));
            if (from == null) {
                folder.resume(claim(), Map.of(), afresh);
                folder.remove(CheckpointFile.FILE::equals);
            } else {
                RunWriters.requireSameInputs(from, begun.checksums());
                folder.resume(claim(), Map.of(CheckpointFile.FILE, CheckpointFile.BEGINNING), false);
            }
            return carryOut(folder, begun.checksums(), from, stops, progress);
        } catch (StateMismatch e) {
            throw new InputException(
                    checkpoint,
                    "this checkpoint does not fit the run: " + e.getMessage() + ". "
                            + ResumableFolder.cure(begun.folder()));
        }
    }

    private Result carryOut(
            ResultFolder folder,
            Map<String, String> checksums,
            @Nullable CheckpointFile from,
            CheckpointTimes stops,
            RunObserver progress)
            throws IOException {
        RunSummaryFile summary = new RunSummaryFile(folder, simulation, checksums);
        if (from == null) {
            summary.running();
        } else {
            simulation.startFrom(from.snapshot());
        }
        try (RunWriters writers = new RunWriters(folder, scenario, checksums, from)) {
            if (from != null) {
                summary.running();
            }
            writers.watch(simulation);
            simulation.addObserver(progress);
            String failure = simulate(writers, from == null, stops);
            List<String> arisen = failure == null
                    ? LandWarnings.of(simulation.land()).stream()
                            .map(RunWarning::message)
                            .toList()
                    : List.of();
            List<String> warnings = new ArrayList<>(scenario.warningMessages());
            warnings.addAll(arisen);
            RunReport report = new RunReport(scenario, simulation, writers.history, writers.mapRecorder, warnings);
            report.write(folder, failure);
            // Until run.json says otherwise, a resume writes everything again.
            if (failure != null) {
                summary.failed(failure);
            } else if (simulation.isOver()) {
                writers.complete();
                summary.complete();
            } else {
                summary.stopped();
            }
            if (failure == null && Double.isInfinite(stops.at())) {
                folder.remove(CheckpointFile.FILE::equals);
            }
            warnings.addAll(folder.warnings());
            return new Result(
                    folder.path(),
                    RunNarrative.of(simulation, writers.history),
                    warnings.subList(scenario.warningMessages().size(), warnings.size()),
                    failure,
                    simulation.time());
        }
    }

    private @Nullable String simulate(RunWriters writers, boolean fresh, CheckpointTimes stops) throws IOException {
        double due = seconds() + stops.secondsAfter(0);
        try {
            if (fresh) {
                simulation.start();
            }
            while (!simulation.isOver() && simulation.time() < stops.at()) {
                double now = seconds();
                if (now >= due) {
                    writers.checkpoint(simulation);
                    due = seconds() + stops.secondsAfter(seconds() - now);
                }
                simulation.step();
            }
        } catch (LandFailure e) {
            return e.getMessage();
        }
        if (Double.isFinite(stops.at())) {
            writers.checkpoint(simulation);
        }
        return null;
    }

    private static double seconds() {
        return System.nanoTime() / 1e9;
    }

    @Override
    public void close() {
        simulation.close();
    }
}
