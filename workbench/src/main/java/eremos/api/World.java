package eremos.api;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.quantities.Sample;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.LandWarnings;
import eremos.agents.simulation.RunWarning;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.Grid;
import eremos.common.input.NameSuggestions;
import eremos.common.state.RunFailure;
import eremos.study.output.SeriesRecorder;
import eremos.study.output.SeriesTable;
import eremos.study.run.Run;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run in progress, for one thread at a time. It writes no files. If the land's equations break down, a step throws an
 * {@link IllegalStateException} that names the field, the cell and the year.
 */
public final class World implements AutoCloseable {
    private final Scenario scenario;
    private final Simulation simulation;
    private final SeriesRecorder recorder;
    private final List<Consumer<World>> watchers = new ArrayList<>();

    /** Why no step can follow, or empty if one can. */
    private String halted = "";

    World(Scenario scenario, int threads) {
        this.scenario = scenario;
        simulation = Run.stableSimulation(scenario, scenario.setup(), threads);
        recorder = new SeriesRecorder(scenario, row -> {});
        simulation.addObserver(recorder);
        try {
            simulation.start();
        } catch (RunFailure e) {
            simulation.close();
            throw e;
        }
    }

    /** The scenario's warnings, followed by those that the solver has given so far. */
    public List<String> warnings() {
        return Stream.concat(scenario.warnings().stream(), LandWarnings.of(simulation.land()).stream())
                .map(RunWarning::message)
                .toList();
    }

    /** Calls a watcher after every step from now on. */
    public void afterEachStep(Consumer<World> watcher) {
        watchers.add(watcher);
    }

    /** Advances the run by one tick and returns true, or returns false if the run is over. */
    public boolean step() {
        if (simulation.isOver()) {
            return false;
        }
        if (!halted.isEmpty()) {
            throw new IllegalStateException(halted);
        }
        try {
            simulation.step();
        } catch (RunFailure e) {
            // The step is half done, and the schedule has lost its later phases.
            halted = "this run has failed, so start another. " + e.getMessage();
            throw new IllegalStateException(e.getMessage(), e);
        }
        watchers.forEach(watcher -> watcher.accept(this));
        return true;
    }

    /** Steps until this time is reached, or the run is over. */
    public void stepTo(double year) {
        double until = Clock.inWholeTicks(year, scenario.setup().clock().ticksPerYear())
                .orElse(year);
        while (time() < until && !simulation.isOver()) {
            step();
        }
    }

    /** The present time, in years. */
    public double time() {
        return simulation.time();
    }

    /** The month of the present time, from 1 for January. */
    public int month() {
        return Clock.monthOf(time());
    }

    /** The mean biomass of the landscape, in t/km². */
    public double biomass() {
        return simulation.land().meanBiomass();
    }

    public double people() {
        return simulation.population().people();
    }

    /** The sum over all cells of the years that each has been degraded. */
    public double degradedCellYears() {
        return simulation.wholeLandscape().degradedCellYears();
    }

    /** A column of series.csv so far, with NaN for an empty value. */
    public double[] series(String column) {
        requireAmong(column, SeriesTable.fileColumns(scenario.setup()));
        return recorder.table().column(column);
    }

    /** A field, {@code biomass_t_km2} or {@code people_km2}, by row from the north and column from the west. */
    public double[][] map(String name) {
        Map<String, Quantity> layers = new LinkedHashMap<>();
        Catalogue.maps(scenario.setup().model()).forEach(layer -> layers.put(layer.name(), layer));
        layers.remove(Catalogue.RAIN.name());
        requireAmong(name, layers.keySet());
        Grid grid = scenario.setup().grid();
        double[] cells = Objects.requireNonNull(layers.get(name)).map(new Sample(simulation));
        return IntStream.range(0, grid.rows())
                .mapToObj(row -> Arrays.copyOfRange(cells, row * grid.columns(), (row + 1) * grid.columns()))
                .toArray(double[][]::new);
    }

    private static void requireAmong(String name, Collection<String> names) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException("there is no '" + name + "'. " + NameSuggestions.suggest(name, names));
        }
    }

    @Override
    public void close() {
        halted = "this world is closed, so start another.";
        simulation.close();
    }
}
