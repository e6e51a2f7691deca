package eremos.report.planting;

import eremos.common.grid.Grid;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.land.Landscape;
import eremos.land.PlantingPlan;
import eremos.land.indicators.BiomassMap;
import eremos.land.indicators.PatternIndicators;
import eremos.land.indicators.PatternType;
import eremos.study.planting.AllowedWork;
import eremos.study.planting.PlanFollowUp;
import eremos.study.planting.PlanResult;
import eremos.study.planting.PlanSearch;
import eremos.study.planting.PlantingCase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Says in a few sentences what a planting plan achieves, and why it falls short if it does. */
public final class PlanSummary {
    private static final int DAYS = 365;

    private final PlanResult plan;
    private final PlantingCase planting;
    private final AllowedWork control;

    public PlanSummary(PlanResult plan) {
        this.plan = plan;
        planting = plan.problem();
        control = planting.control();
    }

    /** In days, below half a year. */
    static String duration(double years) {
        return years > 0 && years < 0.5
                ? Phrasing.count(Double.parseDouble(Numbers.rounded(years * DAYS, 3)), "day", "days")
                : Phrasing.count(Double.parseDouble(Numbers.rounded(years, 3)), "year", "years");
    }

    /** Shares near 1 are rounded no further than others, so that a small gain does not read as none. */
    static String percent(double share) {
        return Numbers.rounded(100 * share, share > 0.9 ? 3 : 2) + "%";
    }

    static String unit(AllowedWork control) {
        return control.kind() == PlantingPlan.Kind.RATE ? "per year" : "t/km² a year";
    }

    public List<String> story() {
        List<String> story = new ArrayList<>(List.of(result(), work()));
        PlanFollowUp followUp = plan.followUp();
        if (followUp != null && !Double.isNaN(followUp.gainLeft())) {
            story.add(afterwards(followUp));
        }
        return story;
    }

    private String result() {
        String opening = "The target is " + planting.target().description() + ", after "
                + duration(planting.clock().years()) + ". ";
        String misfits = plan.misfit() < plan.misfitUncontrolled()
                ? "The plan cuts the misfit from " + Phrasing.amount(plan.misfitUncontrolled()) + " to "
                        + Phrasing.amount(plan.misfit()) + ", which is " + percent(plan.share(plan.misfit()))
                        + " of what it would be"
                : "The misfit is " + Phrasing.amount(plan.misfit()) + " with the plan, and "
                        + Phrasing.amount(plan.misfitUncontrolled()) + " without";
        return opening + misfits
                + (plan.reached() ? ", so the target is reached." : ", so the target is not reached.")
                + " The land then has " + describe(plan.found().end()) + ", against "
                + describe(plan.uncontrolled()) + " without the plan.";
    }

    private String describe(double[][] state) {
        return describe(planting.biomass(state));
    }

    private String describe(double[] biomass) {
        return Phrasing.amount(planting.grid().mean(biomass)) + " t/km² of plants"
                + pattern(planting, biomass)
                        .map(pattern -> " (" + pattern + ")")
                        .orElse("");
    }

    /** The name of a map's pattern, where the cells are small enough to show one. */
    public static Optional<PatternType> pattern(PlantingCase planting, double[] biomass) {
        Landscape landscape = planting.scenario().setup().landscape();
        Grid grid = landscape.grid();
        if (!landscape.isPlot() || Math.min(grid.columns(), grid.rows()) < 16) {
            return Optional.empty();
        }
        double[] values = biomass.clone();
        grid.outside().stream().forEach(cell -> values[cell] = Double.NaN);
        BiomassMap map =
                new BiomassMap(grid.columns(), grid.rows(), values, grid.cellM(), grid.cellHeightM(), grid.periodic());
        return Optional.of(PatternIndicators.ofBiomass(map).pattern());
    }

