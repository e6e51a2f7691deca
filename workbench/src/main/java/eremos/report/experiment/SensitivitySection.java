package eremos.report.experiment;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.formats.table.CsvRow;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.study.design.Design;
import eremos.study.design.Factor;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.RunOrder;
import eremos.study.folder.AtomicFile;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.MorrisEffects;
import eremos.study.statistics.SobolIndices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sobol indices or Morris effects, of each outcome's mean over the replicates. */
final class SensitivitySection implements ReportSection {
    private static final int MOST_DRAWN = 20;

    /** One outcome in one arm. */
    private record Subject(int arm, MeasureColumn column) {}

    private final Experiment experiment;
    private final RunOrder plan;
    private final Design design;
    private final boolean sobol;
    private final int replicates;

    /** By sample, the mean at each of its points. A sample that lacks a run holds NaN. */
    private final Map<Subject, Map<Integer, double[]>> samples = new LinkedHashMap<>();

    private final BitSet counted = new BitSet();

    /** Every point must be judged on the same weather, so only the first so many replicates count. */
    SensitivitySection(Experiment experiment, int replicates) {
        this.experiment = experiment;
        this.replicates = replicates;
        plan = experiment.plan();
        design = plan.design();
        sobol = design.kind() == Design.Kind.SOBOL;
        for (int arm = 0; arm < plan.arms().size(); arm++) {
            for (MeasureColumn column : experiment.questions().measures()) {
                samples.put(new Subject(arm, column), new TreeMap<>());
            }
        }
    }

    @Override
    public void add(PairedRuns paired) {
        if (paired.replicate() < replicates) {
            counted.set(paired.point() * replicates + paired.replicate());
            samples.forEach((subject, means) ->
                    means.computeIfAbsent(paired.sample(), key -> new double[design.pointsPerSample()])[
                                    paired.point() % design.pointsPerSample()] +=
                            paired.value(subject.arm(), subject.column()) / replicates);
        }
    }

