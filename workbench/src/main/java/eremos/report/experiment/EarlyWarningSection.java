package eremos.report.experiment;

import eremos.agents.quantities.Measure;
import eremos.common.grid.CellValues;
import eremos.common.text.Numbers;
import eremos.formats.table.CsvRow;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.report.chart.LineChart;
import eremos.report.chart.Points;
import eremos.study.earlywarning.AlarmRule;
import eremos.study.earlywarning.WarningSignal;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.experiment.RunOrder;
import eremos.study.folder.AtomicFile;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.RocCurve;
import eremos.study.statistics.RunningMean;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores early warnings against the collapses that came. */
final class EarlyWarningSection implements ReportSection {
    /** The curve of hits against false alarms is drawn from the first so many runs. */
    private static final int MOST_RANKED = 50_000;

    private final class Score {
        final RunningMean hits;
        final RunningMean falseAlarms;
        final RunningMean notice;
        final List<RocCurve.Case> cases = new ArrayList<>();
        long unjudged;

        Score(RunningMean.Chance chance) {
            hits = new RunningMean(chance);
            falseAlarms = new RunningMean(chance);
            notice = new RunningMean(chance);
        }

        void add(AlarmRule.Verdict verdict, MemberResult run, PairedRuns paired) {
            boolean collapsed = run.value(MeasureColumn.whole(Measure.COLLAPSED)) == 1;
            if (Double.isNaN(verdict.highestTau()) || run.wasBare(MeasureColumn.whole(Measure.COLLAPSED))) {
                unjudged++;
                return;
            }
            paired.add(collapsed ? hits : falseAlarms, verdict.rang() ? 1 : 0);
            paired.add(notice, collapsed ? verdict.noticeYears() : Double.NaN);
            if (run.run() < MOST_RANKED) {
                cases.add(new RocCurve.Case(
                        verdict.highestTau(), collapsed, plan.replicates() > 1 ? paired.replicate() : paired.sample()));
            }
        }
    }

    private final RunOrder plan;
    private final AlarmRule alarm;
    private final AtomicFile verdicts;
    private final Map<WarningSignal, Score> pooled = new EnumMap<>(WarningSignal.class);
    private final Map<WarningSignal, List<Score>> byArm = new EnumMap<>(WarningSignal.class);

    EarlyWarningSection(RunOrder plan, AlarmRule alarm, PendingTables pending) throws IOException {
        this.plan = plan;
        this.alarm = alarm;
        verdicts = pending.open(
                "warnings.csv",
                new CsvRow().texts("run", "signal", "collapsed", "tau", "highest_tau", "alarm", "notice_years"));
        RunningMean.Chance chance = ArmComparison.pooling(plan);
        for (WarningSignal signal : WarningSignal.values()) {
            pooled.put(
                    signal,
                    new Score(
                            chance == RunningMean.Chance.RUNS && plan.arms().size() > 1
                                    ? RunningMean.Chance.REPLICATES
                                    : chance));
            byArm.put(signal, plan.arms().stream().map(arm -> new Score(chance)).toList());
        }
    }

    private Score score(WarningSignal signal, int arm) {
        return arm < 0
                ? Objects.requireNonNull(pooled.get(signal))
                : Objects.requireNonNull(byArm.get(signal)).get(arm);
    }

