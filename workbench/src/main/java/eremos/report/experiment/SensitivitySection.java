package eremos.report.experiment;

import static eremos.report.experiment.PendingTables.columns;
import static eremos.report.experiment.PendingTables.withIntervals;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.report.experiment.PendingTables.Table;
import eremos.study.design.Design;
import eremos.study.design.Factor;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.MorrisEffects;
import eremos.study.statistics.SobolIndices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reports Sobol indices or Morris effects, of each outcome's mean over the replicates. */
final class SensitivitySection extends ReportSection {
    private static final int MOST_DRAWN = 20;

    /** One outcome in one arm, and by sample, its mean at each of the sample's points. That is NaN where a run failed. */
    private record Outcome(int arm, MeasureColumn column, Map<Integer, double[]> samples) {}

    /** One factor's S1 and ST, or its mu, mu* and sigma. */
    private record Indices(int factor, List<Estimate> estimates) {
        /** ST or mu*, by which the factors are ranked. */
        Estimate importance() {
            return estimates.get(1);
        }
    }

    private final Design design;
    private final boolean sobol;
    private final int replicates;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final BitSet counted = new BitSet();

    /** Every point must be judged on the same weather, so only the first so many replicates count. */
    SensitivitySection(Experiment experiment, int replicates) {
        super(experiment);
        this.replicates = replicates;
        design = plan.design();
        sobol = design.kind() == Design.Kind.SOBOL;
        for (int arm = 0; arm < armCount; arm++) {
            for (MeasureColumn column : questions.measures()) {
                outcomes.add(new Outcome(arm, column, new TreeMap<>()));
            }
        }
    }

    @Override
    void add(PairedRuns paired) {
        if (paired.replicate() < replicates) {
            counted.set(paired.point() * replicates + paired.replicate());
            int points = design.pointsPerSample();
            for (Outcome outcome : outcomes) {
                double[] means = outcome.samples().computeIfAbsent(paired.sample(), key -> new double[points]);
                means[paired.point() % points] += paired.value(outcome.arm(), outcome.column()) / replicates;
            }
        }
    }

    private boolean isComplete(Map.Entry<Integer, double[]> sample) {
        int runs = design.pointsPerSample() * replicates;
        return counted.get(sample.getKey() * runs, (sample.getKey() + 1) * runs).cardinality() == runs
                && Arrays.stream(sample.getValue()).allMatch(Double::isFinite);
    }

    @Override
    List<String> write(ReportBody page, PendingTables tables) throws IOException {
        List<String> heading = withIntervals(sobol ? "S1 ST" : "mu mu_star sigma");
        Table table = tables.open("sensitivity.csv", columns("arm outcome key samples"), heading);
        List<Supplier<Figure>> charts = new ArrayList<>();
        List<String> sentences = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            outcome.samples().entrySet().removeIf(sample -> !isComplete(sample));
            List<Indices> all = sobol ? sobol(outcome.samples()) : morris(outcome.samples());
            List<String> names =
                    List.of(armName(outcome.arm()), outcome.column().name());
            for (Indices indices : all) {
                String key = plan.keys().get(indices.factor());
                table.row(names, key, outcome.samples().size(), indices.estimates());
            }
            List<Indices> ranked = all.stream()
                    .sorted(Comparator.comparingDouble(
                            indices -> -indices.importance().value()))
                    .limit(MOST_DRAWN)
                    .toList();
            if (ranked.get(0).importance().value() > 0 && charts.size() < 2 * MOST_SERIES) {
                String name = "sensitivity-" + (charts.size() + 1);
                charts.add(() -> chart(name, outcome, ranked));
                sentences.add(sentence(outcome, ranked));
            }
        }
        String method = sobol
                ? "A first-order index is the share of an outcome's variance that a key explains alone. A total index adds its interactions with the others, so totals may sum to more than 1."
                : "An elementary effect is the change in an outcome when one key moves, scaled to that key's whole range. Their mean size ranks the keys, and their spread shows bends and interactions.";
        page.heading("What the outcomes rest on");
        page.text(method + " Outcomes are means over " + Phrasing.count(replicates, "replicate", "replicates")
                + ", and the intervals hold for that weather. A sample with a missing or failed run is left out, as"
                + " it is for collapse and degradation if a run began bare, and an outcome that never varied has"
                + " no chart.");
        page.charts(charts);
        String firstFour = sentences.stream().limit(4).collect(Collectors.joining(" "));
        return sentences.isEmpty() ? List.of() : List.of(firstFour);
    }

    private List<Indices> sobol(Map<Integer, double[]> samples) {
        List<Indices> all = new ArrayList<>();
        for (SobolIndices indices : SobolIndices.of(plan.factors().size(), List.copyOf(samples.values()))) {
            all.add(new Indices(all.size(), List.of(indices.first(), indices.total())));
        }
        return all;
    }

    private List<Indices> morris(Map<Integer, double[]> paths) {
        double[][] effects = new double[plan.factors().size()][paths.size()];
        int path = 0;
        for (Map.Entry<Integer, double[]> sample : paths.entrySet()) {
            double[] values = sample.getValue();
            int first = sample.getKey() * values.length;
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
            path++;
        }
        List<Indices> all = new ArrayList<>();
        for (double[] ofFactor : effects) {
            MorrisEffects summary = MorrisEffects.of(ofFactor);
            all.add(new Indices(all.size(), List.of(summary.mean(), summary.meanSize(), summary.standardDeviation())));
        }
        return all;
    }

    private String label(Outcome outcome) {
        String arm = armCount > 1 ? " in '" + armName(outcome.arm()) + "'" : "";
        return Phrasing.capitalised(outcome.column().label()) + arm;
    }

    private Estimate shown(Outcome outcome, Estimate index) {
        return sobol ? index : EstimateText.shown(outcome.column(), index);
    }

    private Figure chart(String name, Outcome outcome, List<Indices> ranked) {
        String unit = sobol ? "share of the variance" : EstimateText.differenceUnit(outcome.column());
        IntervalChart chart = new IntervalChart(label(outcome), unit);
        for (Indices indices : ranked) {
            String key = factorName(indices.factor());
            Estimate second = indices.estimates().get(sobol ? 0 : 2);
            chart.add(key, sobol ? "total" : "mean size, μ*", shown(outcome, indices.importance()));
            chart.add(key, sobol ? "first order" : "spread, σ", shown(outcome, second));
        }
        String size = Numbers.grouped(outcome.samples().size()) + (sobol ? " samples" : " paths");
        return chart.figure(name, "From " + size + ", with 95% bootstrap intervals.");
    }

    private String sentence(Outcome outcome, List<Indices> ranked) {
        String opening = label(outcome) + " rests most on (" + (sobol ? "total index" : "mean size of effect") + "): ";
        return ranked.stream()
                .limit(3)
                .map(top -> factorName(top.factor()) + ", " + EstimateText.of(shown(outcome, top.importance()), ""))
                .collect(Collectors.joining("; ", opening, "."));
    }
}