    private boolean isWhole(Map.Entry<Integer, double[]> sample) {
        int runs = design.pointsPerSample() * replicates;
        return counted.get(sample.getKey() * runs, (sample.getKey() + 1) * runs).cardinality() == runs
                && Arrays.stream(sample.getValue()).allMatch(Double::isFinite);
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) throws IOException {
        CsvRow heading = new CsvRow().texts("arm", "outcome", "key", "samples");
        (sobol ? List.of("S1", "ST") : List.of("mu", "mu_star", "sigma"))
                .forEach(name -> heading.texts(name, name + "_low", name + "_high"));
        AtomicFile table = pending.open("sensitivity.csv", heading);
        List<Supplier<Figure>> charts = new ArrayList<>();
        List<String> story = new ArrayList<>();
        for (Map.Entry<Subject, Map<Integer, double[]>> entry : samples.entrySet()) {
            Subject subject = entry.getKey();
            List<Map.Entry<Integer, double[]>> whole =
                    entry.getValue().entrySet().stream().filter(this::isWhole).toList();
            List<List<Estimate>> indices = sobol ? sobol(whole) : morris(whole);
            for (int factor = 0; factor < indices.size(); factor++) {
                CsvRow row = new CsvRow()
                        .texts(
                                plan.arms().get(subject.arm()).name(),
                                subject.column().name(),
                                plan.keys().get(factor))
                        .numbers(whole.size());
                indices.get(factor).forEach(estimate -> row.numbers(estimate.toArray()));
                table.append(row.line());
            }
            List<Integer> ranked = IntStream.range(0, indices.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            factor -> -indices.get(factor).get(1).value()))
                    .limit(MOST_DRAWN)
                    .toList();
            if (indices.get(ranked.get(0)).get(1).value() > 0 && charts.size() < 2 * ReportBody.MOST_SERIES) {
                String name = "sensitivity-" + (charts.size() + 1);
                charts.add(() -> chart(subject, indices, ranked)
                        .figure(
                                name,
                                "From " + Numbers.grouped(whole.size()) + (sobol ? " samples" : " paths")
                                        + ", with 95% bootstrap intervals."));
                story.add(sentence(subject, indices, ranked));
            }
        }
        page.heading("What the outcomes rest on")
                .text(
                        (sobol
                                        ? "A first-order index is the share of an outcome's variance that a key explains alone. A total index adds its interactions with the others, so totals may sum to more than 1."
                                        : "An elementary effect is the change in an outcome when one key moves, scaled to that key's whole range. Their mean size ranks the keys, and their spread shows bends and interactions.")
                                + " Outcomes are means over " + Phrasing.count(replicates, "replicate", "replicates")
                                + ", and the intervals hold for that weather. A sample with a missing or failed run is left out, as it is for collapse and degradation if a run began bare, and an outcome that never varied has no chart.");
        page.charts(charts);
        return story.isEmpty() ? List.of() : List.of(String.join(" ", story.subList(0, Math.min(4, story.size()))));
    }

    private List<List<Estimate>> sobol(List<Map.Entry<Integer, double[]>> whole) {
        return SobolIndices.of(
                        plan.factors().size(),
                        whole.stream().map(Map.Entry::getValue).toList())
                .stream()
                .map(indices -> List.of(indices.first(), indices.total()))
                .toList();
    }

    private List<List<Estimate>> morris(List<Map.Entry<Integer, double[]>> whole) {
        double[][] effects = new double[plan.factors().size()][whole.size()];
        for (int path = 0; path < whole.size(); path++) {
            double[] values = whole.get(path).getValue();
            int first = whole.get(path).getKey() * values.length;
            for (int step = 1; step < values.length; step++) {
                double[] from = design.point(first + step - 1);
                double[] to = design.point(first + step);
                int moved = Arrays.mismatch(from, to);
                Factor factor = plan.factors().get(moved);
                double share = factor.levels() > 1
                        ? (factor.levelAt(to[moved]) - factor.levelAt(from[moved])) / (factor.levels() - 1.0)
                        : to[moved] - from[moved];
                effects[moved][path] = (values[step] - values[step - 1]) / share;
            }
        }
        return Arrays.stream(effects)
                .map(MorrisEffects::of)
                .map(own -> List.of(own.mean(), own.size(), own.spread()))
                .toList();
    }

    private String label(Subject subject) {
        return subject.column().label()
                + (plan.arms().size() > 1
                        ? " in '" + plan.arms().get(subject.arm()).name() + "'"
                        : "");
    }

    private Estimate shown(Subject subject, Estimate index) {
        return sobol ? index : EstimateText.shown(subject.column(), index);
    }

    private IntervalChart chart(Subject subject, List<List<Estimate>> indices, List<Integer> ranked) {
        IntervalChart chart = new IntervalChart(
                Phrasing.capitalised(label(subject)),
                sobol ? "share of the variance" : EstimateText.differenceUnit(subject.column()));
        for (int factor : ranked) {
            String key = experiment.nameOf(plan.factors().get(factor));
            chart.add(
                    key,
                    sobol ? "total" : "mean size, μ*",
                    shown(subject, indices.get(factor).get(1)));
            chart.add(
                    key,
                    sobol ? "first order" : "spread, σ",
                    shown(subject, indices.get(factor).get(sobol ? 0 : 2)));
        }
        return chart;
    }

    private String sentence(Subject subject, List<List<Estimate>> indices, List<Integer> ranked) {
        return Phrasing.capitalised(label(subject)) + " rests most on ("
                + (sobol ? "total index" : "mean size of effect")
                + "): "
                + ranked.stream()
                        .limit(3)
                        .map(factor -> experiment.nameOf(plan.factors().get(factor)) + ", "
                                + EstimateText.of(
                                        shown(subject, indices.get(factor).get(1)), ""))
                        .collect(Collectors.joining("; "))
                + ".";
    }
}
