package eremos.report.experiment;

import eremos.agents.quantities.Measure;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.RunOrder;
import eremos.study.statistics.KaplanMeier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times to collapse and to recovery that are among the measures. Only some runs have them, so they have no mean. */
final class MedianTimes implements ReportSection {
    private static final int MOST_ROWS = 40;

    private final Experiment experiment;
    private final RunOrder plan;
    private final List<MeasureColumn> times;
    private final ArmComparison pooled;
    private final List<List<String>> caseRows = new ArrayList<>();

    MedianTimes(Experiment experiment, ArmComparison pooled) {
        this.experiment = experiment;
        this.pooled = pooled;
        plan = experiment.plan();
        times = experiment.questions().times();
    }

    @Override
    public void add(ArmComparison one) {
        if (plan.hasCases() && plan.design().points() * plan.arms().size() <= MOST_ROWS) {
            caseRows.addAll(rows(one));
        }
    }

    private List<List<String>> rows(ArmComparison one) {
        return IntStream.range(0, one.arms.size())
                .mapToObj(arm -> Stream.of(
                                one.labels.stream().map(EstimateText::label),
                                Stream.of(plan.arms().get(arm).name()),
                                times.stream().map(time -> median(one.arms.get(arm), time)))
                        .flatMap(cells -> cells)
                        .toList())
                .toList();
    }

    private static boolean isRecovery(MeasureColumn time) {
        return time.measure().equals(Measure.RECOVERY_YEARS);
    }

    private static String label(MeasureColumn time) {
        return "Median years " + (isRecovery(time) ? "from collapse to recovery" : "from the start to collapse")
                + (time.place() == 0 ? "" : " in " + time.region());
    }

    private static String median(ArmStatistics group, MeasureColumn time) {
        KaplanMeier survival = isRecovery(time) ? group.recovery(time) : group.collapse(time);
        if (group.isAllBare(time)) {
            return EstimateText.ALL_BARE;
        }
        if (survival.runs() == 0) {
            return isRecovery(time) ? "none, since no run collapsed" : EstimateText.UNKNOWN;
        }
        return EstimateText.median(survival.median(group.inflation(time))) + ", as "
                + Numbers.grouped((double) survival.events()) + " of "
                + (isRecovery(time)
                        ? Phrasing.count((double) survival.runs(), "collapsed run", "collapsed runs") + " recovered"
                        : Phrasing.count((double) survival.runs(), "run", "runs") + " collapsed");
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) {
        List<String> heading = Stream.concat(Stream.of("Arm"), times.stream().map(MedianTimes::label))
                .toList();
        String across = plan.design().points() > 1 ? ", across the design" : "";
        page.heading("Median times" + across).table(heading, rows(pooled));
        if (plan.design().points() > 1 && !caseRows.isEmpty()) {
            page.appendix(
                    "Median times, case by case",
                    Stream.concat(plan.factors().stream().map(experiment::nameOf), heading.stream())
                            .toList(),
                    caseRows);
        }
        List<String> story = new ArrayList<>();
        for (MeasureColumn time : times) {
            story.add(IntStream.range(
                            0, Math.min(ReportBody.MOST_SERIES, plan.arms().size()))
                    .mapToObj(arm -> median(pooled.arms.get(arm), time)
                            + (plan.arms().size() > 1
                                    ? " in the arm '" + plan.arms().get(arm).name() + "'"
                                    : ""))
                    .collect(Collectors.joining("; ", label(time) + across + ": ", ".")));
        }
        story.add(
                "These are Kaplan-Meier medians, in which a run that ended first counts for as long as it lasted."
                        + " Such times have no mean, so any maps, differences and sensitivities show the chance of collapse in their place.");
        return story;
    }
}
