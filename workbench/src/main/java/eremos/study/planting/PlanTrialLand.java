package eremos.study.planting;

import eremos.agents.simulation.LandWarnings;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.RunWarning;
import eremos.agents.simulation.Simulation;
import eremos.land.ForcingLog;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.PlantingPlan;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** A case's land at its start, on which plans are tried out just as {@code eremos run} would carry them out. */
public final class PlanTrialLand {
    /**
     * How a run under a plan went.
     *
     * @param end the cell means at the horizon, by field
     */
    public record Trial(ForcingLog forcingLog, double[][] end) {}

    private final RunSetup setup;
    private final int threads;
    private final byte[] spunUp;
    private final double[][] points;
    private final double[][] start;
    private final double[][] uncontrolled;
    private final List<RunWarning> warnings;

    public PlanTrialLand(RunSetup setup, int threads) {
        this.setup = setup;
        this.threads = threads;
        try (Simulation simulation = new Simulation(setup, threads)) {
            spunUp = simulation.saveSpinUp();
        }
        try (Simulation simulation = begin(setup)) {
            Land land = simulation.land();
            start = means(land);
            points = new double[start.length][];
            Arrays.setAll(
                    points,
                    field -> IntStream.range(0, start[field].length)
                            .mapToObj(cell -> land.patch(field, cell))
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
            simulation.runOn();
            uncontrolled = means(land);
            warnings = LandWarnings.of(land);
        }
    }

    /** The cell means, by field, at the end of a whole run. */
    static double[][] endOf(RunSetup setup, int threads) {
        try (Simulation simulation = new Simulation(setup, threads)) {
            simulation.run();
            return means(simulation.land());
        }
    }

    private Simulation begin(RunSetup variant) {
        Simulation simulation = new Simulation(variant, threads);
        simulation.startAfter(spunUp);
        return simulation;
    }

    private static double[][] means(Land land) {
        Landscape landscape = land.landscape();
        double[][] means =
                new double[landscape.model().fields().size()][landscape.grid().cells()];
        for (int field = 0; field < means.length; field++) {
            for (int cell = 0; cell < means[field].length; cell++) {
                means[field][cell] = land.mean(field, cell);
            }
        }
        return means;
    }

    /** The cell means at the start, by field. */
    public double[][] start() {
        return start;
    }

    /** The same at the horizon, without a plan. */
    public double[][] uncontrolled() {
        return uncontrolled;
    }

    /** Those of the run without a plan. */
    List<RunWarning> warnings() {
        return warnings;
    }

    /** Every point at the start, as a {@link Sweep} takes them. */
    public double[][] points() {
        return points;
    }

    /** Throws a {@link LandFailure} if the equations break down under this plan. */
    public Trial tryOut(PlantingPlan plan) {
        try (Simulation simulation = begin(setup)) {
            ForcingLog forcingLog = new ForcingLog(setup.landscape(), setup.seed(), plan, time -> {});
            simulation.land().keep(forcingLog);
            simulation.runOn();
            return new Trial(forcingLog, means(simulation.land()));
        }
    }

    /** Runs a longer form of the scenario, and shows the cell means at every time at which the solver stops. */
    void watch(RunSetup longer, PlantingPlan plan, ObjDoubleConsumer<double[][]> watcher) {
        try (Simulation simulation = begin(longer)) {
            Land land = simulation.land();
            watcher.accept(start, simulation.time());
            land.keep(
                    new ForcingLog(longer.landscape(), longer.seed(), plan, time -> watcher.accept(means(land), time)));
            simulation.runOn();
        }
    }
}
