package eremos.planting;

import eremos.adjoint.Schedule;
import eremos.adjoint.Sweep;
import eremos.land.Plan;
import eremos.optimiser.Objective;
import eremos.solver.Breakdown;
import eremos.solver.Method;
import eremos.solver.Team;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for real runs, with the solver's own method on a fixed schedule of steps. A gradient needs less accuracy
 * than a result, so the steps are longer than a run's. What that costs is made good by shifting the target by their
 * error, so that the cost of the plan to which it was fitted is exactly that of a real run.
 */
final class Surrogate {
    /** Steps for each of a real run's. Those may be at the edge of stability, so the most is a few more. */
    private static final double DENSEST = 1.3;

    private final Control control;
    private final Plot plot;
    private final Target target;
    private final Team team;

    /** The steps are halved until the relative error of each field that counts is below this, the search's own. */
    private final double tolerance;

    private final double densest;
    private double density;
    private double[] fitted = {};
    private @Nullable Fit fit;

    private record Fit(double[][] realEnd, Schedule schedule, Sweep sweep, Target shifted, double error) {}

    Surrogate(Case question, Plot plot, Target target, Team team) {
        this.plot = plot;
        this.target = target;
        this.team = team;
        control = question.control();
        tolerance = question.limits().tolerance();
        if (question.scenario().setup().landscape().method() instanceof Method.Adaptive adaptive) {
            densest = DENSEST;
            // The error falls with the square of the step.
            density = Math.min(1, Math.sqrt(adaptive.tolerance() / tolerance));
        } else {
            densest = 1;
            density = 1;
        }
    }

    /** Makes a real run under this plan, and matches it. */
    void fitTo(double[] variables) {
        if (Arrays.equals(variables, fitted)) {
            return;
        }
        fitted = variables;
        Plan plan = control.plan(variables);
        Plot.Trial real = plot.tryOut(plan);
        Fit kept = fit;
        do {
            Schedule schedule = Schedule.of(real.journal(), density);
            fit = kept != null && kept.schedule().serves(schedule)
                    ? match(plan, real, kept.schedule(), kept.sweep())
                    : match(plan, real, schedule, new Sweep(schedule, plot.points(), team));
            kept = null;
        } while (!(fit.error() <= tolerance) && halveSteps());
    }

    private Fit match(Plan plan, Plot.Trial real, Schedule schedule, Sweep sweep) {
        try {
            double[][] end = sweep.forward(plan);
            double error = IntStream.range(0, end.length)
                    .filter(field -> target.weights()[field] > 0)
                    .mapToDouble(field -> error(end[field], real.end()[field]))
                    .max()
                    .orElse(0);
            return new Fit(real.end(), schedule, sweep, target.shifted(end, real.end()), error);
        } catch (Breakdown e) {
            return new Fit(real.end(), schedule, sweep, target, Double.POSITIVE_INFINITY);
        }
    }

    private double error(double[] values, double[] truth) {
        double squared = control.grid().mean(cell -> (values[cell] - truth[cell]) * (values[cell] - truth[cell]));
        return squared == 0 ? 0 : Math.sqrt(squared / control.grid().mean(cell -> truth[cell] * truth[cell]));
    }

    private boolean halveSteps() {
        double before = density;
        density = Math.min(densest, 2 * density);
        return density > before;
    }

    /** Takes shorter steps from the next fit on, and says whether there was room to. */
    boolean refine() {
        if (!halveSteps()) {
            return false;
        }
        fitted = new double[0];
        fit = null;
        return true;
    }

    Objective cost(Prices prices) {
        Fit now = Objects.requireNonNull(fit);
        return new PlanCost(now.sweep(), control, now.shifted(), prices);
    }

    /** The cell means at the end of the real run. */
    double[][] realEnd() {
        return Objects.requireNonNull(fit).realEnd();
    }

    int steps() {
        return Objects.requireNonNull(fit).schedule().mostSteps();
    }
}
