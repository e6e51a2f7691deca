package eremos.report.experiment;

import static eremos.report.experiment.ReportBody.row;

import eremos.agents.quantities.Measure;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.statistics.KaplanMeier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reports the median times to collapse and to recovery, if they are among the measures. Only some runs have them, so they have no mean. */
final class MedianTimesSection extends ReportSection {
    private final ArmComparison pooled;
    private final List<List<String>> caseRows = new ArrayList<>();

    MedianTimesSection(Experiment experiment, ArmComparison pooled) {
        super(experiment);
        this.pooled = pooled;
    }

    @Override
    void add(ArmComparison comparison) {
        if (listsCases()) {
            rows(comparison).forEach(caseRows::add);
        }
    }

    private Stream<List<String>> rows(ArmComparison comparison) {
        return comparison.arms.stream().map(arm -> {
            Stream<String> medians = questions.times().stream().map(time -> median(arm, time));
            return row(comparison.labels.stream().map(EstimateText::label), arm.name, medians);
        });
    }

    private static boolean isRecovery(MeasureColumn time) {
        return time.measure().equals(Measure.RECOVERY_YEARS);
    }

    private static String label(MeasureColumn time) {
        return "Median years " + (isRecovery(time) ? "from collapse to recovery" : "from the start to collapse")
                + EstimateText.inRegion(time);
    }

    private static String median(ArmStatistics arm, MeasureColumn time) {
        KaplanMeier times = arm.times(time);
        if (arm.isAllBare(time)) {
            return EstimateText.ALL_BARE;
        }
        if (times.runs() == 0) {
            return isRecovery(time) ? "none, since no run collapsed" : EstimateText.UNKNOWN;
        }
        String runs = isRecovery(time)
                ? Phrasing.count(times.runs(), "collapsed run", "collapsed runs") + " recovered"
                : Phrasing.count(times.runs(), "run", "runs") + " collapsed";
        return EstimateText.median(arm.estimate(time)) + ", as " + Numbers.grouped(times.events()) + " of " + runs;
    }

    @Override
    List<String> write(ReportBody page, PendingTables tables) {
        List<String> heading = row("Arm", questions.times().stream().map(MedianTimesSection::label));
        String across = pointCount > 1 ? ", across the design" : "";
        page.heading("Median times" + across).table(heading, rows(pooled));
        if (!caseRows.isEmpty()) {
            page.appendix("Median times, case by case", caseHeading(heading), caseRows);
        }
        List<String> findings = new ArrayList<>();
        for (MeasureColumn time : questions.times()) {
            findings.add(pooled.arms.stream()
                    .limit(MOST_SERIES)
                    .map(arm -> median(arm, time) + (armCount > 1 ? " in the arm '" + arm.name + "'" : ""))
                    .collect(Collectors.joining("; ", label(time) + across + ": ", ".")));
        }
        findings.add("These are Kaplan-Meier medians, in which a run that ended first counts for as long as it lasted."
                + " Such times have no mean, so any maps, differences and sensitivities show the chance of"
                + " collapse in their place.");
        return findings;
    }
}
