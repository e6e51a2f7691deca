package eremos.report.experiment;

import static eremos.report.experiment.PendingTables.columns;
import static eremos.report.experiment.PendingTables.withIntervals;
import static eremos.report.experiment.ReportBody.row;

import eremos.agents.quantities.Measure;
import eremos.common.grid.CellValues;
import eremos.common.text.Numbers;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.report.chart.LineChart;
import eremos.report.chart.Points;
import eremos.report.experiment.PendingTables.Table;
import eremos.study.earlywarning.AlarmRule;
import eremos.study.earlywarning.EarlyWarningSignal;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.RocCurve;
import eremos.study.statistics.RunningMean;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores early warnings against the collapses that came. */
final class EarlyWarningSection extends ReportSection {
    /** The curve of hits against false alarms is drawn from the first so many runs. */
    private static final int MOST_RANKED = 50_000;

    private static final MeasureColumn COLLAPSED = MeasureColumn.whole(Measure.COLLAPSED);
    private static final int ALL_ARMS = -1;

    private static final String METHOD = """
            Each year, a signal's trend (Kendall's tau) is measured on the years so far, and the alarm rings if it \
            is %s or more. A run is judged on the years from %s to %s before its collapse, where an alarm is a hit; \
            or before its end if it had none, where an alarm is false. Skill is the chance that a collapsing run \
            shows the stronger trend: 0.5 is a guess, and 1 is perfect. A run is not judged if it began bare, or \
            its record was shorter than %s years, or the signal never changed.""";

    /** How well one signal did, in one arm or in all. */
    private static final class Score {
        final EarlyWarningSignal signal;
        final RunningMean hits;
        final RunningMean falseAlarms;
        final RunningMean notice;
        final List<RocCurve.Case> cases = new ArrayList<>();
        int unjudged;

        /** The area under the ROC curve, once all runs have been added. */
        Estimate skill = Estimate.UNKNOWN;

        Score(EarlyWarningSignal signal, RunningMean.Sampling sampling) {
            this.signal = signal;
            hits = new RunningMean(sampling);
            falseAlarms = new RunningMean(sampling);
            notice = new RunningMean(sampling);
        }
    }

    private final AlarmRule alarm;
    private final Table verdicts;

    /** For all arms together and then for each arm, the score of each signal. */
    private final List<List<Score>> scores = new ArrayList<>();

    EarlyWarningSection(Experiment experiment, AlarmRule alarm, PendingTables tables) throws IOException {
        super(experiment);
        this.alarm = alarm;
        verdicts = tables.open("warnings.csv", columns("run signal collapsed tau highest_tau alarm notice_years"));
        RunningMean.Sampling pooling = ArmComparison.pooling(plan);
        for (int arm = ALL_ARMS; arm < armCount; arm++) {
            // The arms of one replicate share its weather.
            boolean clustered = arm == ALL_ARMS && armCount > 1 && pooling == RunningMean.Sampling.RUNS;
            RunningMean.Sampling sampling = clustered ? RunningMean.Sampling.REPLICATES : pooling;
            scores.add(Stream.of(EarlyWarningSignal.values())
                    .map(signal -> new Score(signal, sampling))
                    .toList());
        }
    }

    private Score score(EarlyWarningSignal signal, int arm) {
        return scores.get(arm + 1).get(signal.ordinal());
    }

    @Override
    void add(PairedRuns paired) throws IOException {
        int cluster = plan.replicates() > 1 ? paired.replicate() : paired.sample();
        for (int arm = 0; arm < armCount; arm++) {
            MemberResult run = paired.complete(arm);
            if (run == null) {
                continue;
            }
            boolean collapsed = run.value(COLLAPSED) == 1;
            for (EarlyWarningSignal signal : EarlyWarningSignal.values()) {
                AlarmRule.Verdict verdict = run.verdict(signal);
                double highestTau = verdict.highestTau();
                double notice = collapsed ? verdict.noticeYears() : Double.NaN;
                String rang = Double.isNaN(highestTau) ? "" : Boolean.toString(verdict.wasRaised());
                verdicts.row(run.run(), signal.key(), collapsed, verdict.lastTau(), highestTau, rang, notice);
                for (Score score : List.of(score(signal, ALL_ARMS), score(signal, arm))) {
                    if (Double.isNaN(highestTau) || run.wasBare(COLLAPSED)) {
                        score.unjudged++;
                        continue;
                    }
                    paired.add(collapsed ? score.hits : score.falseAlarms, verdict.wasRaised() ? 1 : 0);
                    paired.add(score.notice, notice);
                    if (run.run() < MOST_RANKED) {
                        score.cases.add(new RocCurve.Case(highestTau, collapsed, cluster));
                    }
                }
            }
        }
    }

