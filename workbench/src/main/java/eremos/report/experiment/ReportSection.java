package eremos.report.experiment;

import eremos.study.experiment.AnalysisRequest;
import eremos.study.experiment.AnalysisRequest.Contrast;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.RunOrder;
import eremos.study.statistics.RunningMean;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One section of an experiment's report. It is given the results point by point, and within a point replicate by replicate. */
abstract class ReportSection {
    /** Charts and sentences show at most this many arms, and leave the others to the tables. */
    static final int MOST_SERIES = 7;

    /** A table with a row for each case and arm is left out if it would be longer than this. */
    static final int MOST_ROWS = 40;

    final Experiment experiment;
    final RunOrder plan;
    final AnalysisRequest questions;

    /** The first of the experiment's measures, which most sections are about. */
    final MeasureColumn chief;

    final int armCount;
    final int armsShown;
    final int pointCount;

    ReportSection(Experiment experiment) {
        this.experiment = experiment;
        plan = experiment.plan();
        questions = experiment.analysis();
        chief = questions.measures().get(0);
        armCount = plan.arms().size();
        armsShown = Math.min(MOST_SERIES, armCount);
        pointCount = plan.design().points();
    }

    void add(PairedRuns paired) throws IOException {}

    /** Called after each point that has statistics of its own; if none has, once, with all runs pooled. */
    void add(ArmComparison comparison) {}

    /** Writes its tables and its part of the page, and returns what it found, in paragraphs. */
    abstract List<String> write(ReportBody page, PendingTables tables) throws IOException;

    /** Empty for -1, which stands for no arm. */
    String armName(int arm) {
        return arm < 0 ? "" : plan.arms().get(arm).name();
    }

    String factorName(int factor) {
        return experiment.nameOf(plan.factors().get(factor));
    }

    /** The contrasts between two arms, without those of one arm alone. */
    List<Contrast> differences() {
        return questions.contrasts().stream()
                .filter(contrast -> contrast.baseline() >= 0)
                .toList();
    }

    /** Empty means for runs that may come from any point of the design, or if {@code onePoint}, from only one. */
    List<RunningMean> means(int count, boolean onePoint) {
        return ArmStatistics.means(count, onePoint ? RunningMean.Sampling.RUNS : ArmComparison.pooling(plan));
    }

    boolean listsCases() {
        return plan.hasCases() && pointCount * armCount <= MOST_ROWS;
    }

    /** A table's heading, with a column for each factor put before it. */
    List<String> caseHeading(List<String> heading) {
        return ReportBody.row(plan.factors().stream().map(experiment::nameOf), heading.stream());
    }

    /** The factors' values at a case, as in "rain = 300, people = 20". */
    String describeCase(ArmComparison comparison) {
        return IntStream.range(0, comparison.labels.size())
                .mapToObj(i -> factorName(i) + " = " + EstimateText.label(comparison.labels.get(i)))
                .collect(Collectors.joining(", "));
    }
}
