package eremos.benchmarks;

import static eremos.benchmarks.Measurements.print;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.ForcingLog;
import eremos.land.InitialState;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.PlantingPlan;
import eremos.land.Terrain;
import eremos.land.adjoint.FixedSteps;
import eremos.land.adjoint.PlanGradient;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import eremos.land.solver.SolverMethod;
import eremos.land.solver.ThreadTeam;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Measures the cost of a planting gradient against a forward run of the same steps, on one thread, and times the two
 * built-in plantings. The forward run is an ordinary one of {@link Land}, which saves no states. The gradient includes
 * its own forward pass.
 */
public final class PlantingBenchmark {
    /** Rounds alternate between the two, and the fastest of each counts, so that a busy moment favours neither. */
    private static final int ROUNDS = 12;

    private static final int PERIODS = 10;

    private record Trial(String model, int side, double cellM, double slope, double rain, double step, int steps) {
        Land start() {
            Terrain terrain = slope == 0 ? Terrain.FLAT : Terrain.plane(slope, 180);
            Model equations = ModelReader.read(ModelReader.builtIn(model));
            Grid grid = new Grid(side, side, cellM, slope > 0);
            Land land = new Land(new Landscape(equations, grid, null, new SolverMethod.Fixed(step), terrain), 1, 1);
            land.set(Model.RAIN, CellValues.of(rain));
            land.start(InitialState.named(InitialState.DEFAULT), 0.05, 1);
            // This gets past the first interval, with its halved steps.
            land.advance(0, step / 100);
            return land;
        }

        double years() {
            return step * steps;
        }

        PlantingPlan plan() {
            Random random = new Random(1);
            double[] times = new double[PERIODS + 1];
            Arrays.setAll(times, period -> years() * period / PERIODS);
            double[][] maps = new double[PERIODS][];
            Arrays.setAll(
                    maps,
                    period -> random.doubles((long) side * side, 0, 1 / years()).toArray());
            return new PlantingPlan(PlantingPlan.Kind.RATE, times, List.of(maps));
        }
    }

    private PlantingBenchmark() {}

    /** With any argument, it leaves out the examples. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Measurements.printMachine();
        print("model       grid  steps  states saved  forward s  gradient s  ratio");
        compare(new Trial("climate", 64, 0.4, 0, 292, 1e-4, 500));
        compare(new Trial("climate", 128, 0.4, 0, 292, 1e-4, 500));
        compare(new Trial("climate", 128, 0.4, 0, 292, 1e-4, 2500));
        compare(new Trial("crust", 96, 0.05, 0, 200, 0.1, 300));
        compare(new Trial("klausmeier", 64, 0.5, 0.01, 400, 0.01, 200));
        if (arguments.length == 0) {
            for (String example : List.of("qinghai-planting", "crust-restoration")) {
                print(
                        "eremos plant %s took %.0f s.",
                        example, Measurements.eremos(1, "plant " + example).seconds());
            }
        }
    }

    private static void compare(Trial trial) {
        PlantingPlan plan = trial.plan();
        PlanGradient adjoint = adjoint(trial, plan);
        double forward = Double.POSITIVE_INFINITY;
        double gradient = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            try (Land land = trial.start()) {
                land.setPlans(List.of(plan));
                // This makes the kernels, as the adjoint has done already.
                land.advance(0, trial.step() / 100);
                forward = Math.min(forward, processorSeconds(() -> land.advance(0, trial.years())));
            }
            gradient = Math.min(gradient, processorSeconds(() -> adjoint.backward(adjoint.forward(plan))));
        }
        int saved = adjoint.savedStates();
        print(
                "%-10s  %-4d  %-5d  %-12d  %-9.3f  %-10.3f  %.1f",
                trial.model(), trial.side(), trial.steps(), saved, forward, gradient, gradient / forward);
    }

    private static PlanGradient adjoint(Trial trial, PlantingPlan plan) {
        try (Land land = trial.start()) {
            double[][] start = new double[land.landscape().model().fields().size()][];
            Arrays.setAll(start, field -> CrustTask.field(land, field));
            ForcingLog forcingLog = new ForcingLog(land.landscape(), 1, plan, time -> {});
            land.keep(forcingLog);
            land.advance(0, trial.years());
            return new PlanGradient(FixedSteps.of(forcingLog, 1), start, new ThreadTeam(1));
        }
    }

    /** The processor time of this thread, which other programs disturb less than the wall-clock time. */
    private static double processorSeconds(Runnable work) {
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e9;
    }
}