    @Override
    List<String> write(ReportBody page, PendingTables tables) throws IOException {
        writeScores(tables);
        List<Score> judged =
                scores.get(0).stream().filter(score -> !score.cases.isEmpty()).toList();
        page.heading("Early warnings");
        page.text(METHOD.formatted(
                Numbers.exact(alarm.tau()), alarm.horizonYears(), alarm.leadYears(), alarm.recordYears()));
        List<String> heading = List.of(
                "A rise in",
                "Collapses",
                "Hits (%)",
                "Other runs",
                "False alarms (%)",
                "Years of notice",
                "Skill",
                "Not judged");
        page.table(heading, judged.stream().map(EarlyWarningSection::tableRow));
        List<Score> scored =
                judged.stream().filter(score -> score.skill.isKnown()).toList();
        if (scored.isEmpty()) {
            return List.of("Early warnings cannot be scored, since that needs both runs that collapse after "
                    + (alarm.recordYears() + alarm.leadYears()) + " years or more, and runs that do not.");
        }
        page.charts(List.of(() -> rates(scored), () -> curves(scored)));
        String sentences = scored.stream().map(EarlyWarningSection::sentence).collect(Collectors.joining(" "));
        List<String> findings = new ArrayList<>(List.of("Early warnings: " + sentences));
        if (armCount > 1) {
            writeByArm(page, scored);
            IntStream.range(0, armsShown).forEach(arm -> bestWithin(arm, scored).ifPresent(findings::add));
        }
        return findings;
    }

    private static List<String> tableRow(Score score) {
        return row(
                score.signal.label(),
                score.hits.count(),
                percent(score.hits),
                score.falseAlarms.count(),
                percent(score.falseAlarms),
                score.notice.estimate().notBelowZero(),
                score.skill,
                score.unjudged);
    }

    /** Works out each score's skill, and writes warning-scores.csv. */
    private void writeScores(PendingTables tables) throws IOException {
        Table table = tables.open(
                "warning-scores.csv",
                columns("signal arm collapses other_runs not_judged"),
                withIntervals("hit_rate false_alarm_rate notice_years auc"));
        for (EarlyWarningSignal signal : EarlyWarningSignal.values()) {
            for (int arm = ALL_ARMS; arm < (armCount > 1 ? armCount : 0); arm++) {
                Score score = score(signal, arm);
                score.skill = new RocCurve(score.cases).area();
                List<Integer> counts = List.of(score.hits.count(), score.falseAlarms.count(), score.unjudged);
                List<Estimate> rates = List.of(score.hits.share(), score.falseAlarms.share());
                Estimate notice = score.notice.estimate().notBelowZero();
                table.row(signal.key(), armName(arm), counts, rates, notice, score.skill);
            }
        }
    }

    private Optional<String> bestWithin(int arm, List<Score> scored) {
        return scored.stream()
                .map(pooled -> score(pooled.signal, arm))
                .filter(score -> score.skill.isKnown())
                .max(Comparator.comparingDouble(score -> score.skill.value()))
                .map(best -> "Skill over all arms may only be skill at telling them apart. Within '" + armName(arm)
                        + "', the best of the signals (" + best.signal.label() + ") has "
                        + EstimateText.of(best.skill, "") + ", where a guess has 0.5.");
    }

    /** Pooled arms flatter a signal that only tells their conditions apart. */
    private void writeByArm(ReportBody page, List<Score> scored) {
        List<List<String>> rows = new ArrayList<>();
        for (Score pooled : scored) {
            for (int arm = 0; arm < armsShown; arm++) {
                Score score = score(pooled.signal, arm);
                Stream<Object> known = Stream.of(percent(score.hits), percent(score.falseAlarms), score.skill)
                        .map(estimate -> estimate.isKnown() ? estimate : "");
                rows.add(row(score.signal.label(), armName(arm), known));
            }
        }
        page.text("A signal can earn skill just by telling the arms apart. Within an arm it must foresee which runs"
                + " collapse under the same conditions, which is the harder test.");
        page.table(List.of("A rise in", "Arm", "Hits (%)", "False alarms (%)", "Skill within the arm"), rows.stream());
    }

    private static Estimate percent(RunningMean share) {
        return EstimateText.percent(share.share());
    }

    private static String sentence(Score score) {
        String verdict = score.skill.low() > 0.5
                ? "has skill"
                : score.skill.high() < 0.5 ? "points the wrong way" : "is no better than a guess";
        return score.signal.label() + " rang before " + Math.round(100 * score.hits.value()) + "% of the collapses"
                + (score.notice.count() > 0 ? ", " + Math.round(score.notice.value()) + " years ahead," : "")
                + " and in " + Math.round(100 * score.falseAlarms.value()) + "% of the other runs, and " + verdict
                + ": " + EstimateText.of(score.skill, "") + ".";
    }

    private Figure rates(List<Score> scored) {
        IntervalChart chart = new IntervalChart("Hits and false alarms", "% of runs in which the alarm rang");
        for (Score score : scored) {
            chart.add(score.signal.label(), "before a collapse", percent(score.hits));
            chart.add(score.signal.label(), "without one", percent(score.falseAlarms));
        }
        return chart.figure("warning-rates", "At a trend of " + Numbers.exact(alarm.tau()) + ", with 95% intervals.");
    }

    private static Figure curves(List<Score> scored) {
        LineChart chart = new LineChart("Hits against false alarms", "Hits (%)");
        chart.xAxis("False alarms (%)", -1, 101).yRange(0, 100);
        for (Score score : scored) {
            double[][] shares = new RocCurve(score.cases).curve();
            Points percents = new Points(CellValues.scaled(shares[0], 100), CellValues.scaled(shares[1], 100));
            chart.line(score.signal.label(), percents, LineChart.colour(score.signal.ordinal()));
        }
        chart.line("A guess", Points.segment(0, 0, 100, 100), LineChart.GREY, LineChart.Dash.DOTTED);
        return chart.figure(
                "warning-curves", "As the alarm's threshold falls. The area under a curve is that signal's skill.");
    }
}
