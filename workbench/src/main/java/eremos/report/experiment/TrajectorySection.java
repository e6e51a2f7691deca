package eremos.report.experiment;

import static eremos.report.experiment.ReportBody.row;

import eremos.agents.quantities.Measure;
import eremos.agents.simulation.Clock;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.Points;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.KaplanMeier;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Draws fan charts and survival curves: of all runs, or in a design with cases, of the case whose collapse is least certain. */
final class TrajectorySection extends ReportSection {
    /** The chance of collapse in the first region whose collapse is asked about, or else in the chief outcome's. */
    private final MeasureColumn region;

    private ArmComparison shown;
    private double highestVariance = -1;

    TrajectorySection(Experiment experiment, ArmComparison pooled) {
        super(experiment);
        region = questions.measures().stream()
                .filter(MeasureColumn::isShare)
                .findFirst()
                .orElse(chief.beside(Measure.COLLAPSED));
        shown = pooled;
    }

    @Override
    void add(ArmComparison comparison) {
        double chance = comparison.arms.stream()
                .mapToDouble(arm -> arm.mean(region).value())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        if (plan.hasBandsByCase() && chance * (1 - chance) > highestVariance) {
            highestVariance = chance * (1 - chance);
            shown = comparison;
        }
    }

    private boolean anyArm(Predicate<ArmStatistics> test) {
        return shown.arms.stream().limit(armsShown).anyMatch(test);
    }

    @Override
    List<String> write(ReportBody page, PendingTables tables) {
        page.heading("Through time");
        if (!shown.labels.isEmpty()) {
            page.text("These charts are of one case, the one whose chance of collapse is nearest a half: "
                    + describeCase(shown) + ". The tables bands.csv and survival.csv have them all.");
        } else if (pointCount > 1) {
            page.text("These charts pool the runs from the whole design.");
        }
        List<Supplier<Figure>> charts = new ArrayList<>();
        String biomass = "Biomass" + EstimateText.inRegion(region);
        charts.add(() -> fan("biomass", region.prefix() + "biomass_t_km2", biomass, "Biomass (t/km²)", 1));
        if (anyArm(arm -> arm.bands.of("people").stream().anyMatch(slice -> slice.mean() > 0))) {
            charts.add(() -> fan("people", "people", "People", "People", 1));
        }
        boolean severalCells = experiment.sample().setup().grid().cells() > 1;
        if (severalCells && anyArm(arm -> !arm.bands.of("degraded_share").isEmpty())) {
            charts.add(() -> fan("degraded", "degraded_share", "Degraded land", "Degraded (% of cells)", 100));
        }
        MeasureColumn collapse = region.beside(Measure.COLLAPSE_YEAR);
        MeasureColumn recovery = region.beside(Measure.RECOVERY_YEARS);
        if (!anyArm(arm -> arm.times(collapse).events() > 0)) {
            page.charts(charts);
            return List.of();
        }
        charts.add(() -> survival(collapse, "collapse", "the start", "collapsed", "a collapse"));
        charts.add(() -> survival(recovery, "recovery", "the collapse", "recovered", "recovering"));
        List<String> heading = List.of(
                "Arm", "Runs", "Collapsed", "Median years to collapse", "Recovered", "Median years to recovery");
        List<List<String>> rows = new ArrayList<>();
        for (ArmStatistics arm : shown.arms) {
            KaplanMeier collapses = arm.times(collapse);
            String toCollapse = EstimateText.median(arm.estimate(collapse));
            String toRecovery = collapses.events() == 0 ? "" : EstimateText.median(arm.estimate(recovery));
            int recovered = arm.times(recovery).events();
            rows.add(row(arm.name, collapses.runs(), collapses.events(), toCollapse, recovered, toRecovery));
        }
        page.charts(charts).table(heading, rows.stream());
        return List.of();
    }

    private Figure fan(String name, String variable, String title, String yTitle, double scale) {
        LineChart chart = new LineChart(title, yTitle);
        boolean outerBand = armsShown <= 2;
        for (int arm = 0; arm < armsShown; arm++) {
            List<QuantileBands.Slice> slices = shown.arms.get(arm).bands.of(variable);
            if (slices.isEmpty()) {
                continue;
            }
            IntFunction<Points> quantile =
                    which -> Points.of(slices, QuantileBands.Slice::time, slice -> scale * slice.quantiles()[which]);
            Color colour = LineChart.colour(arm);
            String label = armName(arm);
            chart.line(label, quantile.apply(2), colour)
                    .band(label + ": 25%", quantile.apply(1), label + ": 75%", quantile.apply(3), colour);
            if (outerBand) {
                chart.band(label + ": 5%", quantile.apply(0), label + ": 95%", quantile.apply(4), colour);
            }
        }
        String caption = outerBand
                ? "The median run. The dark band holds the middle half of the runs, and the pale one 90%."
                : "The median run, in a band that holds the middle half of the runs.";
        if (name.equals("degraded") && anyArm(arm -> arm.bareRuns(MeasureColumn.whole(Measure.COLLAPSED)) > 0)) {
            caption += " Runs that were bare from the start are left out.";
        }
        boolean yearly = anyArm(arm -> arm.bands.of(variable).stream()
                        .filter(slice -> slice.time() % 1 != 0)
                        .count()
                < 2);
        if (name.equals("biomass") && yearly && experiment.sample().setup().isSeasonal()) {
            caption += " Each point is the start of a year, so the seasons do not show.";
        }
        return chart.figure("fan-" + name, caption);
    }

    private Figure survival(MeasureColumn event, String name, String since, String notYet, String without) {
        LineChart chart = new LineChart("Time to " + name + EstimateText.inRegion(event), "% not yet " + notYet);
        double longest = 1.0 / Clock.USUAL_TICKS_PER_YEAR;
        for (int arm = 0; arm < armsShown; arm++) {
            KaplanMeier times = shown.arms.get(arm).times(event);
            double designEffect = shown.arms.get(arm).designEffect(event);
            Estimate before = EstimateText.percent(times.start(designEffect));
            List<Map.Entry<Double, Estimate>> points = new ArrayList<>();
            if (times.runs() > 0) {
                points.add(Map.entry(0.0, before));
            }
            for (KaplanMeier.Step step : times.curve(designEffect)) {
                points.add(Map.entry(step.time(), before));
                before = EstimateText.percent(step.survival());
                points.add(Map.entry(step.time(), before));
                longest = Math.max(longest, step.time());
            }
            chart.estimates(armName(arm), points, LineChart.colour(arm));
        }
        String caption = "Kaplan-Meier curves with 95% intervals. A run that ended without " + without
                + " counts for as long as it lasted."
                + (anyArm(arm -> arm.times(event).runs() == 0) ? " An arm with no run to follow has no curve." : "");
        chart.xAxis("Years from " + since, 0, 1.02 * longest).yRange(0, 100);
        return chart.figure("survival-" + name, caption);
    }
}
