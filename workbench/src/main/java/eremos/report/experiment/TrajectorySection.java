package eremos.report.experiment;

import eremos.agents.quantities.Measure;
import eremos.agents.simulation.Clock;
import eremos.common.text.Numbers;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.Points;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.RunOrder;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.KaplanMeier;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Fan charts and survival curves: of all runs, or in a design with cases, of the one whose fate is most in doubt. */
final class TrajectorySection implements ReportSection {
    private final Experiment experiment;
    private final RunOrder plan;

    /** The collapse of the chief outcome's region, or of the first region whose collapse is asked about. */
    private final MeasureColumn region;

    private ArmComparison shown;
    private double doubt = -1;

    TrajectorySection(Experiment experiment, ArmComparison pooled) {
        this.experiment = experiment;
        plan = experiment.plan();
        List<MeasureColumn> measures = experiment.questions().measures();
        region = measures.stream()
                .filter(MeasureColumn::isShare)
                .findFirst()
                .orElse(measures.get(0).beside(Measure.COLLAPSED));
        shown = pooled;
    }

    @Override
    public void add(ArmComparison one) {
        double chance = one.arms.stream()
                .mapToDouble(group -> group.mean(region).value())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        if (plan.hasBandsByCase() && chance * (1 - chance) > doubt) {
            doubt = chance * (1 - chance);
            shown = one;
        }
    }

    private List<ArmStatistics> groups() {
        return shown.arms.subList(0, Math.min(ReportBody.MOST_SERIES, shown.arms.size()));
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) {
        page.heading("Through time");
        if (!shown.labels.isEmpty()) {
            page.text("These charts are of one case, the one whose chance of collapse is nearest a half: "
                    + EstimateText.place(experiment, shown) + ". The tables bands.csv and survival.csv have them all.");
        } else if (plan.design().points() > 1) {
            page.text("These charts pool the runs from the whole design.");
        }
        List<Supplier<Figure>> charts = new ArrayList<>();
        charts.add(() -> fan("biomass", region.prefix() + "biomass_t_km2", "Biomass" + where(), "t/km²", 1));
        if (groups().stream()
                .anyMatch(group -> group.bands.of("people").stream().anyMatch(slice -> slice.mean() > 0))) {
            charts.add(() -> fan("people", "people", "People", "people", 1));
        }
        if (experiment.sample().setup().landscape().grid().cells() > 1
                && groups().stream()
                        .anyMatch(group -> !group.bands.of("degraded_share").isEmpty())) {
            charts.add(() -> fan("degraded", "degraded_share", "Degraded land", "% of cells", 100));
        }
        boolean collapses =
                groups().stream().anyMatch(group -> group.collapse(region).events() > 0);
        if (collapses) {
            charts.add(() -> survival(
                    "collapse",
                    "Time to collapse" + where(),
                    "Years from the start",
                    "% not yet collapsed",
                    group -> group.collapse(region)));
            charts.add(() -> survival(
                    "recovery",
                    "Time to recovery" + where(),
                    "Years from the collapse",
                    "% not yet recovered",
                    group -> group.recovery(region)));
        }
        page.charts(charts);
        if (collapses) {
            page.table(
                    List.of(
                            "Arm",
                            "Runs",
                            "Collapsed",
                            "Median years to collapse",
                            "Recovered",
                            "Median years to recovery"),
                    IntStream.range(0, shown.arms.size()).mapToObj(this::times).toList());
        }
        return List.of();
    }

    private String where() {
        return region.place() == 0 ? "" : " in " + region.region();
    }

    private List<String> times(int arm) {
        ArmStatistics group = shown.arms.get(arm);
        KaplanMeier fall = group.collapse(region);
        KaplanMeier rise = group.recovery(region);
        return List.of(
                plan.arms().get(arm).name(),
                Numbers.grouped((double) fall.runs()),
                Numbers.grouped((double) fall.events()),
                EstimateText.median(fall.median(group.inflation(region))),
                Numbers.grouped((double) rise.events()),
                rise.runs() == 0 ? "" : EstimateText.median(rise.median(group.inflation(region))));
    }

    private Figure fan(String name, String variable, String title, String unit, double scale) {
        LineChart chart = new LineChart(title, unit);
        boolean outer = groups().size() <= 2;
        for (int arm = 0; arm < groups().size(); arm++) {
            List<QuantileBands.Slice> slices = groups().get(arm).bands.of(variable);
            if (slices.isEmpty()) {
                continue;
            }
            IntFunction<Points> quantile =
                    which -> Points.of(slices, QuantileBands.Slice::time, slice -> scale * slice.quantiles()[which]);
            Color colour = LineChart.colour(arm);
            chart.line(plan.arms().get(arm).name(), quantile.apply(2), colour)
                    .band(quantile.apply(1), quantile.apply(3), colour);
            if (outer) {
                chart.band(quantile.apply(0), quantile.apply(4), colour);
            }
        }
        return chart.figure(
                "fan-" + name,
                (outer
                                ? "The median run. The dark band holds the middle half of the runs, and the pale one 90%."
                                : "The median run, in a band that holds the middle half of the runs.")
                        + (name.equals("degraded")
                                        && groups().stream()
                                                .anyMatch(
                                                        group -> group.bare(MeasureColumn.whole(Measure.COLLAPSED)) > 0)
                                ? " Runs that were bare from the start are left out."
                                : ""));
    }

    private Figure survival(
            String name, String title, String across, String unit, Function<ArmStatistics, KaplanMeier> times) {
        LineChart chart = new LineChart(title, unit);
        double longest = Clock.TICK_YEARS;
        for (int arm = 0; arm < groups().size(); arm++) {
            ArmStatistics group = groups().get(arm);
            KaplanMeier survival = times.apply(group);
            Estimate before = EstimateText.percent(survival.start(group.inflation(region)));
            List<Map.Entry<Double, Estimate>> points = new ArrayList<>();
            if (survival.runs() > 0) {
                points.add(Map.entry(0.0, before));
            }
            for (KaplanMeier.Step step : survival.curve(group.inflation(region))) {
                points.add(Map.entry(step.time(), before));
                before = EstimateText.percent(step.waiting());
                points.add(Map.entry(step.time(), before));
                longest = Math.max(longest, step.time());
            }
            chart.estimates(plan.arms().get(arm).name(), points, LineChart.colour(arm));
        }
        return chart.xAxis(across, 0, 1.02 * longest)
                .yRange(0, 100)
                .figure(
                        "survival-" + name,
                        "Kaplan-Meier curves with 95% intervals. A run that ended without "
                                + (name.equals("collapse") ? "a collapse" : "recovering")
                                + " counts for as long as it lasted."
                                + (groups().stream()
                                                .anyMatch(group ->
                                                        times.apply(group).runs() == 0)
                                        ? " An arm with no run to follow has no curve."
                                        : ""));
    }
}
