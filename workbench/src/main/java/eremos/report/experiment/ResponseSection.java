package eremos.report.experiment;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.report.chart.LineChart;
import eremos.study.design.Design;
import eremos.study.experiment.Experiment;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.RunningMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws the chief outcome against each varied key, averaged over the other keys. */
final class ResponseSection extends ReportSection {
    private static final int MOST_FACTORS = 12;

    /**
     * The outcome along one factor.
     *
     * @param means by arm, and then by bin
     * @param bare the bins that hold runs whose land was bare from the start
     */
    private record Response(FactorBins bins, List<RunningMean> means, BitSet bare) {
        RunningMean mean(int arm, int bin) {
            return means.get(arm * bins.count() + bin);
        }
    }

    private final List<Response> responses = new ArrayList<>();

    ResponseSection(Experiment experiment) {
        super(experiment);
        plan.factors().stream().limit(MOST_FACTORS).map(FactorBins::of).forEach(bins -> {
            boolean onePoint = plan.design().kind() == Design.Kind.GRID && pointCount == bins.count();
            responses.add(new Response(bins, means(armsShown * bins.count(), onePoint), new BitSet()));
        });
    }

    @Override
    void add(PairedRuns paired) {
        for (int factor = 0; factor < responses.size(); factor++) {
            Response response = responses.get(factor);
            int bin = response.bins().at(paired.units()[factor]);
            for (int arm = 0; arm < armsShown; arm++) {
                paired.add(response.mean(arm, bin), paired.value(arm, chief));
                if (paired.wasBare(arm, chief)) {
                    response.bare().set(bin);
                }
            }
        }
    }

    private Estimate estimate(int factor, int arm, int bin) {
        return EstimateText.shown(
                chief, ArmStatistics.level(responses.get(factor).mean(arm, bin), chief));
    }

    @Override
    List<String> write(ReportBody page, PendingTables tables) {
        IntPredicate varies = factor -> responses.get(factor).bins().count() > 1;
        page.heading("Along each varied key");
        page.charts(IntStream.range(0, responses.size()).filter(varies), this::chart);
        return List.of();
    }

    private Figure chart(int factor) {
        FactorBins bins = responses.get(factor).bins();
        String name = "response-" + (factor + 1);
        String title = Phrasing.capitalised(chief.label());
        String unit = chief.measure().unit();
        String bare =
                responses.get(factor).bare().stream().mapToObj(bins::label).collect(Collectors.joining(", "));
        String pooling = " The values are pooled in " + bins.count() + " parts, each drawn at its middle.";
        String caption = "Means with 95% intervals" + (responses.size() > 1 ? ", averaged over the other keys." : ".")
                + (bins.isExact() ? "" : pooling)
                + (bins.factor().isBlend() ? " The key runs from its first shape, at 0, to its last, at 1." : "")
                + (bare.isEmpty() ? "" : " Runs that were bare from the start are left out, at " + bare + ".");
        double[] x = bins.labels().stream().mapToDouble(Numbers::parse).toArray();
        if (!bins.factor().isNumeric() || bins.count() == 2 || x[0] == x[x.length - 1]) {
            IntervalChart chart = new IntervalChart(title + ", by " + factorName(factor), unit);
            for (int arm = 0; arm < armsShown; arm++) {
                for (int bin = 0; bin < bins.count(); bin++) {
                    chart.add(bins.label(bin), armName(arm), estimate(factor, arm, bin));
                }
            }
            return chart.figure(name, caption);
        }
        DoubleSummaryStatistics span = Arrays.stream(x).summaryStatistics();
        LineChart chart = new LineChart(
                        title, Phrasing.capitalised(chief.measure().label()) + " (" + unit + ")")
                .xAxis(factorName(factor), span.getMin(), span.getMax());
        for (int arm = 0; arm < armsShown; arm++) {
            Map<Double, Estimate> curve = new TreeMap<>();
            for (int bin = 0; bin < bins.count(); bin++) {
                curve.put(x[bin], estimate(factor, arm, bin));
            }
            curve.values().removeIf(estimate -> !estimate.isKnown());
            chart.estimates(armName(arm), List.copyOf(curve.entrySet()), LineChart.colour(arm));
        }
        return chart.figure(name, caption);
    }
}