    private String work() {
        double[] variables = plan.found().variables();
        DoubleSummaryStatistics values = Arrays.stream(variables).summaryStatistics();
        if (control.amount(variables) == 0) {
            return "The best plan found is to do nothing.";
        }
        String when = " over " + duration(control.years())
                + (control.changes() > 1 ? ", in " + control.changes() + " equal periods" : "");
        if (control.kind() == PlantingPlan.Kind.RATE) {
            return "The plan " + (values.getMin() >= 0 ? "plants" : values.getMax() > 0 ? "plants and thins" : "thins")
                    + when + ". Its rates go from "
                    + Phrasing.amount(values.getMin()) + " to " + Phrasing.amount(values.getMax())
                    + " per year, with a mean size of "
                    + Phrasing.amount(control.amount(variables) / control.years()) + ".";
        }
        List<double[]> maps = plan.plan().maps();
        double sown = planting.grid().mean(cell -> maps.stream().anyMatch(map -> map[cell] > 0) ? 1 : 0);
        double tonnes = control.amount(variables) * planting.grid().areaKm2();
        return "The plan sows " + Phrasing.amount(control.amount(variables)) + " t/km²" + when + ". That is "
                + (tonnes < 1 ? Phrasing.amount(1000 * tonnes) + " kg" : Phrasing.amount(tonnes) + " t")
                + " in all, on "
                + percent(sown) + " of the ground.";
    }

    private String afterwards(PlanFollowUp followUp) {
        double half = followUp.halfLife();
        String left = followUp.gainLeft() <= 0.005
                ? "none of the gain is left"
                : percent(followUp.gainLeft()) + " of the gain is left";
        double[] with = followUp.planted().last().map();
        double[] without = followUp.unplanted().last().map();
        double onTarget = plan.reached() ? plan.yearsOnTarget() : Double.NaN;
        boolean faded = with.length > 0 && without.length > 0 && hasFaded(with, without);
        String lasting = followUp.gainLeft() < 0.5 || faded
                ? "The gain does not last. "
                : Double.isNaN(half) && (Double.isNaN(onTarget) || followUp.gainLeft() > 0.9)
                        ? "The gain lasts. "
                        : "Only part of the gain lasts. ";
        lasting += Double.isNaN(onTarget)
                ? ""
                : "The land drifts off the target within " + duration(onTarget) + " of the horizon. ";
        lasting += Double.isNaN(half) ? "" : "Half the gain is gone " + duration(half) + " after the horizon. ";
        lasting += "With no more planting for " + duration(followUp.years()) + ", " + left + ".";
        lasting += faded && followUp.gainLeft() > 0.05 ? " That lies only in where the plants stand." : "";
        return with.length == 0 || without.length == 0
                ? lasting + " The equations then break down; run replay.yaml for longer to see where."
                : lasting + " By then the land has " + describe(with) + ", against " + describe(without)
                        + " without the plan.";
    }

    /** Whether the land has fallen back to the biomass and the kind of pattern that it would have had anyway. */
    private boolean hasFaded(double[] with, double[] without) {
        Grid grid = planting.grid();
        double planted = grid.mean(planting.biomass(plan.found().end()));
        double added = Math.abs(planted - grid.mean(planting.biomass(plan.uncontrolled())));
        return added > 0.05 * planted
                && Math.abs(grid.mean(with) - grid.mean(without)) < 0.05 * added
                && pattern(planting, with).equals(pattern(planting, without));
    }

    /** How the search ended, and by what rule. */
    String search() {
        PlanSearch.Result found = plan.found();
        String after = " after " + Phrasing.count(found.iterations(), "iteration", "iterations");
        String gap = " The plan differs from the one that the projection condition gives by "
                + percent(found.residual()) + " of its size, and search.tolerance allows "
                + percent(planting.limits().tolerance()) + ".";
        String again =
                " To go on from this plan, add 'search: {from: " + PlanFolder.PLAN + "}', with that file's path.";
        return switch (found.ending()) {
            case CONVERGED -> "The search converged" + after + "." + gap;
            case NEGLIGIBLE_COST ->
                "The search stopped" + after + ", since the cost was under a thousandth of that without a plan." + gap;
            case ITERATION_LIMIT -> "The search stopped at its limit," + after + "." + gap + again;
            case STALLED ->
                Double.isNaN(found.residual())
                        ? "The search stopped" + after
                                + ", since the model's derivatives are not finite there. Look in its equations for a root or a power of a field that is zero."
                        : "The search stopped" + after + ", since no small change lowers the cost." + gap;
            case INTERRUPTED -> "The search was interrupted" + after + ", and this is its best plan so far." + again;
        };
    }

