package eremos.study.planting;

import eremos.land.optimiser.ProjectedLbfgs;
import java.util.ArrayList;
import java.util.List;

/**
 * The optimisation loop, which improves a plan until it meets the projection condition {@code r = clip(-v / c)}. Here v
 * is the misfit's gradient plus the price of the amount, and c is the price of effort. It works on a {@link
 * FixedStepSurrogate}, which it refits at intervals.
 */
public record PlanSearch(AllowedWork control, FixedStepSurrogate surrogate, double leastPrice, double negligibleCost) {
    /** After this many iterations a negligible cost ends the search, since almost free work converges very slowly. */
    private static final int LONG_SEARCH = 100;

    private static final int FEWEST_BETWEEN_FITS = 5;
    private static final int MOST_BETWEEN_FITS = 80;

    /**
     * When to stop.
     *
     * @param tolerance by what share of its size the plan may differ from what the projection condition gives
     */
    public record Limits(int iterations, double tolerance) {}

    /** Why a search ended. */
    public enum Ending {
        CONVERGED,
        /** So little of the cost is left that no plan can be much better. */
        NEGLIGIBLE_COST,
        ITERATION_LIMIT,
        /** No step lowers the cost, as at a kink in the equations. */
        STALLED,
        INTERRUPTED
    }

    /**
     * The best plan of a search.
     *
     * @param end the cell means at the horizon of a real run under it
     * @param costs at first, and after each iteration
     * @param steps those of the solver, from the start to the horizon
     */
    public record Result(
            double[] variables, double[][] end, Ending ending, double residual, List<Double> costs, int steps) {
        public int iterations() {
            return costs.size() - 1;
        }
    }

    /** Follows a search, and may end it. */
    interface Listener {
        /** Is called with each better plan. Returns whether to go on. */
        boolean improved(double[] variables, int iteration, double cost, double residual);
    }

    Result run(double[] first, WorkPrices prices, Limits limits, Listener listener) {
        surrogate.fitTo(first);
        ProjectedLbfgs optimiser = new ProjectedLbfgs(surrogate.cost(prices), control.min(), control.max(), first);
        // With a price of effort near zero, the condition would ask for a gradient that rounding hides.
        double curvature = Math.max(leastPrice, prices.effort()) * control.share();
        List<Double> costs = new ArrayList<>(List.of(optimiser.value()));
        int fitted = 0;
        while (true) {
            int done = costs.size() - 1;
            double residual = optimiser.residual(curvature);
            Ending ending;
            if (!listener.improved(optimiser.point(), done, optimiser.value(), residual)) {
                ending = Ending.INTERRUPTED;
            } else if (residual <= limits.tolerance() && Double.isFinite(optimiser.value())) {
                ending = Ending.CONVERGED;
            } else if (done >= LONG_SEARCH && optimiser.value() <= negligibleCost) {
                ending = Ending.NEGLIGIBLE_COST;
            } else if (done >= limits.iterations()) {
                ending = Ending.ITERATION_LIMIT;
            } else if (optimiser.improve()) {
                costs.add(optimiser.value());
                if (done + 1 - fitted >= Math.max(FEWEST_BETWEEN_FITS, Math.min(fitted, MOST_BETWEEN_FITS))) {
                    fitted = done + 1;
                    surrogate.fitTo(optimiser.point());
                    optimiser.change(surrogate.cost(prices));
                }
                continue;
            } else {
                ending = Ending.STALLED;
            }
            // Convergence or a stall counts only on a surrogate that was fitted to the last plan.
            boolean refined = ending == Ending.STALLED && fitted == done && surrogate.refine();
            boolean unproven = fitted < done && (ending == Ending.CONVERGED || ending == Ending.STALLED);
            surrogate.fitTo(optimiser.point());
            if (!refined && !unproven) {
                return new Result(optimiser.point(), surrogate.realEnd(), ending, residual, costs, surrogate.steps());
            }
            fitted = done;
            optimiser.change(surrogate.cost(prices));
        }
    }
}
