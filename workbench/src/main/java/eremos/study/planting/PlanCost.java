package eremos.study.planting;

import eremos.land.adjoint.PlanGradient;
import eremos.land.optimiser.Objective;
import eremos.land.solver.SolverFailure;

/** The cost of a plan, on a fixed schedule of steps: its misfit at the horizon, and the price of its work. */
final class PlanCost implements Objective {
    private final PlanGradient sweep;
    private final AllowedWork control;
    private final TargetMisfit target;
    private final WorkPrices prices;
    private double[] variables = {};
    private double[][] end = {};

    PlanCost(PlanGradient sweep, AllowedWork control, TargetMisfit target, WorkPrices prices) {
        this.sweep = sweep;
        this.control = control;
        this.target = target;
        this.prices = prices;
    }

    @Override
    public double value(double[] point) {
        variables = point;
        try {
            end = sweep.forward(control.plan(point));
        } catch (SolverFailure e) {
            return Double.POSITIVE_INFINITY;
        }
        return target.misfit(end) + prices.of(control, point);
    }

    @Override
    public double[] gradient() {
        double[][] byPlan = sweep.backward(target.derivatives(end));
        double[] gradient = control.pick(period -> byPlan[period]);
        for (int i = 0; i < gradient.length; i++) {
            // The amount has a price only where no plan goes below zero.
            gradient[i] += control.share() * (prices.effort() * variables[i] + prices.amount());
        }
        return gradient;
    }
}
