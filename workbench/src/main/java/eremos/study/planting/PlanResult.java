package eremos.study.planting;

import eremos.agents.simulation.RunWarning;
import eremos.land.PlantingPlan;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The best plan found for a planting case, with its misfit, its alternatives and its follow-up. Misfits are those of
 * real runs.
 *
 * @param start the cell means, by field, as are those at the horizon in {@code uncontrolled}
 * @param warnings those of the run without a plan
 * @param options plans found at other prices, and this one, from the least work to the most
 * @param followUp null if the search was interrupted
 */
public record PlanResult(
        PlantingCase problem,
        TargetMisfit target,
        double[][] start,
        double[][] uncontrolled,
        List<RunWarning> warnings,
        WorkPrices prices,
        PlanSearch.Result found,
        List<Option> options,
        @Nullable PlanFollowUp followUp) {

    /** A misfit this small beside the target's own size, a gap of 1%, is close enough whatever the land would do alone. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A plan's work, and what it achieves. */
    public record Option(WorkPrices prices, double effort, double amount, double misfit) {}

    public PlantingPlan plan() {
        return problem.control().plan(found.variables());
    }

    public double misfitUncontrolled() {
        return target.misfit(uncontrolled);
    }

    public double misfit() {
        return target.misfit(found.end());
    }

    public double cost() {
        return misfit() + prices.of(problem.control(), found.variables());
    }

    /** A misfit as a share of that without a plan. */
    public double share(double misfit) {
        return misfitUncontrolled() > 0 ? misfit / misfitUncontrolled() : 0;
    }

    public boolean reaches(double misfit) {
        return misfit <= Math.max(problem.target().within() * misfitUncontrolled(), NEGLIGIBLE * target.size());
    }

    public boolean reached() {
        return reaches(misfit());
    }

    /** How long after the horizon the land is first seen off the target; NaN if it never is. */
    public double yearsOnTarget() {
        if (followUp == null) {
            return Double.NaN;
        }
        for (PlanFollowUp.Moment moment : followUp.planted().moments()) {
            if (moment.years() >= followUp.horizon() - PlantingPlan.SAME_TIME && !reaches(moment.misfit())) {
                return Math.max(0, moment.years() - followUp.horizon());
            }
        }
        return Double.NaN;
    }

    /** Of all the plans that were found, the one with the least misfit. */
    public Option closest() {
        return options.stream().min(Comparator.comparingDouble(Option::misfit)).orElseThrow();
    }

    PlanResult with(List<Option> all, @Nullable PlanFollowUp later) {
        List<Option> sorted =
                all.stream().sorted(Comparator.comparingDouble(Option::effort)).toList();
        return new PlanResult(problem, target, start, uncontrolled, warnings, prices, found, sorted, later);
    }
}
