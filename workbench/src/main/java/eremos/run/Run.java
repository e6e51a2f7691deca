package eremos.run;

import eremos.input.InputException;
import eremos.input.Numbers;
import eremos.land.Budget;
import eremos.land.LandFailure;
import eremos.output.History;
import eremos.output.MapsFile;
import eremos.output.RunFile;
import eremos.output.ScenarioCopy;
import eremos.output.SeriesFile;
import eremos.report.Film;
import eremos.report.Report;
import eremos.report.Story;
import eremos.scenario.Scenario;
import eremos.simulation.Observer;
import eremos.simulation.Simulation;
import eremos.survey.IndicatorLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a scenario and writes all its results. Whatever can be refused is refused before anything is written. */
public final class Run implements AutoCloseable {
    /** Clipping that adds more than this share to a budget is worth a warning. */
    private static final double NOTABLE_CLIPPING = 0.01;

    /**
     * How a run ended.
     *
     * @param warnings those that arose while it ran
     * @param failure why it stopped early, or null
     */
    public record Result(
            Path folder,
            List<String> story,
            List<String> warnings,
            @Nullable String failure) {}

    private final Scenario scenario;
    private final Simulation simulation;

    /** Makes the first state, and refuses one from which the solver cannot be stable. */
    public Run(Scenario scenario, int threads) {
        this.scenario = scenario;
        simulation = new Simulation(scenario.setup(), threads);
        try {
            simulation.checkStable();
        } catch (LandFailure e) {
            simulation.close();
            throw new InputException(scenario.file(), e.beforeStart());
        }
    }

    /** Runs into {@code out}, or if that is null into a new folder under out/. */
    public Result into(@Nullable Path out, boolean force, Observer progress) throws IOException {
        Path folder = OutputFolder.claim(out, force, scenario);
        RunFile summary = new RunFile(folder, simulation, ScenarioCopy.write(scenario, folder));
        summary.running();
        Film film = new Film(scenario);
        History history;
        String failure;
        try (SeriesFile series = new SeriesFile(folder.resolve("series.csv"), History.columns(scenario.setup()));
                MapsFile maps = new MapsFile(folder.resolve("maps.nc"), scenario)) {
            history = new History(scenario.setup(), scenario.rows(), series::write);
            List.of(history, maps, film, progress).forEach(simulation::addObserver);
            if (IndicatorLog.isWanted(scenario)) {
                simulation.addObserver(new IndicatorLog(folder, scenario));
            } else {
                Files.deleteIfExists(folder.resolve(IndicatorLog.FILE));
            }
            failure = simulate();
        }
        List<String> warnings = new ArrayList<>(scenario.warnings());
        if (failure == null) {
            summary.complete();
            checkClipping("biomass", simulation.land().biomassBudget(), warnings);
            simulation.land().waterBudget().ifPresent(water -> checkClipping("water", water, warnings));
        } else {
            summary.failed(failure);
        }
        new Report(scenario, simulation, history, film, warnings).write(folder, failure);
        return new Result(
                folder,
                Story.of(simulation, history),
                warnings.subList(scenario.warnings().size(), warnings.size()),
                failure);
    }

    private @Nullable String simulate() {
        try {
            simulation.run();
            return null;
        } catch (LandFailure e) {
            return e.getMessage();
        }
    }

    private static void checkClipping(String stock, Budget budget, List<String> warnings) {
        double share = budget.share(budget.flows().getOrDefault("clipped", 0.0));
        if (share > NOTABLE_CLIPPING) {
            warnings.add("Steps took the " + stock + " below zero, and setting it back added "
                    + Numbers.rounded(100 * share, 2)
                    + "% to its budget. Use shorter steps, and check that nothing is lost from an empty field.");
        }
    }

    @Override
    public void close() {
        simulation.close();
    }
}
