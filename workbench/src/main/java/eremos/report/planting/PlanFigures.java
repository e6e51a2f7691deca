package eremos.report.planting;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.land.PlantingPlan;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.MapRows;
import eremos.report.chart.MapRows.Frame;
import eremos.report.chart.Marker;
import eremos.report.chart.Points;
import eremos.study.planting.AllowedWork;
import eremos.study.planting.PlanFollowUp;
import eremos.study.planting.PlanResult;
import eremos.study.planting.PlantingCase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The maps and charts of a plan's report. */
public final class PlanFigures {
    /** The names of those that a case's report may have. */
    static final List<String> NAMES = List.of(
            "overview", "plan", "afterwards", "misfit", "misfit-later", "biomass-later", "work", "trade-off", "search");

    /** The name of the one that compares the cases. */
    static final String CASES = "cases";

    private static final int MOST_FRAMES = PlanFollowUp.PARTS + 1;

    private final PlanResult answer;
    private final PlantingCase question;
    private final AllowedWork control;

    PlanFigures(PlanResult answer) {
        this.answer = answer;
        question = answer.question();
        control = question.control();
    }

    private Frame frame(String label, double[][] state) {
        double[] biomass = question.biomass(state);
        boolean whole = question.grid().inside().noneMatch(cell -> Double.isNaN(biomass[cell]));
        return new Frame(
                label
                        + PlanSummary.pattern(question, biomass)
                                .filter(pattern -> whole)
                                .map(pattern -> ": " + pattern)
                                .orElse(""),
                biomass);
    }

    private List<Frame> ends() {
        return List.of(
                frame("Start", answer.start()),
                answer.target().meanOnly()
                        ? new Frame(
                                "Target (only its mean counts)",
                                question.biomass(answer.target().maps()))
                        : frame("Target", answer.target().maps()),
                frame("With the plan", answer.found().end()),
                frame("Without it", answer.uncontrolled()));
    }

    Figure overview() {
        return new MapRows(question.grid())
                .biomass(
                        "The start, the target, and the land after "
                                + PlanSummary.duration(question.clock().years()),
                        ends())
                .figure("overview", "The start, the target and the result", "");
    }

    /** Some of the plan's periods, with the first and the last among them. */
    private List<Frame> periods() {
        List<double[]> maps = answer.plan().maps();
        int shown = Math.min(MOST_FRAMES, maps.size());
        double length = control.years() / maps.size();
        return IntStream.range(0, shown)
                .map(i -> shown == 1 ? 0 : (int) Math.round(i * (maps.size() - 1.0) / (shown - 1)))
                .mapToObj(period -> new Frame(
                        Phrasing.capitalised(unit()) + " " + Numbers.rounded(scaled(period * length), 3) + " to "
                                + Numbers.rounded(scaled((period + 1) * length), 3),
                        maps.get(period)))
                .toList();
    }

    private boolean inDays() {
        return question.clock().years() < 0.5;
    }

    private String unit() {
        return inDays() ? "days" : "years";
    }

    private double scaled(double years) {
        return inDays() ? 365 * years : years;
    }

    private static List<Frame> during(PlanFollowUp followUp) {
        return followUp.planted().pictured().stream()
                .limit(MOST_FRAMES)
                .map(moment -> new Frame(
                        moment.years() == 0 ? "Start" : "After " + PlanSummary.duration(moment.years()), moment.map()))
                .toList();
    }

    private String planHeading() {
        return control.kind() == PlantingPlan.Kind.SOW
                ? "Sowing"
                : control.min() < 0 ? "Planting (blue) and thinning (brown)" : "Planting";
    }

    Figure throughTime() {
        MapRows board = new MapRows(question.grid()).plan(planHeading(), PlanSummary.unit(control), periods());
        PlanFollowUp followUp = answer.followUp();
        if (followUp != null) {
            board.biomass("The land under the plan", during(followUp));
        }
        return board.figure("plan", "The plan through time", PlanFolder.PLAN + " holds every period.");
    }

    Figure afterwards(PlanFollowUp followUp) {
        Function<PlanFollowUp.Trajectory, List<Frame>> later = course -> course.pictured().stream()
                .skip(PlanFollowUp.PARTS)
                .map(moment -> new Frame(
                        moment.years() - followUp.horizon() <= PlantingPlan.SAME_TIME
                                ? "At the horizon"
                                : PlanSummary.duration(moment.years() - followUp.horizon()) + " later",
                        moment.map()))
                .toList();
        return new MapRows(question.grid())
                .biomass("After the plan", later.apply(followUp.planted()))
                .biomass("Without it", later.apply(followUp.unplanted()))
                .figure("afterwards", "The land after the horizon", "");
    }

    /** The plan and the land for each case, as in Fig. 7 of Liang, Ma, Yang and Guo. Their grids must be the same. */
    public static Figure cases(String name, String title, List<PlanResult> answers) {
        MapRows board = new MapRows(answers.get(0).question().grid());
        for (PlanResult answer : answers) {
            PlanFigures pictures = new PlanFigures(answer);
            String label = answer.question().name() + ": ";
            board.plan(
                    label + pictures.planHeading().toLowerCase(Locale.ROOT),
                    PlanSummary.unit(pictures.control),
                    pictures.periods());
            PlanFollowUp followUp = answer.followUp();
            List<Frame> land = new ArrayList<>(pictures.ends());
            if (followUp != null) {
                Frame target = land.get(1);
                land = new ArrayList<>(during(followUp));
                land.add(target);
            }
            board.biomass(label + "the land", land);
        }
        return board.figure(name, title, "");
    }

