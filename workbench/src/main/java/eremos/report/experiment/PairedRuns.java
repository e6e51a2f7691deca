package eremos.report.experiment;

import eremos.study.experiment.AnalysisRequest.Contrast;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.statistics.RunningMean;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The runs of all arms at one point, in one replicate. They had the same seed.
 *
 * @param sample the point's sample, in a design that is drawn by chance
 * @param units where the point lies along each factor
 * @param arms null for a run that has not been made
 */
record PairedRuns(
        int replicate,
        int point,
        int sample,
        double[] units,
        @Nullable MemberResult[] arms) {
    void add(RunningMean mean, double value) {
        mean.add(value, replicate, sample);
    }

    /** Null unless the run was made, and did not fail. */
    @Nullable
    MemberResult complete(int arm) {
        MemberResult result = arm < 0 ? null : arms[arm];
        return result == null || result.failed() ? null : result;
    }

    double value(int arm, MeasureColumn column) {
        MemberResult result = arms[arm];
        return result == null ? Double.NaN : result.comparable(column);
    }

    /** Whether an arm's run has no value in a column because its land was bare from the start. */
    boolean wasBare(int arm, MeasureColumn column) {
        MemberResult result = arm < 0 ? null : arms[arm];
        return result != null && column.measure().isDamage() && result.wasBare(column);
    }

    /** NaN unless both arms have a value. */
    double difference(Contrast contrast, MeasureColumn column) {
        return difference(contrast, arm -> value(arm, column));
    }

    static double difference(Contrast contrast, IntToDoubleFunction byArm) {
        return byArm.applyAsDouble(contrast.arm())
                - (contrast.baseline() < 0 ? 0 : byArm.applyAsDouble(contrast.baseline()));
    }
}
