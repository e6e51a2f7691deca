package eremos.study.planting;

import eremos.land.PlantingPlan;
import eremos.land.adjoint.FixedSteps;
import eremos.land.adjoint.PlanGradient;
import eremos.land.optimiser.Objective;
import eremos.land.solver.SolverFailure;
import eremos.land.solver.SolverMethod;
import eremos.land.solver.ThreadTeam;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for real runs, with the solver's own method on a fixed schedule of steps. A gradient needs less accuracy
 * than a result, so the steps are longer than a run's. What that costs is made good by shifting the target by their
 * error, so that the cost of the plan to which it was fitted is exactly that of a real run.
 */
final class FixedStepSurrogate {
    /** Steps for each of a real run's. Those may be at the edge of stability, so the most is a few more. */
    private static final double DENSEST = 1.3;

    private final AllowedWork control;
    private final PlanTrialLand plot;
    private final TargetMisfit target;
    private final ThreadTeam team;

    /** The steps are halved until the relative error of each field that counts is below this, the search's own. */
    private final double tolerance;

    private final double densest;
    private double density;
    private double[] fitted = {};
    private @Nullable Fit fit;

    private record Fit(
            double[][] realEnd, FixedSteps schedule, PlanGradient sweep, TargetMisfit shifted, double error) {}

    FixedStepSurrogate(PlantingCase question, PlanTrialLand plot, TargetMisfit target, ThreadTeam team) {
        this.plot = plot;
        this.target = target;
        this.team = team;
        control = question.control();
        tolerance = question.limits().tolerance();
        if (question.scenario().setup().landscape().method() instanceof SolverMethod.Adaptive adaptive) {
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
        PlantingPlan plan = control.plan(variables);
        PlanTrialLand.Trial real = plot.tryOut(plan);
        Fit kept = fit;
        do {
            FixedSteps schedule = FixedSteps.of(real.forcingLog(), density);
            fit = kept != null && kept.schedule().serves(schedule)
                    ? match(plan, real, kept.schedule(), kept.sweep())
                    : match(plan, real, schedule, new PlanGradient(schedule, plot.points(), team));
            kept = null;
        } while (!(fit.error() <= tolerance) && halveSteps());
    }

    private Fit match(PlantingPlan plan, PlanTrialLand.Trial real, FixedSteps schedule, PlanGradient sweep) {
        try {
            double[][] end = sweep.forward(plan);
            double error = IntStream.range(0, end.length)
                    .filter(field -> target.weights()[field] > 0)
                    .mapToDouble(field -> error(end[field], real.end()[field]))
                    .max()
                    .orElse(0);
            return new Fit(real.end(), schedule, sweep, target.shifted(end, real.end()), error);
        } catch (SolverFailure e) {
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

    Objective cost(WorkPrices prices) {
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