    @Override
    public void add(PairedRuns paired) throws IOException {
        for (int arm = 0; arm < plan.arms().size(); arm++) {
            MemberResult run = paired.complete(arm);
            if (run == null) {
                continue;
            }
            boolean collapsed = run.value(MeasureColumn.whole(Measure.COLLAPSED)) == 1;
            for (WarningSignal signal : WarningSignal.values()) {
                AlarmRule.Verdict verdict = run.verdict(signal);
                score(signal, -1).add(verdict, run, paired);
                score(signal, arm).add(verdict, run, paired);
                verdicts.append(new CsvRow()
                        .numbers(run.run())
                        .texts(signal.key(), Boolean.toString(collapsed))
                        .numbers(verdict.lastTau(), verdict.highestTau())
                        .text(Double.isNaN(verdict.highestTau()) ? "" : Boolean.toString(verdict.rang()))
                        .numbers(collapsed ? verdict.noticeYears() : Double.NaN)
                        .line());
            }
        }
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) throws IOException {
        Map<WarningSignal, Estimate> areas = table(pending);
        List<WarningSignal> judged = Arrays.stream(WarningSignal.values())
                .filter(signal -> !score(signal, -1).cases.isEmpty())
                .toList();
        page.heading("Early warnings")
                .text(
                        "Each year, a signal's trend (Kendall's tau) is measured on the years so far, and the alarm rings if it is "
                                + Numbers.exact(alarm.tau()) + " or more. A run is judged on the years from "
                                + alarm.horizonYears() + " to " + alarm.leadYears()
                                + " before its collapse, where an alarm is a hit; or before its end if it had none, where an alarm is false. Skill is the chance that a collapsing run shows"
                                + " the stronger trend: 0.5 is a guess, and 1 is perfect. A run is not judged if it began bare, or its record was shorter than "
                                + alarm.recordYears() + " years, or the signal never changed.");
        page.table(
                List.of(
                        "A rise in",
                        "Collapses",
                        "Hits (%)",
                        "Other runs",
                        "False alarms (%)",
                        "Years of notice",
                        "Skill",
                        "Not judged"),
                judged.stream()
                        .map(signal -> {
                            Score score = score(signal, -1);
                            return List.of(
                                    signal.label(),
                                    Numbers.grouped((double) score.hits.count()),
                                    percent(score.hits),
                                    Numbers.grouped((double) score.falseAlarms.count()),
                                    percent(score.falseAlarms),
                                    EstimateText.of(score.notice.estimate().notBelowZero(), ""),
                                    EstimateText.of(areas.getOrDefault(signal, Estimate.UNKNOWN), ""),
                                    Numbers.grouped((double) score.unjudged));
                        })
                        .toList());
        List<WarningSignal> scored = judged.stream()
                .filter(signal -> areas.getOrDefault(signal, Estimate.UNKNOWN).isKnown())
                .toList();
        if (scored.isEmpty()) {
            return List.of("Early warnings cannot be scored, since that needs both runs that collapse after "
                    + (alarm.recordYears() + alarm.leadYears()) + " years or more, and runs that do not.");
        }
        page.charts(List.of(() -> rates(scored), () -> curves(scored)));
        List<String> story = new ArrayList<>(List.of("Early warnings: "
                + scored.stream()
                        .map(signal -> sentence(signal, areas.getOrDefault(signal, Estimate.UNKNOWN)))
                        .collect(Collectors.joining(" "))));
        if (plan.arms().size() > 1) {
            byArm(page, scored);
            IntStream.range(0, Math.min(ReportBody.MOST_SERIES, plan.arms().size()))
                    .forEach(arm -> within(arm, scored).ifPresent(story::add));
        }
        return story;
    }

    private Optional<String> within(int arm, List<WarningSignal> signals) {
        return signals.stream()
                .map(signal -> Map.entry(signal, new RocCurve(score(signal, arm).cases).area()))
                .filter(skill -> skill.getValue().isKnown())
                .max(Comparator.comparingDouble(skill -> skill.getValue().value()))
                .map(best -> "Skill over all arms may only be skill at telling them apart. Within '"
                        + plan.arms().get(arm).name() + "', the best of the signals ("
                        + best.getKey().label() + ") has " + EstimateText.of(best.getValue(), "")
                        + ", where a guess has 0.5.");
    }

    /** Pooled arms flatter a signal that only tells their conditions apart. */
    private void byArm(ReportBody page, List<WarningSignal> signals) {
        List<List<String>> rows = new ArrayList<>();
        for (WarningSignal signal : signals) {
            for (int arm = 0; arm < Math.min(ReportBody.MOST_SERIES, plan.arms().size()); arm++) {
                Score score = score(signal, arm);
                rows.add(Stream.of(
                                signal.label(),
                                plan.arms().get(arm).name(),
                                percent(score.hits),
                                percent(score.falseAlarms),
                                EstimateText.of(new RocCurve(score.cases).area(), ""))
                        .map(cell -> cell.equals(EstimateText.UNKNOWN) ? "" : cell)
                        .toList());
            }
        }
        page.text(
                "A signal can earn skill just by telling the arms apart. Within an arm it must foresee which runs collapse under the same conditions, which is the harder test.");
        page.table(List.of("A rise in", "Arm", "Hits (%)", "False alarms (%)", "Skill within the arm"), rows);
    }

