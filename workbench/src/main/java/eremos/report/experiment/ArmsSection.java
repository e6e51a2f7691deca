package eremos.report.experiment;

import static eremos.report.experiment.ReportBody.row;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.study.experiment.AnalysisRequest.Contrast;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.statistics.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reports each arm's outcomes, and the paired differences between arms. */
final class ArmsSection extends ReportSection {
    /** The chief outcome of one arm in one case. */
    private record Case(Estimate estimate, String place) {
        double value() {
            return estimate.value();
        }
    }

    private final ArmComparison pooled;

    /** By the arm's name. */
    private final Map<String, Case> lowest = new HashMap<>();

    private final Map<String, Case> highest = new HashMap<>();
    private final List<List<String>> caseRows = new ArrayList<>();
    private boolean sameWeather = true;

    ArmsSection(Experiment experiment, ArmComparison pooled) {
        super(experiment);
        this.pooled = pooled;
    }

    @Override
    void add(PairedRuns paired) {
        for (Contrast contrast : questions.contrasts()) {
            MemberResult one = paired.complete(contrast.arm());
            MemberResult other = paired.complete(contrast.baseline());
            sameWeather &= one == null || other == null || one.hadSameWeatherAs(other);
        }
    }

    @Override
    void add(ArmComparison comparison) {
        for (ArmStatistics arm : comparison.arms) {
            Case here = new Case(arm.estimate(chief), describeCase(comparison));
            if (plan.hasCases() && here.estimate().isKnown()) {
                lowest.merge(arm.name, here, (old, next) -> next.value() < old.value() ? next : old);
                highest.merge(arm.name, here, (old, next) -> next.value() > old.value() ? next : old);
            }
            if (listsCases()) {
                caseRows.add(row(comparison.labels.stream().map(EstimateText::label), outcomes(arm).stream()));
            }
        }
    }

    /** A cell for each of the experiment's measures. */
    private Stream<String> eachMeasure(Function<MeasureColumn, String> cell) {
        return questions.measures().stream().map(cell);
    }

    private List<String> outcomes(ArmStatistics arm) {
        return row(arm.name, arm.runs, arm.failed, eachMeasure(column -> {
            int bare = column.measure().isDamage() ? arm.bareRuns(column) : 0;
            String without = bare > 0 ? ", without " + Numbers.grouped(bare) + " bare" : "";
            String level = EstimateText.withoutUnit(column, arm.estimate(column)) + without;
            return arm.isAllBare(column) ? EstimateText.ALL_BARE : level;
        }));
    }

    private static String heading(MeasureColumn column, String unit) {
        return Phrasing.capitalised(column.label()) + " (" + unit + ")";
    }

    @Override
    List<String> write(ReportBody page, PendingTables tables) {
        Stream<String> measures =
                eachMeasure(column -> heading(column, column.measure().unit()));
        List<String> heading = row("Arm", "Runs", "Failed", measures);
        page.heading(pointCount > 1 ? "Outcomes, averaged over the design" : "Outcomes");
        page.table(heading, pooled.arms.stream().map(this::outcomes));
        if (!caseRows.isEmpty()) {
            page.appendix("Case by case", caseHeading(heading), caseRows);
        }
        String levels = Phrasing.capitalised(chief.label()) + (pointCount > 1 ? ", across the design: " : ": ")
                + pooled.arms.stream().limit(MOST_SERIES).map(this::level).collect(Collectors.joining("; ")) + ".";
        if (questions.contrasts().isEmpty()) {
            return List.of(levels);
        }
        writeContrasts(page);
        return List.of(levels, effects());
    }

    private String level(ArmStatistics arm) {
        String level = EstimateText.of(chief, arm.estimate(chief));
        String where = "";
        Case low = lowest.get(arm.name);
        Case high = highest.get(arm.name);
        if (low != null && high != null && low.value() != high.value()) {
            level = "from " + EstimateText.of(chief, low.estimate()) + " to " + EstimateText.of(chief, high.estimate());
            where = ", the most at " + high.place();
        }
        return (arm.isAllBare(chief) ? EstimateText.ALL_BARE : level)
                + (armCount > 1 ? " in the arm '" + arm.name + "'" : where);
    }

    private String effect(Contrast contrast, MeasureColumn column) {
        return EstimateText.withoutUnit(column, pooled.difference(contrast, column));
    }

    private String effects() {
        String opening = (sameWeather ? "Under the same weather" : "Between runs with the same seed")
                + (pointCount > 1 ? ", and averaged over the design" : "")
                + ", the effects on " + (chief.isShare() ? "the " : "") + chief.label() + " are, in "
                + EstimateText.differenceUnit(chief) + ": ";
        return questions.contrasts().stream()
                .limit(MOST_SERIES)
                .map(contrast -> contrast.name() + ", " + effect(contrast, chief))
                .collect(Collectors.joining("; ", opening, "."));
    }

    private void writeContrasts(ReportBody page) {
        String pairing = sameWeather
                ? "weather, so the weather's own swings drop out."
                : "seed. Their weather may differ, and an effect includes that difference.";
        page.heading("Differences between arms");
        page.text("Each run is set against the run of the other arm that had the same " + pairing);
        Stream<String> measures = eachMeasure(column -> heading(column, EstimateText.differenceUnit(column)));
        page.table(
                row("Effect", "Arms compared", measures),
                questions.contrasts().stream().map(this::effectsRow));
        if (questions.contrasts().size() > 1) {
            page.charts(IntStream.range(0, Math.min(4, questions.measures().size())), this::chart);
        }
    }

    private List<String> effectsRow(Contrast contrast) {
        String baseline = contrast.baseline() < 0 ? " alone" : " less " + armName(contrast.baseline());
        return row(
                contrast.name(), armName(contrast.arm()) + baseline, eachMeasure(column -> effect(contrast, column)));
    }

    private Figure chart(int measure) {
        MeasureColumn column = questions.measures().get(measure);
        IntervalChart chart = new IntervalChart("Effects on " + column.label(), EstimateText.differenceUnit(column));
        List<Contrast> shown = measure == 0 ? questions.contrasts() : differences();
        for (Contrast contrast : shown.subList(0, Math.min(MOST_ROWS, shown.size()))) {
            chart.add(contrast.name(), "", EstimateText.shown(column, pooled.difference(contrast, column)));
        }
        return chart.figure("effects-" + (measure + 1), "Mean paired differences, with 95% intervals.");
    }
}
