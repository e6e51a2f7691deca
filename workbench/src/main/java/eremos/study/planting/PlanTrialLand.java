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

/**
 * A planting case's land after its spin-up, on which plans are tried just as {@code eremos run} would carry them out.
 *
 * @param points the value at every solver point at the start, by field
 * @param start the cell means at the start, by field
 * @param uncontrolled the cell means at the horizon of the run without a plan, which also gave the {@code warnings}
 */
record PlanTrialLand(
        RunSetup setup,
        int threads,
        byte[] spunUp,
        double[][] points,
        double[][] start,
        double[][] uncontrolled,
        List<RunWarning> warnings) {
    /**
     * How a run under a plan went.
     *
     * @param end the cell means at the horizon, by field
     */
    record Trial(ForcingLog forcingLog, double[][] end) {}

    /** Spins the land up, and runs it to the horizon without a plan. */
    static PlanTrialLand of(RunSetup setup, int threads) {
        byte[] spunUp;
        try (Simulation simulation = new Simulation(setup, threads)) {
            spunUp = simulation.saveSpinUp();
        }
        try (Simulation simulation = new Simulation(setup, threads)) {
            simulation.startAfter(spunUp);
            Land land = simulation.land();
            double[][] start = means(land);
            double[][] points = new double[start.length][];
            Arrays.setAll(
                    points,
                    field -> IntStream.range(0, start[field].length)
                            .mapToObj(cell -> land.patch(field, cell))
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
            simulation.runOn();
            return new PlanTrialLand(setup, threads, spunUp, points, start, means(land), LandWarnings.of(land));
        }
    }

    /** The cell means, by field, at the end of a whole run. */
    static double[][] endOf(RunSetup setup, int threads) {
        try (Simulation simulation = new Simulation(setup, threads)) {
            simulation.run();
            return means(simulation.land());
        }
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

    /** Throws a {@link LandFailure} if the equations break down under this plan. */
    Trial tryOut(PlantingPlan plan) {
        try (Simulation simulation = new Simulation(setup, threads)) {
            simulation.startAfter(spunUp);
            ForcingLog forcingLog = new ForcingLog(setup.landscape(), setup.seed(), plan, time -> {});
            simulation.land().keep(forcingLog);
            simulation.runOn();
            return new Trial(forcingLog, means(simulation.land()));
        }
    }

    /** Runs a longer form of the scenario, and shows the cell means at every time at which the solver stops. */
    void watch(RunSetup longer, PlantingPlan plan, ObjDoubleConsumer<double[][]> watcher) {
        try (Simulation simulation = new Simulation(longer, threads)) {
            simulation.startAfter(spunUp);
            Land land = simulation.land();
            watcher.accept(start, simulation.time());
            land.keep(
                    new ForcingLog(longer.landscape(), longer.seed(), plan, time -> watcher.accept(means(land), time)));
            simulation.runOn();
        }
    }
}
