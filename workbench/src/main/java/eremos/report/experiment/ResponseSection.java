package eremos.report.experiment;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.report.chart.LineChart;
import eremos.study.design.Design;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.RunOrder;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.RunningMean;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The chief outcome along each varied key, averaged over the others. */
final class ResponseSection implements ReportSection {
    private static final int MOST_FACTORS = 12;

    private final Experiment experiment;
    private final MeasureColumn column;
    private final List<FactorBins> bins;
    private final int arms;

    /** By factor, and then by arm and bin. */
    private final List<List<RunningMean>> means;

    /** By factor, the bins that hold runs whose land was bare from the start. */
    private final List<BitSet> bare;

    ResponseSection(Experiment experiment) {
        this.experiment = experiment;
        RunOrder plan = experiment.plan();
        column = experiment.questions().measures().get(0);
        arms = Math.min(ReportBody.MOST_SERIES, plan.arms().size());
        bins = plan.factors().stream().limit(MOST_FACTORS).map(FactorBins::of).toList();
        bare = bins.stream().map(along -> new BitSet()).toList();
        means = bins.stream()
                .map(along -> {
                    boolean exact = plan.design().kind() == Design.Kind.GRID
                            && plan.design().points() == along.count();
                    return Stream.generate(() ->
                                    new RunningMean(exact ? RunningMean.Chance.RUNS : ArmComparison.pooling(plan)))
                            .limit((long) arms * along.count())
                            .toList();
                })
                .toList();
    }

    @Override
    public void add(PairedRuns paired) {
        for (int factor = 0; factor < bins.size(); factor++) {
            for (int arm = 0; arm < arms; arm++) {
                int bin = bins.get(factor).at(paired.units()[factor]);
                paired.add(mean(factor, arm, bin), paired.value(arm, column));
                if (paired.wasBare(arm, column)) {
                    bare.get(factor).set(bin);
                }
            }
        }
    }

    private RunningMean mean(int factor, int arm, int bin) {
        return means.get(factor).get(arm * bins.get(factor).count() + bin);
    }

    private Estimate estimate(int factor, int arm, int bin) {
        RunningMean mean = mean(factor, arm, bin);
        return column.isShare()
                ? EstimateText.percent(mean.share())
                : mean.estimate().notBelowZero();
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) {
        page.heading("Along each varied key");
        page.charts(IntStream.range(0, bins.size())
                .filter(factor -> bins.get(factor).count() > 1)
                .<Supplier<Figure>>mapToObj(factor -> () -> chart(factor))
                .toList());
        return List.of();
    }

    private Figure chart(int factor) {
        FactorBins along = bins.get(factor);
        String key = experiment.nameOf(along.factor());
        String name = "response-" + (factor + 1);
        String title = Phrasing.capitalised(column.label());
        String caption = "Means with 95% intervals" + (bins.size() > 1 ? ", averaged over the other keys." : ".")
                + (along.isExact()
                        ? ""
                        : " The values are pooled in " + along.count() + " parts, each drawn at its middle.")
                + (along.factor().isBlend() ? " The key runs from its first shape, at 0, to its last, at 1." : "")
                + (bare.get(factor).isEmpty()
                        ? ""
                        : bare.get(factor).stream()
                                .mapToObj(along::label)
                                .collect(Collectors.joining(
                                        ", ", " Runs that were bare from the start are left out, at ", ".")));
        double[] x = along.labels().stream().mapToDouble(Numbers::parse).toArray();
        if (!along.factor().isNumeric() || along.count() == 2 || x[0] == x[x.length - 1]) {
            IntervalChart chart =
                    new IntervalChart(title + ", by " + key, column.measure().unit());
            for (int arm = 0; arm < arms; arm++) {
                for (int bin = 0; bin < along.count(); bin++) {
                    chart.add(
                            along.label(bin), experiment.plan().arms().get(arm).name(), estimate(factor, arm, bin));
                }
            }
            return chart.figure(name, caption);
        }
        DoubleSummaryStatistics span = Arrays.stream(x).summaryStatistics();
        LineChart chart = new LineChart(title, column.measure().unit()).xAxis(key, span.getMin(), span.getMax());
        for (int arm = 0; arm < arms; arm++) {
            NavigableMap<Double, Estimate> curve = new TreeMap<>();
            for (int bin = 0; bin < along.count(); bin++) {
                curve.put(x[bin], estimate(factor, arm, bin));
            }
            curve.values().removeIf(estimate -> !estimate.isKnown());
            chart.estimates(
                    experiment.plan().arms().get(arm).name(), List.copyOf(curve.entrySet()), LineChart.colour(arm));
        }
        return chart.figure(name, caption);
    }
}
