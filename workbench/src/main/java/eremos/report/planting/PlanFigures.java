package eremos.report.planting;

import eremos.common.text.Numbers;
import eremos.land.PlantingPlan;
import eremos.land.indicators.PatternType;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.Marker;
import eremos.report.chart.Points;
import eremos.report.map.BaseMap;
import eremos.report.map.MapRows;
import eremos.report.map.MapRows.Frame;
import eremos.study.planting.AllowedWork;
import eremos.study.planting.PlanFollowUp;
import eremos.study.planting.PlanFollowUp.Moment;
import eremos.study.planting.PlanResult;
import eremos.study.planting.PlantingCase;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the maps and charts of a planting plan's report. */
public final class PlanFigures {
    /** The names of the figures that a case's report may have. */
    static final List<String> NAMES = List.of(
            "overview", "plan", "afterwards", "misfit", "misfit-later", "biomass-later", "work", "trade-off", "search");

    /** The name of the one that compares the cases. */
    static final String CASES = "cases";

    private static final String MISFIT = "Misfit (% of that without a plan)";
    private static final int MOST_FRAMES = PlanFollowUp.PARTS + 1;

    /** Spans under half a year are shown in days. */
    private record TimeAxis(String unit, double perYear) {
        static TimeAxis of(double years) {
            return years < 0.5 ? new TimeAxis("Days", 365) : new TimeAxis("Years", 1);
        }

        LineChart chart(String title, String yTitle, double years) {
            return new LineChart(title, yTitle).xAxis(unit + " from the start", 0, perYear * years);
        }
    }

    private final PlanResult result;
    private final PlantingCase planting;
    private final AllowedWork control;

    PlanFigures(PlanResult result) {
        this.result = result;
        planting = result.problem();
        control = planting.control();
    }

    private Frame frame(String label, double[][] state) {
        return frame(label, planting.biomass(state));
    }

    private Frame frame(String label, double[] biomass) {
        boolean complete = planting.grid().inside().noneMatch(cell -> Double.isNaN(biomass[cell]));
        Optional<PatternType> pattern = complete ? PlanSummary.pattern(planting, biomass) : Optional.empty();
        return new Frame(label + pattern.map(name -> ": " + name).orElse(""), biomass);
    }

    private Frame target() {
        double[] biomass = result.target().biomass();
        return result.target().meanOnly()
                ? new Frame("Target (only its mean counts)", biomass)
                : frame("Target", biomass);
    }

    private List<Frame> startAndEnds() {
        Frame planted = frame("With the plan", result.found().end());
        return List.of(frame("Start", result.start()), target(), planted, frame("Without it", result.uncontrolled()));
    }

    Figure overview() {
        String horizon = PlanSummary.duration(planting.clock().years());
        return new MapRows(BaseMap.of(planting.scenario()))
                .biomass("The start, the target, and the land after " + horizon, startAndEnds())
                .figure("overview", "The start, the target and the result", "");
    }

    /** Some of the plan's periods, with the first and the last among them. */
    private List<Frame> periods() {
        List<double[]> maps = result.plan().maps();
        int shown = Math.min(MOST_FRAMES, maps.size());
        TimeAxis axis = TimeAxis.of(planting.clock().years());
        IntFunction<String> start = period -> Numbers.rounded(axis.perYear * period * control.years() / maps.size(), 3);
        return IntStream.range(0, shown)
                .map(i -> shown == 1 ? 0 : (int) Math.round(i * (maps.size() - 1.0) / (shown - 1)))
                .mapToObj(i -> new Frame(axis.unit + " " + start.apply(i) + " to " + start.apply(i + 1), maps.get(i)))
                .toList();
    }

    private static List<Frame> frames(Stream<Moment> moments, DoubleFunction<String> label) {
        return moments.map(moment -> new Frame(label.apply(moment.years()), moment.map()))
                .toList();
    }

    private static List<Frame> during(PlanFollowUp followUp) {
        Stream<Moment> moments = followUp.planted().pictured().stream().limit(MOST_FRAMES);
        return frames(moments, years -> years == 0 ? "Start" : "After " + PlanSummary.duration(years));
    }

    private String planHeading() {
        return control.kind() == PlantingPlan.Kind.SOW
                ? "Sowing"
                : control.min() < 0 ? "Planting (blue) and thinning (brown)" : "Planting";
    }

    Figure throughTime() {
        MapRows rows =
                new MapRows(BaseMap.of(planting.scenario())).plan(planHeading(), PlanSummary.unit(control), periods());
        PlanFollowUp followUp = result.followUp();
        if (followUp != null) {
            rows.biomass("The land under the plan", during(followUp));
        }
        return rows.figure("plan", "The plan through time", PlanFolder.PLAN + " holds every period.");
    }

    Figure afterwards(PlanFollowUp followUp) {
        double horizon = followUp.horizon();
        DoubleFunction<String> label = years -> years - horizon <= PlantingPlan.SAME_TIME
                ? "At the horizon"
                : PlanSummary.duration(years - horizon) + " later";
        Function<PlanFollowUp.Trajectory, List<Frame>> later =
                trajectory -> frames(trajectory.pictured().stream().skip(PlanFollowUp.PARTS), label);
        return new MapRows(BaseMap.of(planting.scenario()))
                .biomass("After the plan", later.apply(followUp.planted()))
                .biomass("Without it", later.apply(followUp.unplanted()))
                .figure("afterwards", "The land after the horizon", "");
    }

