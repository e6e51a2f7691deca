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
 * A cheap, differentiable substitute for real runs, which the planting search works on. It uses the solver's own method
 * with fixed steps. A gradient needs less accuracy than a result, so these are longer than a run's. The target is
 * shifted by their error, so the plan to which it was fitted costs exactly what it does in a real run.
 */
final class FixedStepSurrogate {
    /** The most steps for each step of a real run. It is above 1, since those may be at the edge of stability. */
    private static final double MAX_STEP_RATIO = 1.3;

    private final AllowedWork control;
    private final PlanTrialLand land;
    private final TargetMisfit target;
    private final ThreadTeam team;

    /** The steps are halved until the relative error of each weighted field is below this tolerance of the search. */
    private final double tolerance;

    private double maxStepRatio = 1;
    private double stepRatio = 1;
    private double[] fitted = {};
    private @Nullable Fit fit;

    private record Fit(
            double[][] realEnd, FixedSteps schedule, PlanGradient adjoint, TargetMisfit shifted, double error) {}

    FixedStepSurrogate(PlantingCase problem, PlanTrialLand land, TargetMisfit target, ThreadTeam team) {
        this.land = land;
        this.target = target;
        this.team = team;
        control = problem.control();
        tolerance = problem.limits().tolerance();
        if (problem.scenario().setup().landscape().method() instanceof SolverMethod.Adaptive adaptive) {
            maxStepRatio = MAX_STEP_RATIO;
            // The error falls with the square of the step.
            stepRatio = Math.min(1, Math.sqrt(adaptive.tolerance() / tolerance));
        }
    }

    /** Makes a real run under this plan, and fits the steps and the target to it. */
    void fitTo(double[] variables) {
        if (Arrays.equals(variables, fitted)) {
            return;
        }
        fitted = variables;
        PlantingPlan plan = control.plan(variables);
        PlanTrialLand.Trial real = land.tryOut(plan);
        Fit previous = fit;
        do {
            FixedSteps schedule = FixedSteps.of(real.forcingLog(), stepRatio);
            fit = previous != null && previous.schedule().serves(schedule)
                    ? match(plan, real, previous.schedule(), previous.adjoint())
                    : match(plan, real, schedule, new PlanGradient(schedule, land.points(), team));
            previous = null;
        } while (!(fit.error() <= tolerance) && halveSteps());
    }

    private Fit match(PlantingPlan plan, PlanTrialLand.Trial real, FixedSteps schedule, PlanGradient adjoint) {
        try {
            double[][] end = adjoint.forward(plan);
            double[][] values = target.quantities().of(end);
            double[][] truth = target.quantities().of(real.end());
            double error = IntStream.range(0, values.length)
                    .filter(quantity -> target.weights()[quantity] > 0)
                    .mapToDouble(quantity -> error(values[quantity], truth[quantity]))
                    .max()
                    .orElse(0);
            return new Fit(real.end(), schedule, adjoint, target.shifted(end, real.end()), error);
        } catch (SolverFailure e) {
            return new Fit(real.end(), schedule, adjoint, target, Double.POSITIVE_INFINITY);
        }
    }

    private double error(double[] values, double[] truth) {
        double squared = control.grid().mean(cell -> (values[cell] - truth[cell]) * (values[cell] - truth[cell]));
        return squared == 0 ? 0 : Math.sqrt(squared / control.grid().mean(cell -> truth[cell] * truth[cell]));
    }

    private boolean halveSteps() {
        double before = stepRatio;
        stepRatio = Math.min(maxStepRatio, 2 * stepRatio);
        return stepRatio > before;
    }

    /** Takes shorter steps from the next fit on. Returns false if they are already as short as allowed. */
    boolean refine() {
        if (!halveSteps()) {
            return false;
        }
        fitted = new double[0];
        fit = null;
        return true;
    }

    /** The cost of a plan under the present fit: its misfit at the horizon, plus the price of its work. */
    Objective cost(WorkPrices prices) {
        Fit now = Objects.requireNonNull(fit);
        return new Objective() {
            private double[] variables = {};
            private double[][] end = {};

            @Override
            public double value(double[] point) {
                variables = point;
                try {
                    end = now.adjoint().forward(control.plan(point));
                } catch (SolverFailure e) {
                    return Double.POSITIVE_INFINITY;
                }
                return now.shifted().misfit(end) + prices.of(control, point);
            }

            @Override
            public double[] gradient() {
                double[][] byPlan = now.adjoint().backward(now.shifted().derivatives(end));
                double[] gradient = control.pick(period -> byPlan[period]);
                for (int i = 0; i < gradient.length; i++) {
                    // The amount has a price only where no plan goes below zero.
                    gradient[i] += control.share() * (prices.effort() * variables[i] + prices.amount());
                }
                return gradient;
            }
        };
    }

    /** The cell means at the end of the real run. */
    double[][] realEnd() {
        return Objects.requireNonNull(fit).realEnd();
    }

    int steps() {
        return Objects.requireNonNull(fit).schedule().mostSteps();
    }
}
