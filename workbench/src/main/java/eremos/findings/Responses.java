package eremos.findings;

import eremos.design.Design;
import eremos.experiment.Column;
import eremos.experiment.Experiment;
import eremos.experiment.Plan;
import eremos.input.Numbers;
import eremos.report.Figure;
import eremos.report.IntervalChart;
import eremos.report.LineChart;
import eremos.report.Words;
import eremos.statistics.Estimate;
import eremos.statistics.Mean;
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
final class Responses implements Topic {
    private static final int MOST_FACTORS = 12;

    private final Experiment experiment;
    private final Column column;
    private final List<Bins> bins;
    private final int arms;

    /** By factor, and then by arm and bin. */
    private final List<List<Mean>> means;

    /** By factor, the bins that hold runs whose land was bare from the start. */
    private final List<BitSet> bare;

    Responses(Experiment experiment) {
        this.experiment = experiment;
        Plan plan = experiment.plan();
        column = experiment.questions().measures().get(0);
        arms = Math.min(Page.MOST_SERIES, plan.arms().size());
        bins = plan.factors().stream().limit(MOST_FACTORS).map(Bins::of).toList();
        bare = bins.stream().map(along -> new BitSet()).toList();
        means = bins.stream()
                .map(along -> {
                    boolean exact = plan.design().kind() == Design.Kind.GRID
                            && plan.design().points() == along.count();
                    return Stream.generate(() -> new Mean(exact ? Mean.Chance.RUNS : Case.pooling(plan)))
                            .limit((long) arms * along.count())
                            .toList();
                })
                .toList();
    }

    @Override
    public void add(Turn turn) {
        for (int factor = 0; factor < bins.size(); factor++) {
            for (int arm = 0; arm < arms; arm++) {
                int bin = bins.get(factor).at(turn.units()[factor]);
                turn.add(mean(factor, arm, bin), turn.value(arm, column));
                if (turn.wasBare(arm, column)) {
                    bare.get(factor).set(bin);
                }
            }
        }
    }

    private Mean mean(int factor, int arm, int bin) {
        return means.get(factor).get(arm * bins.get(factor).count() + bin);
    }

    private Estimate estimate(int factor, int arm, int bin) {
        Mean mean = mean(factor, arm, bin);
        return column.isShare()
                ? Phrases.percent(mean.share())
                : mean.estimate().notBelowZero();
    }

    @Override
    public List<String> conclude(Page page, Drafts drafts) {
        page.heading("Along each varied key");
        page.charts(IntStream.range(0, bins.size())
                .filter(factor -> bins.get(factor).count() > 1)
                .<Supplier<Figure>>mapToObj(factor -> () -> chart(factor))
                .toList());
        return List.of();
    }

    private Figure chart(int factor) {
        Bins along = bins.get(factor);
        String key = experiment.nameOf(along.factor());
        String name = "response-" + (factor + 1);
        String title = Words.capitalised(column.label());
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
        LineChart chart = new LineChart(title, column.measure().unit()).across(key, span.getMin(), span.getMax());
        for (int arm = 0; arm < arms; arm++) {
            NavigableMap<Double, Estimate> curve = new TreeMap<>();
            for (int bin = 0; bin < along.count(); bin++) {
                curve.put(x[bin], estimate(factor, arm, bin));
            }
            curve.values().removeIf(estimate -> !estimate.isKnown());
            Curves.add(chart, experiment.plan().arms().get(arm).name(), arm, List.copyOf(curve.entrySet()));
        }
        return chart.figure(name, caption);
    }
}