    /** The plan and the land for each case, as in Fig. 7 of Liang, Ma, Yang and Guo. Their grids must be the same. */
    public static Figure cases(String name, String title, List<PlanResult> results) {
        MapRows rows = new MapRows(BaseMap.of(results.get(0).problem().scenario()));
        for (PlanResult result : results) {
            PlanFigures figures = new PlanFigures(result);
            String label = result.problem().name() + ": ";
            String work = figures.planHeading().toLowerCase(Locale.ROOT);
            rows.plan(label + work, PlanSummary.unit(figures.control), figures.periods());
            PlanFollowUp followUp = result.followUp();
            List<Frame> land = followUp == null
                    ? figures.startAndEnds()
                    : Stream.concat(during(followUp).stream(), Stream.of(figures.target()))
                            .toList();
            rows.biomass(label + "the land", land);
        }
        return rows.figure(name, title, "");
    }

    /** A chart of one quantity with the plan and without it, up to the horizon or to the end of the follow-up. */
    private static LineChart compare(
            PlanFollowUp followUp, String title, String yTitle, boolean toEnd, ToDoubleFunction<Moment> quantity) {
        double end = toEnd ? followUp.planted().last().years() : followUp.horizon();
        TimeAxis axis = TimeAxis.of(end);
        Function<PlanFollowUp.Trajectory, Points> line = trajectory -> {
            List<Moment> moments = trajectory.moments().stream()
                    .filter(moment -> moment.years() <= end + PlantingPlan.SAME_TIME)
                    .toList();
            return Points.of(moments, moment -> axis.perYear * moment.years(), quantity);
        };
        return axis.chart(title, yTitle, end)
                .line("With the plan", line.apply(followUp.planted()), LineChart.GREEN)
                .line("Without it", line.apply(followUp.unplanted()), LineChart.VERMILION);
    }

    private double percentLeft(double misfit) {
        return 100 * result.share(misfit);
    }

    Figure misfit(PlanFollowUp followUp) {
        return compare(followUp, "Closing in on the target", MISFIT, false, moment -> percentLeft(moment.misfit()))
                .figure("misfit", "100% is the misfit at the horizon without a plan.");
    }

    Figure misfitLater(PlanFollowUp followUp) {
        LineChart chart =
                compare(followUp, "Does the gain last?", MISFIT, true, moment -> percentLeft(moment.misfit()));
        markHorizon(chart, followUp, percentLeft(result.misfit()));
        String caption = "The gain is the gap between the lines. A pattern that only shifts also loses it,";
        return chart.figure("misfit-later", caption + " so look at the maps too.");
    }

    Figure biomassLater(PlanFollowUp followUp) {
        LineChart chart = compare(followUp, "Plants", "Mean biomass (t/km²)", true, Moment::biomass);
        double[] atHorizon = planting.biomass(result.found().end());
        markHorizon(chart, followUp, planting.grid().mean(atHorizon));
        return chart.figure("biomass-later", "Nothing is planted after " + PlanSummary.duration(control.years()) + ".");
    }

    private static void markHorizon(LineChart chart, PlanFollowUp followUp, double y) {
        double x = TimeAxis.of(followUp.planted().last().years()).perYear * followUp.horizon();
        chart.markers("The horizon", Points.single(x, y), LineChart.BLUE, Marker.DIAMOND);
    }

    Figure work() {
        List<double[]> maps = result.plan().maps();
        TimeAxis axis = TimeAxis.of(planting.clock().years());
        String yTitle = "Mean over the land (" + PlanSummary.unit(control) + ")";
        LineChart chart = axis.chart("When the work is done", yTitle, control.years());
        for (int sign : control.min() < 0 ? List.of(1, -1) : List.of(1)) {
            // Each period has a point at its start and one at its end.
            Points steps = Points.indexed(
                    2 * maps.size(),
                    i -> axis.perYear * control.years() * Math.floorDiv(i + 1, 2) / maps.size(),
                    i -> planting.grid().mean(cell -> Math.max(0, sign * maps.get(i / 2)[cell])));
            chart.line(sign > 0 ? "Planting" : "Thinning", steps, sign > 0 ? LineChart.BLUE : LineChart.ORANGE);
        }
        return chart.figure("work", "The plan is held steady within each period.");
    }

    Figure tradeOff() {
        boolean rate = control.kind() == PlantingPlan.Kind.RATE;
        double per = rate ? control.years() : 1;
        List<PlanResult.Option> options = result.options().stream()
                .sorted(Comparator.comparingDouble(PlanResult.Option::amount))
                .toList();
        Points tried = Points.of(options, option -> option.amount() / per, option -> percentLeft(option.misfit()));
        // The curve starts from doing nothing, which leaves all of the misfit.
        Points curve = Points.indexed(
                options.size() + 1, i -> i == 0 ? 0 : tried.x()[i - 1], i -> i == 0 ? 100 : tried.y()[i - 1]);
        double amount = control.amount(result.found().variables());
        Points chosen = Points.single(amount / per, percentLeft(result.misfit()));
        double most = tried.x()[options.size() - 1];
        String work = rate ? "Mean size of the rate (per year)" : "Sown in all (t/km²)";
        return new LineChart("Effort against closeness", MISFIT)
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
        List<Double> costs = result.found().costs();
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