    private static String percent(RunningMean share) {
        return EstimateText.of(EstimateText.percent(share.share()), "");
    }

    private String sentence(WarningSignal signal, Estimate area) {
        Score score = score(signal, -1);
        return signal.label() + " rang before " + Math.round(100 * score.hits.value()) + "% of the collapses"
                + (score.notice.count() > 0 ? ", " + Math.round(score.notice.value()) + " years ahead," : "")
                + " and in "
                + Math.round(100 * score.falseAlarms.value()) + "% of the other runs, "
                + (area.low() > 0.5
                        ? "and has skill: "
                        : area.high() < 0.5 ? "and points the wrong way: " : "and is no better than a guess: ")
                + EstimateText.of(area, "") + ".";
    }

    /** Writes warning-scores.csv, and returns each signal's skill over all arms. */
    private Map<WarningSignal, Estimate> table(PendingTables pending) throws IOException {
        CsvRow heading = new CsvRow().texts("signal", "arm", "collapses", "other_runs", "not_judged");
        Stream.of("hit_rate", "false_alarm_rate", "notice_years", "auc")
                .forEach(name -> heading.texts(name, name + "_low", name + "_high"));
        AtomicFile table = pending.open("warning-scores.csv", heading);
        Map<WarningSignal, Estimate> areas = new EnumMap<>(WarningSignal.class);
        for (WarningSignal signal : WarningSignal.values()) {
            for (int arm = -1; arm < (plan.arms().size() > 1 ? plan.arms().size() : 0); arm++) {
                Score score = score(signal, arm);
                Estimate area = new RocCurve(score.cases).area();
                areas.putIfAbsent(signal, area);
                table.append(new CsvRow()
                        .texts(signal.key(), arm < 0 ? "" : plan.arms().get(arm).name())
                        .numbers((double) score.hits.count(), (double) score.falseAlarms.count(), (double)
                                score.unjudged)
                        .numbers(score.hits.share().toArray())
                        .numbers(score.falseAlarms.share().toArray())
                        .numbers(score.notice.estimate().notBelowZero().toArray())
                        .numbers(area.toArray())
                        .line());
            }
        }
        return areas;
    }

    private Figure rates(List<WarningSignal> signals) {
        IntervalChart chart = new IntervalChart("Hits and false alarms", "% of runs in which the alarm rang");
        for (WarningSignal signal : signals) {
            chart.add(
                    signal.label(),
                    "before a collapse",
                    EstimateText.percent(score(signal, -1).hits.share()));
            chart.add(
                    signal.label(),
                    "without one",
                    EstimateText.percent(score(signal, -1).falseAlarms.share()));
        }
        return chart.figure("warning-rates", "At a trend of " + Numbers.exact(alarm.tau()) + ", with 95% intervals.");
    }

    private Figure curves(List<WarningSignal> signals) {
        LineChart chart = new LineChart("Hits against false alarms", "Hits (%)")
                .xAxis("False alarms (%)", -1, 101)
                .yRange(0, 100);
        for (WarningSignal signal : signals) {
            double[][] curve = new RocCurve(score(signal, -1).cases).curve();
            chart.line(
                    signal.label(),
                    CellValues.scaled(curve[0], 100),
                    CellValues.scaled(curve[1], 100),
                    LineChart.colour(signal.ordinal()));
        }
        chart.line(
                "A guess",
                Points.indexed(2, end -> 100 * end, end -> 100 * end),
                LineChart.GREY,
                LineChart.Dash.DOTTED);
        return chart.figure(
                "warning-curves", "As the alarm's threshold falls. The area under a curve is that signal's skill.");
    }
}
