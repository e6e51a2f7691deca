package eremos.report.experiment;

import eremos.common.text.Phrasing;
import eremos.report.chart.Figure;
import eremos.report.chart.HeatMap;
import eremos.study.design.Design;
import eremos.study.experiment.AnalysisRequest.Contrast;
import eremos.study.experiment.Experiment;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.RunningMean;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps the chief outcome over the first two varied keys, for each arm and for the differences between arms. */
final class RiskMapSection extends ReportSection {
    /**
     * The map of one arm or one difference. Its cells are in the order of {@link HeatMap.Panel}.
     *
     * @param bare the cells with runs that have no value because their land was bare from the start
     */
    private record Panel(Contrast contrast, List<RunningMean> means, BitSet bare) {}

    private final FactorBins yBins;
    private final FactorBins xBins;
    private final int cellCount;

    /** Whether each cell is one point of the design. */
    private final boolean exact;

    /** Each arm alone, and then the differences. */
    private final List<Panel> panels = new ArrayList<>();

    RiskMapSection(Experiment experiment) {
        super(experiment);
        yBins = FactorBins.of(plan.factors().get(0));
        xBins = FactorBins.of(plan.factors().get(1));
        cellCount = xBins.count() * yBins.count();
        exact = plan.design().kind() == Design.Kind.GRID && pointCount == cellCount;
        Stream<Contrast> arms =
                IntStream.range(0, armsShown).mapToObj(arm -> new Contrast(armCount > 1 ? armName(arm) : "", arm, -1));
        Stream.concat(arms, differences().stream().limit(MOST_SERIES))
                .forEach(contrast -> panels.add(new Panel(contrast, means(cellCount, exact), new BitSet())));
    }

    @Override
    void add(PairedRuns paired) {
        int cell = xBins.at(paired.units()[1]) * yBins.count() + yBins.at(paired.units()[0]);
        for (Panel panel : panels) {
            Contrast contrast = panel.contrast();
            paired.add(panel.means().get(cell), paired.difference(contrast, chief));
            if (paired.wasBare(contrast.arm(), chief) || paired.wasBare(contrast.baseline(), chief)) {
                panel.bare().set(cell);
            }
        }
    }

    @Override
    List<String> write(ReportBody page, PendingTables tables) {
        List<HeatMap.Panel> all = panels.stream().map(this::estimates).toList();
        List<HeatMap.Panel> arms = all.subList(0, armsShown);
        page.heading(chief.isShare() ? "Risk map" : "Response map");
        String outcome = Phrasing.capitalised(chief.label());
        page.wide(() -> map(arms, "risk-map", outcome, chief.measure().unit()));
        if (all.size() > armsShown) {
            String title = "Paired difference in " + chief.label();
            String unit = EstimateText.differenceUnit(chief);
            page.wide(() -> map(all.subList(armsShown, all.size()), "risk-difference", title, unit));
        }
        if (!chief.isShare() || !exact || !xBins.factor().isNumeric() || all.size() > MOST_SERIES) {
            return List.of();
        }
        String cases = arms.stream().map(this::likelyCollapses).collect(Collectors.joining(", and in "));
        return List.of("Collapse came in most runs in " + cases + ".");
    }

    private HeatMap.Panel estimates(Panel panel) {
        List<HeatMap.Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < cellCount; cell++) {
            Estimate estimate = ArmComparison.difference(panel.means().get(cell), panel.contrast(), chief);
            cells.add(new HeatMap.Cell(
                    EstimateText.shown(chief, estimate), panel.bare().get(cell)));
        }
        return new HeatMap.Panel(panel.contrast().name(), cells);
    }

    private Figure map(List<HeatMap.Panel> shown, String name, String title, String unit) {
        String caption = "Each cell gives the estimate, and under it the 95% interval.";
        if (!exact) {
            caption +=
                    " A cell pools all the runs that fall in it, and is labelled by its middle; a grey one has none.";
        }
        if (panels.stream().anyMatch(panel -> !panel.bare().isEmpty())) {
            caption += " Black marks runs that were bare from the start, and so have no estimate: a whole cell if"
                    + " all were, and a corner if some were.";
        }
        HeatMap.Axis x = new HeatMap.Axis(factorName(1), xBins.labels());
        HeatMap.Axis y = new HeatMap.Axis(factorName(0), yBins.labels());
        return new HeatMap(x, y, shown).figure(name, title, unit, caption);
    }

    /** In how much of an arm's map collapse is more likely than not. */
    private String likelyCollapses(HeatMap.Panel arm) {
        long likely = arm.cells().stream()
                .filter(cell -> cell.estimate().value() > 50)
                .count();
        long allBare = arm.cells().stream().filter(HeatMap.Cell::isAllBare).count();
        return likely + " of the " + cellCount + " cases" + (arm.title().isEmpty() ? "" : " in '" + arm.title() + "'")
                + (allBare > 0 ? " (in " + allBare + " more the land was bare from the start)" : "");
    }
}
