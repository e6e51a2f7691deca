package eremos.findings;

import eremos.checkpoint.AtomicFile;
import eremos.design.Design;
import eremos.design.Factor;
import eremos.experiment.Column;
import eremos.experiment.Experiment;
import eremos.experiment.Plan;
import eremos.input.Numbers;
import eremos.output.Csv;
import eremos.report.Figure;
import eremos.report.IntervalChart;
import eremos.report.Words;
import eremos.statistics.Estimate;
import eremos.statistics.MorrisEffects;
import eremos.statistics.SobolIndices;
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
final class Sensitivity implements Topic {
    private static final int MOST_DRAWN = 20;

    /** One outcome in one arm. */
    private record Subject(int arm, Column column) {}

    private final Experiment experiment;
    private final Plan plan;
    private final Design design;
    private final boolean sobol;
    private final int replicates;

    /** By sample, the mean at each of its points. A sample that lacks a run holds NaN. */
    private final Map<Subject, Map<Integer, double[]>> samples = new LinkedHashMap<>();

    private final BitSet counted = new BitSet();

    /** Every point must be judged on the same weather, so only the first so many replicates count. */
    Sensitivity(Experiment experiment, int replicates) {
        this.experiment = experiment;
        this.replicates = replicates;
        plan = experiment.plan();
        design = plan.design();
        sobol = design.kind() == Design.Kind.SOBOL;
        for (int arm = 0; arm < plan.arms().size(); arm++) {
            for (Column column : experiment.questions().measures()) {
                samples.put(new Subject(arm, column), new TreeMap<>());
            }
        }
    }

    @Override
    public void add(Turn turn) {
        if (turn.replicate() < replicates) {
            counted.set(turn.point() * replicates + turn.replicate());
            samples.forEach((subject, means) ->
                    means.computeIfAbsent(turn.sample(), key -> new double[design.pointsPerSample()])[
                                    turn.point() % design.pointsPerSample()] +=
                            turn.value(subject.arm(), subject.column()) / replicates);
        }
    }

    private boolean isWhole(Map.Entry<Integer, double[]> sample) {
        int runs = design.pointsPerSample() * replicates;
        return counted.get(sample.getKey() * runs, (sample.getKey() + 1) * runs).cardinality() == runs
                && Arrays.stream(sample.getValue()).allMatch(Double::isFinite);
    }

    @Override
    public List<String> conclude(Page page, Drafts drafts) throws IOException {
        Csv heading = new Csv().texts("arm", "outcome", "key", "samples");
        (sobol ? List.of("S1", "ST") : List.of("mu", "mu_star", "sigma"))
                .forEach(name -> heading.texts(name, name + "_low", name + "_high"));
        AtomicFile table = drafts.open("sensitivity.csv", heading);
        List<Supplier<Figure>> charts = new ArrayList<>();
        List<String> story = new ArrayList<>();
        for (Map.Entry<Subject, Map<Integer, double[]>> entry : samples.entrySet()) {
            Subject subject = entry.getKey();
            List<Map.Entry<Integer, double[]>> whole =
                    entry.getValue().entrySet().stream().filter(this::isWhole).toList();
            List<List<Estimate>> indices = sobol ? sobol(whole) : morris(whole);
            for (int factor = 0; factor < indices.size(); factor++) {
                Csv row = new Csv()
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
            if (indices.get(ranked.get(0)).get(1).value() > 0 && charts.size() < 2 * Page.MOST_SERIES) {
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
                                + " Outcomes are means over " + Words.count(replicates, "replicate", "replicates")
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
        return sobol ? index : Phrases.shown(subject.column(), index);
    }

    private IntervalChart chart(Subject subject, List<List<Estimate>> indices, List<Integer> ranked) {
        IntervalChart chart = new IntervalChart(
                Words.capitalised(label(subject)),
                sobol ? "share of the variance" : Phrases.differenceUnit(subject.column()));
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
        return Words.capitalised(label(subject)) + " rests most on (" + (sobol ? "total index" : "mean size of effect")
                + "): "
                + ranked.stream()
                        .limit(3)
                        .map(factor -> experiment.nameOf(plan.factors().get(factor)) + ", "
                                + Phrases.of(shown(subject, indices.get(factor).get(1)), ""))
                        .collect(Collectors.joining("; "))
                + ".";
    }
}
