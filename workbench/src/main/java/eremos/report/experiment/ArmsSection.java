package eremos.report.experiment;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.study.experiment.AnalysisRequest;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.experiment.RunOrder;
import eremos.study.statistics.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each arm's outcomes, and the paired differences between arms. */
final class ArmsSection implements ReportSection {
    private static final int MOST_ROWS = 40;

    private record Extreme(Estimate estimate, String place) {}

    private final Experiment experiment;
    private final RunOrder plan;
    private final AnalysisRequest questions;
    private final ArmComparison pooled;
    private final MeasureColumn chief;
    private final Map<Integer, Extreme> least = new HashMap<>();
    private final Map<Integer, Extreme> most = new HashMap<>();
    private final List<List<String>> caseRows = new ArrayList<>();
    private boolean sameWeather = true;

    ArmsSection(Experiment experiment, ArmComparison pooled) {
        this.experiment = experiment;
        this.pooled = pooled;
        plan = experiment.plan();
        questions = experiment.questions();
        chief = questions.measures().get(0);
    }

    @Override
    public void add(PairedRuns paired) {
        for (AnalysisRequest.Contrast contrast : questions.contrasts()) {
            MemberResult one = paired.complete(contrast.arm());
            MemberResult other = contrast.baseline() < 0 ? null : paired.complete(contrast.baseline());
            sameWeather &= one == null || other == null || one.hadSameWeatherAs(other);
        }
    }

    @Override
    public void add(ArmComparison one) {
        for (int arm = 0; plan.hasCases() && arm < one.arms.size(); arm++) {
            Extreme here = new Extreme(one.arms.get(arm).estimate(chief), EstimateText.place(experiment, one));
            if (here.estimate().isKnown()) {
                least.merge(
                        arm, here, (a, b) -> b.estimate().value() < a.estimate().value() ? b : a);
                most.merge(
                        arm, here, (a, b) -> b.estimate().value() > a.estimate().value() ? b : a);
            }
            if (plan.design().points() * plan.arms().size() <= MOST_ROWS) {
                caseRows.add(Stream.concat(one.labels.stream().map(EstimateText::label), row(one, arm).stream())
                        .toList());
            }
        }
    }

    private List<String> row(ArmComparison one, int arm) {
        ArmStatistics group = one.arms.get(arm);
        List<String> row = new ArrayList<>(
                List.of(name(arm), Numbers.grouped((double) group.runs), Numbers.grouped((double) group.failed)));
        questions.measures().forEach(column -> row.add(level(group, column)));
        return row;
    }

    private static String level(ArmStatistics group, MeasureColumn column) {
        if (group.isAllBare(column)) {
            return EstimateText.ALL_BARE;
        }
        long bare = column.measure().isDamage() ? group.bare(column) : 0;
        return EstimateText.bare(column, group.estimate(column))
                + (bare > 0 ? ", without " + Numbers.grouped((double) bare) + " bare" : "");
    }

    private String name(int arm) {
        return plan.arms().get(arm).name();
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) {
        List<String> heading = new ArrayList<>(List.of("Arm", "Runs", "Failed"));
        questions.measures().forEach(column -> heading.add(EstimateText.heading(column)));
        page.heading(plan.design().points() > 1 ? "Outcomes, averaged over the design" : "Outcomes");
        page.table(
                heading,
                IntStream.range(0, plan.arms().size())
                        .mapToObj(arm -> row(pooled, arm))
                        .toList());
        List<String> story = new ArrayList<>(List.of(levels()));
        if (!questions.contrasts().isEmpty()) {
            contrasts(page);
            story.add(differences());
        }
        if (!caseRows.isEmpty()) {
            page.appendix(
                    "Case by case",
                    Stream.concat(plan.factors().stream().map(experiment::nameOf), heading.stream())
                            .toList(),
                    caseRows);
        }
        return story;
    }

    private String levels() {
        List<String> parts = new ArrayList<>();
        for (int arm = 0; arm < Math.min(ReportBody.MOST_SERIES, plan.arms().size()); arm++) {
            Extreme low = least.get(arm);
            Extreme high = most.get(arm);
            String level = low == null
                            || high == null
                            || low.estimate().value() == high.estimate().value()
                    ? EstimateText.of(chief, pooled.arms.get(arm).estimate(chief))
                    : "from " + EstimateText.of(chief, low.estimate()) + " to "
                            + EstimateText.of(chief, high.estimate());
            parts.add((pooled.arms.get(arm).isAllBare(chief) ? EstimateText.ALL_BARE : level)
                    + (plan.arms().size() > 1
                            ? " in the arm '" + name(arm) + "'"
                            : low != null && high != null && !low.equals(high) ? ", the most at " + high.place() : ""));
        }
        return Phrasing.capitalised(chief.label()) + (plan.design().points() > 1 ? ", across the design: " : ": ")
                + String.join("; ", parts) + ".";
    }

    private String differences() {
        return (sameWeather ? "Under the same weather" : "Between runs with the same seed")
                + (plan.design().points() > 1 ? ", and averaged over the design" : "")
                + ", the effects on " + (chief.isShare() ? "the " : "") + chief.label() + " are, in "
                + EstimateText.differenceUnit(chief) + ": "
                + questions.contrasts().stream()
                        .limit(ReportBody.MOST_SERIES)
                        .map(contrast ->
                                contrast.name() + ", " + EstimateText.bare(chief, pooled.difference(contrast, chief)))
                        .collect(Collectors.joining("; "))
                + ".";
    }

    private void contrasts(ReportBody page) {
        List<String> heading = new ArrayList<>(List.of("Effect", "Arms compared"));
        questions
                .measures()
                .forEach(column -> heading.add(
                        Phrasing.capitalised(column.label()) + " (" + EstimateText.differenceUnit(column) + ")"));
        List<List<String>> rows = new ArrayList<>();
        for (AnalysisRequest.Contrast contrast : questions.contrasts()) {
            List<String> row = new ArrayList<>(List.of(
                    contrast.name(),
                    name(contrast.arm())
                            + (contrast.baseline() < 0 ? " alone" : " less " + name(contrast.baseline()))));
            questions
                    .measures()
                    .forEach(column -> row.add(EstimateText.bare(column, pooled.difference(contrast, column))));
            rows.add(row);
        }
        page.heading("Differences between arms")
                .text(
                        sameWeather
                                ? "Each run is set against the run of the other arm that had the same weather, so the weather's own swings drop out."
                                : "Each run is set against the run of the other arm that had the same seed. Their weather may differ, and an effect includes that difference.")
                .table(heading, rows);
        if (rows.size() > 1) {
            page.charts(questions.measures().stream()
                    .limit(4)
                    .<Supplier<Figure>>map(column -> () -> chart(column))
                    .toList());
        }
    }

    private Figure chart(MeasureColumn column) {
        IntervalChart chart = new IntervalChart("Effects on " + column.label(), EstimateText.differenceUnit(column));
        questions.contrasts().stream()
                .filter(contrast -> contrast.baseline() >= 0 || column.equals(chief))
                .limit(MOST_ROWS)
                .forEach(contrast -> chart.add(
                        contrast.name(), "", EstimateText.shown(column, pooled.difference(contrast, column))));
        return chart.figure(
                "effects-" + (questions.measures().indexOf(column) + 1),
                "Mean paired differences, with 95% intervals.");
    }
}
