package eremos.findings;

import eremos.design.Design;
import eremos.experiment.Column;
import eremos.experiment.Experiment;
import eremos.experiment.Plan;
import eremos.experiment.Questions;
import eremos.report.HeatMap;
import eremos.report.Words;
import eremos.statistics.Estimate;
import eremos.statistics.Mean;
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
final class RiskMaps implements Topic {
    private final Experiment experiment;
    private final Column column;
    private final Bins up;
    private final Bins across;

    /** Each arm alone, and then the differences. */
    private final Map<Questions.Contrast, List<Mean>> panels = new LinkedHashMap<>();

    /** By panel, the cells with runs that have no value because their land was bare from the start. */
    private final Map<Questions.Contrast, BitSet> bare = new HashMap<>();

    RiskMaps(Experiment experiment) {
        this.experiment = experiment;
        Plan plan = experiment.plan();
        column = experiment.questions().measures().get(0);
        up = Bins.of(plan.factors().get(0));
        across = Bins.of(plan.factors().get(1));
        Mean.Chance chance = isExact() ? Mean.Chance.RUNS : Case.pooling(plan);
        Stream.concat(
                        IntStream.range(0, plan.arms().size())
                                .limit(Page.MOST_SERIES)
                                .mapToObj(arm -> new Questions.Contrast(
                                        plan.arms().size() > 1
                                                ? plan.arms().get(arm).name()
                                                : "",
                                        arm,
                                        -1)),
                        experiment.questions().contrasts().stream()
                                .filter(contrast -> contrast.baseline() >= 0)
                                .limit(Page.MOST_SERIES))
                .forEach(panel -> panels.put(
                        panel,
                        Stream.generate(() -> new Mean(chance))
                                .limit((long) up.count() * across.count())
                                .toList()));
    }

    /** Whether each cell is one point of the design. */
    private boolean isExact() {
        Design design = experiment.plan().design();
        return design.kind() == Design.Kind.GRID && design.points() == up.count() * across.count();
    }

    @Override
    public void add(Turn turn) {
        int cell = across.at(turn.units()[1]) * up.count() + up.at(turn.units()[0]);
        panels.forEach((panel, means) ->
                turn.add(means.get(cell), Turn.difference(panel, arm -> turn.value(arm, column))));
        for (Questions.Contrast panel : panels.keySet()) {
            if (turn.wasBare(panel.arm(), column)
                    || (panel.baseline() >= 0 && turn.wasBare(panel.baseline(), column))) {
                bare.computeIfAbsent(panel, key -> new BitSet()).set(cell);
            }
        }
    }

    private HeatMap.Cell cell(Questions.Contrast panel, int x, int y) {
        return new HeatMap.Cell(
                estimate(panel, x, y), bare.getOrDefault(panel, new BitSet()).get(x * up.count() + y));
    }

    @Override
    public List<String> conclude(Page page, Drafts drafts) {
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
                        Words.capitalised(column.label()),
                        column.measure().unit(),
                        caption));
        if (panels.keySet().stream().anyMatch(panel -> panel.baseline() >= 0)) {
            page.wide(() -> map(true)
                    .figure(
                            "risk-difference",
                            "Paired difference in " + column.label(),
                            Phrases.differenceUnit(column),
                            caption));
        }
        return column.isShare() && isExact() && across.factor().isNumeric() && panels.size() <= Page.MOST_SERIES
                ? edges()
                : List.of();
    }

    private Estimate estimate(Questions.Contrast panel, int x, int y) {
        return Phrases.shown(
                column,
                Case.difference(Objects.requireNonNull(panels.get(panel)).get(x * up.count() + y), panel, column));
    }

    private HeatMap map(boolean differences) {
        List<HeatMap.Panel> shown = panels.keySet().stream()
                .filter(panel -> (panel.baseline() >= 0) == differences)
                .map(panel -> new HeatMap.Panel(
                        panel.name(),
                        IntStream.range(0, across.count())
                                .mapToObj(x -> IntStream.range(0, up.count())
                                        .mapToObj(y -> cell(panel, x, y))
                                        .toArray(HeatMap.Cell[]::new))
                                .toArray(HeatMap.Cell[][]::new)))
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
        for (Questions.Contrast panel : panels.keySet()) {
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
