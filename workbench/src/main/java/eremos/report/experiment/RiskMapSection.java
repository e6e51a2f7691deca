package eremos.report.experiment;

import eremos.common.text.Phrasing;
import eremos.report.chart.HeatMap;
import eremos.study.design.Design;
import eremos.study.experiment.AnalysisRequest;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.RunOrder;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.RunningMean;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The chief outcome over the first two varied keys, for each arm and for the differences between arms. */
final class RiskMapSection implements ReportSection {
    private final Experiment experiment;
    private final MeasureColumn column;
    private final FactorBins up;
    private final FactorBins across;

    /** Each arm alone, and then the differences. */
    private final Map<AnalysisRequest.Contrast, List<RunningMean>> panels = new LinkedHashMap<>();

    /** By panel, the cells with runs that have no value because their land was bare from the start. */
    private final Map<AnalysisRequest.Contrast, BitSet> bare = new HashMap<>();

    RiskMapSection(Experiment experiment) {
        this.experiment = experiment;
        RunOrder plan = experiment.plan();
        column = experiment.questions().measures().get(0);
        up = FactorBins.of(plan.factors().get(0));
        across = FactorBins.of(plan.factors().get(1));
        RunningMean.Chance chance = isExact() ? RunningMean.Chance.RUNS : ArmComparison.pooling(plan);
        Stream.concat(
                        IntStream.range(0, plan.arms().size())
                                .limit(ReportBody.MOST_SERIES)
                                .mapToObj(arm -> new AnalysisRequest.Contrast(
                                        plan.arms().size() > 1
                                                ? plan.arms().get(arm).name()
                                                : "",
                                        arm,
                                        -1)),
                        experiment.questions().contrasts().stream()
                                .filter(contrast -> contrast.baseline() >= 0)
                                .limit(ReportBody.MOST_SERIES))
                .forEach(panel -> panels.put(
                        panel,
                        Stream.generate(() -> new RunningMean(chance))
                                .limit((long) up.count() * across.count())
                                .toList()));
    }

    /** Whether each cell is one point of the design. */
    private boolean isExact() {
        Design design = experiment.plan().design();
        return design.kind() == Design.Kind.GRID && design.points() == up.count() * across.count();
    }

    @Override
    public void add(PairedRuns paired) {
        int cell = across.at(paired.units()[1]) * up.count() + up.at(paired.units()[0]);
        panels.forEach((panel, means) ->
                paired.add(means.get(cell), PairedRuns.difference(panel, arm -> paired.value(arm, column))));
        for (AnalysisRequest.Contrast panel : panels.keySet()) {
            if (paired.wasBare(panel.arm(), column)
                    || (panel.baseline() >= 0 && paired.wasBare(panel.baseline(), column))) {
                bare.computeIfAbsent(panel, key -> new BitSet()).set(cell);
            }
        }
    }

    private HeatMap.Cell cell(AnalysisRequest.Contrast panel, int x, int y) {
        return new HeatMap.Cell(
                estimate(panel, x, y), bare.getOrDefault(panel, new BitSet()).get(x * up.count() + y));
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) {
        String caption = "Each cell gives the estimate, and under it the 95% interval."
                + (isExact()
                        ? ""
                        : " A cell pools all the runs that fall in it, and is labelled by its middle; a grey one has none.")
                + (bare.isEmpty()
                        ? ""
                        : " Black marks runs that were bare from the start, and so have no estimate: a whole cell if all were, and a corner if some were.");
        page.heading(column.isShare() ? "Risk map" : "Response map");
        page.wide(() -> map(false)
                .figure(
                        "risk-map",
                        Phrasing.capitalised(column.label()),
                        column.measure().unit(),
                        caption));
        if (panels.keySet().stream().anyMatch(panel -> panel.baseline() >= 0)) {
            page.wide(() -> map(true)
                    .figure(
                            "risk-difference",
                            "Paired difference in " + column.label(),
                            EstimateText.differenceUnit(column),
                            caption));
        }
        return column.isShare() && isExact() && across.factor().isNumeric() && panels.size() <= ReportBody.MOST_SERIES
                ? edges()
                : List.of();
    }

    private Estimate estimate(AnalysisRequest.Contrast panel, int x, int y) {
        return EstimateText.shown(
                column,
                ArmComparison.difference(
                        Objects.requireNonNull(panels.get(panel)).get(x * up.count() + y), panel, column));
    }

    private HeatMap map(boolean differences) {
        List<HeatMap.Panel> shown = panels.keySet().stream()
                .filter(panel -> (panel.baseline() >= 0) == differences)
                .map(panel -> new HeatMap.Panel(
                        panel.name(),
                        IntStream.range(0, across.count() * up.count())
                                .mapToObj(i -> cell(panel, i / up.count(), i % up.count()))
                                .toList()))
                .toList();
        return new HeatMap(
                new HeatMap.Axis(experiment.nameOf(across.factor()), across.labels()),
                new HeatMap.Axis(experiment.nameOf(up.factor()), up.labels()),
                shown);
    }

    /** In how much of the map collapse is more likely than not. */
    private List<String> edges() {
        int cells = up.count() * across.count();
        List<String> parts = new ArrayList<>();
        for (AnalysisRequest.Contrast panel : panels.keySet()) {
            if (panel.baseline() < 0) {
                long likely = IntStream.range(0, cells)
                        .filter(cell -> estimate(panel, cell / up.count(), cell % up.count())
                                        .value()
                                > 50)
                        .count();
                long allBare = IntStream.range(0, cells)
                        .filter(cell -> cell(panel, cell / up.count(), cell % up.count())
                                .isAllBare())
                        .count();
                parts.add(likely + " of the " + cells + " cases"
                        + (panel.name().isEmpty() ? "" : " in '" + panel.name() + "'")
                        + (allBare > 0 ? " (in " + allBare + " more the land was bare from the start)" : ""));
            }
        }
        return List.of("Collapse came in most runs in " + String.join(", and in ", parts) + ".");
    }
}