    private LineChart both(
            PlanFollowUp followUp,
            String title,
            String axis,
            boolean all,
            ToDoubleFunction<PlanFollowUp.Moment> measure) {
        double end = all ? followUp.planted().last().years() : followUp.horizon();
        boolean days = end < 0.5;
        LineChart chart = new LineChart(title, axis)
                .xAxis((days ? "Days" : "Years") + " from the start", 0, days ? 365 * end : end);
        for (boolean planted : List.of(true, false)) {
            List<PlanFollowUp.Moment> moments = (planted ? followUp.planted() : followUp.unplanted())
                    .moments().stream()
                            .filter(moment -> moment.years() <= end + PlantingPlan.SAME_TIME)
                            .toList();
            chart.line(
                    planted ? "With the plan" : "Without it",
                    Points.of(moments, moment -> (days ? 365 : 1) * moment.years(), measure),
                    planted ? LineChart.GREEN : LineChart.VERMILION);
        }
        return chart;
    }

    Figure misfit(PlanFollowUp followUp, boolean all) {
        LineChart chart = both(
                followUp,
                all ? "Does the gain last?" : "Closing in on the target",
                "Misfit (% of that without a plan)",
                all,
                moment -> 100 * answer.share(moment.misfit()));
        if (all) {
            horizon(chart, followUp, 100 * answer.share(answer.misfit()));
        }
        return chart.figure(
                all ? "misfit-later" : "misfit",
                all
                        ? "The gain is the gap between the lines. A pattern that only shifts also loses it, so look at the maps too."
                        : "100% is the misfit at the horizon without a plan.");
    }

    Figure biomass(PlanFollowUp followUp) {
        LineChart chart = both(followUp, "Plants", "Mean biomass (t/km²)", true, PlanFollowUp.Moment::biomass);
        horizon(
                chart,
                followUp,
                question.grid().mean(question.biomass(answer.found().end())));
        return chart.figure("biomass-later", "Nothing is planted after " + PlanSummary.duration(control.years()) + ".");
    }

    private static void horizon(LineChart chart, PlanFollowUp followUp, double height) {
        double at = (followUp.planted().last().years() < 0.5 ? 365 : 1) * followUp.horizon();
        chart.markers("The horizon", Points.single(at, height), LineChart.BLUE, Marker.DIAMOND);
    }

    Figure work() {
        List<double[]> maps = answer.plan().maps();
        LineChart chart = new LineChart(
                        "When the work is done", "Mean over the land (" + PlanSummary.unit(control) + ")")
                .xAxis(Phrasing.capitalised(unit()) + " from the start", 0, scaled(control.years()));
        for (int sign : control.min() < 0 ? List.of(1, -1) : List.of(1)) {
            // Each period has a point at its start and one at its end.
            Points steps = Points.indexed(
                    2 * maps.size(),
                    i -> scaled(control.years() * Math.floorDiv(i + 1, 2) / maps.size()),
                    i -> question.grid().mean(cell -> Math.max(0, sign * maps.get(i / 2)[cell])));
            chart.line(sign > 0 ? "Planting" : "Thinning", steps, sign > 0 ? LineChart.BLUE : LineChart.ORANGE);
        }
        return chart.figure("work", "The plan is held steady within each period.");
    }

    Figure tradeOff() {
        boolean rate = control.kind() == PlantingPlan.Kind.RATE;
        double per = rate ? control.years() : 1;
        List<PlanResult.Option> options = answer.options().stream()
                .sorted(Comparator.comparingDouble(PlanResult.Option::amount))
                .toList();
        Points tried =
                Points.of(options, option -> option.amount() / per, option -> 100 * answer.share(option.misfit()));
        // The curve starts from doing nothing, which leaves all of the misfit.
        Points curve = Points.indexed(
                options.size() + 1, i -> i == 0 ? 0 : tried.x()[i - 1], i -> i == 0 ? 100 : tried.y()[i - 1]);
        double amount = control.amount(answer.found().variables());
        Points chosen = Points.single(amount / per, 100 * answer.share(answer.misfit()));
        double most = tried.x()[options.size() - 1];
        String work = rate ? "Mean size of the rate (per year)" : "Sown in all (t/km²)";
        return new LineChart("Effort against closeness", "Misfit (% of that without a plan)")
                .xAxis(work, 0, most > 0 ? 1.05 * most : 1)
                .markers("This plan", chosen, LineChart.VERMILION, Marker.DIAMOND)
                .markers("At other prices", tried, LineChart.BLUE, Marker.DISC)
                .line("Trade-off", curve, LineChart.GREY, LineChart.Dash.DOTTED)
                .withMargin()
                .figure(
                        "trade-off",
                        "Each point is a plan that was run. Most had only a short search, so the best curve lies a little lower.");
    }

    Figure search() {
        List<Double> costs = answer.found().costs();
        Points points =
                Points.indexed(costs.size(), i -> i, i -> Double.isFinite(costs.get(i)) ? costs.get(i) : Double.NaN);
        return new LineChart("The search", "Cost")
                .xAxis("Iteration", 0, Math.max(1, costs.size() - 1))
                .line("Cost", points, LineChart.BLUE)
                .figure(
                        "search",
                        "The cost is the misfit plus the price of the work. It may jump a little where the search checked itself against a real run.");
    }
}
