package eremos.planting;

import eremos.adjoint.Sweep;
import eremos.optimiser.Objective;
import eremos.solver.Breakdown;

/** The cost of a plan, on a fixed schedule of steps: its misfit at the horizon, and the price of its work. */
final class PlanCost implements Objective {
    private final Sweep sweep;
    private final Control control;
    private final Target target;
    private final Prices prices;
    private double[] variables = {};
    private double[][] end = {};

    PlanCost(Sweep sweep, Control control, Target target, Prices prices) {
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
        } catch (Breakdown e) {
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