    /** The alerts, followed by some other warnings. */
    List<String> alertsWith(List<String> warnings) {
        return Stream.concat(alerts().stream(), warnings.stream()).toList();
    }

    /** Warnings about the plan and the search that found it. */
    public List<String> alerts() {
        List<String> alerts = new ArrayList<>();
        plan.warnings().forEach(warning -> alerts.add(warning.message()));
        PlanSearch.Ending ending = plan.found().ending();
        if (!plan.reached() && plan.followUp() != null) {
            alerts.add(shortfall());
        }
        if (ending != PlanSearch.Ending.CONVERGED && ending != PlanSearch.Ending.NEGLIGIBLE_COST) {
            alerts.add(search());
        }
        if (!plan.target().meanOnly()
                && planting.grid().mean(plan.target().biomass()) < 1e-6
                && planting.target().grown() != null) {
            alerts.add(
                    "The target is bare ground, since nothing grew at that rain. Give it another start, such as target.initial: patchy, or more rain.");
        }
        return alerts;
    }

    private String shortfall() {
        PlanResult.Option closest = plan.closest();
        String needed = "Reaching it means " + percent(planting.target().within()) + " or less.";
        if (plan.reaches(closest.misfit())) {
            return "The target is not reached, because work is priced too high. With weights.effort at "
                    + Numbers.rounded(closest.prices().effort(), 2)
                    + (plan.prices().amount() > 0 ? " and no weights.amount" : "")
                    + ", a plan leaves " + percent(plan.share(closest.misfit())) + " of the misfit. " + needed;
        }
        String outcome = plan.found().ending() == PlanSearch.Ending.ITERATION_LIMIT
                ? "The target was not reached within the iterations allowed."
                : "The target cannot be reached by any plan that the search finds.";
        return outcome + " The closest result, at any price of effort, leaves a misfit of "
                + Phrasing.amount(closest.misfit()) + ", which is " + percent(plan.share(closest.misfit()))
                + " of that without a plan. " + needed + " " + String.join(" ", obstacles());
    }

    /** Advice on each cause that accounts for a tenth or more of the squared gap in biomass that is left. */
    private List<String> obstacles() {
        double[] wanted = plan.target().biomass();
        double[] result = planting.biomass(plan.found().end());
        double[] start = planting.biomass(plan.start());
        BitSet allowed = new BitSet();
        Arrays.stream(control.cells()).forEach(allowed::set);
        List<double[]> maps = plan.plan().maps();
        ToDoubleFunction<IntPredicate> gap = where -> planting.grid()
                .mean(cell ->
                        where.test(cell) && !Double.isNaN(wanted[cell]) ? Math.pow(result[cell] - wanted[cell], 2) : 0);
        Map<String, IntPredicate> causes = new LinkedHashMap<>();
        causes.put(
                "A rate only multiplies the plants that are there, so it cannot restore bare ground: use 'kind: sow'.",
                cell -> control.kind() == PlantingPlan.Kind.RATE
                        && result[cell] < wanted[cell]
                        && Math.max(start[cell], result[cell]) < 0.01 * wanted[cell]);
        causes.put("Much of the gap lies outside control.region: widen it.", cell -> !allowed.get(cell));
        causes.put(
                "Where plants are short, the plan is at its upper bound: raise control.max, or allow more time.",
                cell -> result[cell] < wanted[cell] && maps.stream().anyMatch(map -> map[cell] == control.max()));
        causes.put(
                control.min() >= 0
                        ? "In places there are too many plants, and the plan may not thin them: use 'kind: rate', with control.min below 0."
                        : "Where plants are too many, the plan is at its lower bound: lower control.min, or allow more time.",
                cell -> allowed.get(cell)
                        && result[cell] > wanted[cell]
                        && maps.stream().anyMatch(map -> map[cell] == control.min()));
        List<String> found = causes.entrySet().stream()
                .filter(cause -> gap.applyAsDouble(cause.getValue()) > 0.1 * gap.applyAsDouble(cell -> true))
                .map(Map.Entry::getKey)
                .toList();
        return found.isEmpty()
                ? List.of("Try more changes, another horizon, or a target nearer to what this climate can hold.")
                : found;
    }
}
