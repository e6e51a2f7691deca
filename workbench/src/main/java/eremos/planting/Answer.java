package eremos.planting;

import eremos.land.Plan;
import eremos.simulation.Warning;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plan for a case, and what is known about it. Misfits are those of real runs.
 *
 * @param start the cell means, by field, as are those at the horizon in {@code uncontrolled}
 * @param warnings those of the run without a plan
 * @param options plans found at other prices, and this one, from the least work to the most
 * @param sequel null if the search was interrupted
 */
public record Answer(
        Case question,
        Target target,
        double[][] start,
        double[][] uncontrolled,
        List<Warning> warnings,
        Prices prices,
        Search.Result found,
        List<Option> options,
        @Nullable Sequel sequel) {

    /** A misfit this small beside the target's own size, a gap of 1%, is close enough whatever the land would do alone. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A plan's work, and what it achieves. */
    public record Option(Prices prices, double effort, double amount, double misfit) {}

    public Plan plan() {
        return question.control().plan(found.variables());
    }

    public double misfitUncontrolled() {
        return target.misfit(uncontrolled);
    }

    public double misfit() {
        return target.misfit(found.end());
    }

    public double cost() {
        return misfit() + prices.of(question.control(), found.variables());
    }

    /** A misfit as a share of that without a plan. */
    public double share(double misfit) {
        return misfitUncontrolled() > 0 ? misfit / misfitUncontrolled() : 0;
    }

    public boolean reaches(double misfit) {
        return misfit <= Math.max(question.aim().within() * misfitUncontrolled(), NEGLIGIBLE * target.size());
    }

    public boolean reached() {
        return reaches(misfit());
    }

    /** How long after the horizon the land is first seen off the target; NaN if it never is. */
    public double yearsOnTarget() {
        Sequel later = sequel;
        return later == null
                ? Double.NaN
                : later.planted().moments().stream()
                        .filter(moment ->
                                moment.years() >= later.horizon() - Plan.SAME_TIME && !reaches(moment.misfit()))
                        .mapToDouble(moment -> Math.max(0, moment.years() - later.horizon()))
                        .findFirst()
                        .orElse(Double.NaN);
    }

    /** Of all the plans that were found, the one with the least misfit. */
    public Option closest() {
        return options.stream().min(Comparator.comparingDouble(Option::misfit)).orElseThrow();
    }

    Answer with(List<Option> all, @Nullable Sequel later) {
        List<Option> sorted =
                all.stream().sorted(Comparator.comparingDouble(Option::effort)).toList();
        return new Answer(question, target, start, uncontrolled, warnings, prices, found, sorted, later);
    }
}
