package eremos.benchmarks;

import eremos.kernel.VectorSupport;
import eremos.land.Land;
import eremos.land.LandFailure;
import eremos.land.Landscape;
import eremos.land.Maps;
import eremos.land.Start;
import eremos.model.Model;
import eremos.model.ModelReader;
import eremos.solver.Grid;
import eremos.solver.Method;
import java.util.Arrays;
import java.util.Locale;

/**
 * The implicit solver against Euler steps, on one thread: the crust model on 256 × 256 closed cells of 0.05 m, for 20
 * years from a patchy start. The error is that of B at the end, against a run at a thousandth of the tolerance.
 */
public final class SolverBenchmark {
    private static final Model CRUST = ModelReader.read(ModelReader.builtIn("crust"));
    private static final Grid GRID = new Grid(256, 256, 0.05, false);
    private static final int YEARS = 20;
    private static final double ERROR_LIMIT = 1e-3;
    private static final double[] TOLERANCES = {0.002, 0.0015, 0.001, 0.0007};
    private static final double[] STEADY = {250};
    private static final double[] CHANGING = {
        250, 180, 310, 220, 140, 290, 200, 330, 170, 260, 240, 190, 300, 150, 280, 230, 210, 320, 160, 250
    };

    /** Rounds alternate between the methods and the best counts, so that a busy moment favours neither. */
    private static final int ROUNDS = 4;

    private record Result(double[] biomass, double secondsPerYear, double stepsPerYear) {}

    private SolverBenchmark() {}

    public static void main(String[] arguments) {
        Method.Euler euler = new Method.Euler(largestStableStep());
        print(
                "Java %s, %d lanes. Euler's largest stable step is %.5g years.",
                Runtime.version(), VectorSupport.lanes(), euler.stepYears());
        compare("Steady rain", STEADY, euler);
        compare("Rain that changes every year", CHANGING, euler);
    }

    private static void compare(String title, double[] rain, Method.Euler euler) {
        double[] converged = run(new Method.Adaptive(1e-6), rain, YEARS).biomass();
        double eulerSeconds = Double.POSITIVE_INFINITY;
        Result[] best = new Result[TOLERANCES.length];
        for (int round = 0; round < ROUNDS; round++) {
            // Every Euler step costs the same, so one year tells the cost of twenty.
            eulerSeconds = Math.min(eulerSeconds, run(euler, rain, 1).secondsPerYear());
            for (int i = 0; i < best.length; i++) {
                Result result = run(new Method.Adaptive(TOLERANCES[i]), rain, YEARS);
                best[i] = round == 0 || result.secondsPerYear() < best[i].secondsPerYear() ? result : best[i];
            }
        }
        print("%n%s. Euler takes %.3f s for a simulated year.", title, eulerSeconds);
        print("tolerance  steps/year  error    s/year  times faster");
        for (int i = 0; i < best.length; i++) {
            double error = error(best[i].biomass(), converged);
            print(
                    "%-9s  %-10.1f  %.1e  %.4f  %.0f%s",
                    Double.toString(TOLERANCES[i]),
                    best[i].stepsPerYear(),
                    error,
                    best[i].secondsPerYear(),
                    eulerSeconds / best[i].secondsPerYear(),
                    error < ERROR_LIMIT ? "" : " (error too large to count)");
        }
    }

    /** The longest step, to a thousandth, that the solver's own check lets through, less a margin for later states. */
    private static double largestStableStep() {
        double step = 1.26e-4;
        while (!isStable(step)) {
            step *= 0.999;
        }
        return step * 0.9995;
    }

    private static boolean isStable(double step) {
        try (Land land = start(new Method.Euler(step))) {
            land.checkStable(0, step);
            return true;
        } catch (LandFailure e) {
            return false;
        }
    }

    private static Land start(Method method) {
        Land land = new Land(new Landscape(CRUST, GRID, null, method), 1, 1);
        land.set(Model.RAIN, STEADY);
        land.start(Start.named("patchy"), 0, 1);
        return land;
    }

    private static Result run(Method method, double[] rain, int years) {
        try (Land land = start(method)) {
            long began = System.nanoTime();
            for (int tick = 0; tick < 2 * years; tick++) {
                land.set(Model.RAIN, Maps.of(rain[tick / 2 % rain.length]));
                land.advance(tick / 2.0, 0.5);
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            double[] biomass = new double[GRID.cells()];
            Arrays.setAll(biomass, land::biomass);
            return new Result(biomass, seconds / years, land.steps() / years);
        }
    }

    private static double error(double[] values, double[] truth) {
        double squaredError = 0;
        double squaredSize = 0;
        for (int i = 0; i < truth.length; i++) {
            squaredError += (values[i] - truth[i]) * (values[i] - truth[i]);
            squaredSize += truth[i] * truth[i];
        }
        return Math.sqrt(squaredError / squaredSize);
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency for one line.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
