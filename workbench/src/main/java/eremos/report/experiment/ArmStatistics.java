package eremos.report.experiment;

import eremos.agents.quantities.Measure;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.KaplanMeier;
import eremos.study.statistics.RunningMean;
import java.util.List;
import java.util.stream.Stream;

/** The statistics of one arm: at one point of the design, or pooled over all. */
final class ArmStatistics {
    final String name;
    final QuantileBands bands = new QuantileBands();
    int runs;
    int failed;

    private final List<MeasureColumn> columns;
    private final List<RunningMean> means;

    /** By column. Only the times to collapse and to recovery have one that is used. */
    private final List<KaplanMeier> times;

    /** By region, the runs in which it was bare from the start. */
    private final int[] bare;

    ArmStatistics(String name, List<MeasureColumn> columns, RunningMean.Sampling sampling) {
        this.name = name;
        this.columns = columns;
        means = means(columns.size(), sampling);
        times = Stream.generate(KaplanMeier::new).limit(columns.size()).toList();
        bare = new int[(int) columns.stream().filter(MeasureColumn::isShare).count()];
    }

    static List<RunningMean> means(int count, RunningMean.Sampling sampling) {
        return Stream.generate(() -> new RunningMean(sampling)).limit(count).toList();
    }

    void add(MemberResult result, PairedRuns paired) {
        runs++;
        if (result.failed()) {
            failed++;
            return;
        }
        for (MeasureColumn column : columns) {
            paired.add(mean(column), result.comparable(column));
            if (column.isShare() && result.wasBare(column)) {
                bare[column.place()]++;
            } else if (column.isShare()) {
                addTimes(result, column.beside(Measure.COLLAPSE_YEAR), column.beside(Measure.RECOVERY_YEARS));
            }
        }
    }

    private void addTimes(MemberResult result, MeasureColumn collapse, MeasureColumn recovery) {
        double year = result.value(collapse);
        boolean collapsed = !Double.isNaN(year);
        times(collapse).add((collapsed ? year : result.end()) - result.start(), collapsed);
        if (collapsed) {
            boolean recovered = !Double.isNaN(result.value(recovery));
            times(recovery).add(recovered ? result.value(recovery) : result.end() - year, recovered);
        }
    }

    /** The runs in which a column's region was bare from the start. */
    int bareRuns(MeasureColumn column) {
        return bare[column.place()];
    }

    /** Whether a column has no estimate because every run began bare. */
    boolean isAllBare(MeasureColumn column) {
        return column.measure().isDamage() && bareRuns(column) > 0 && bareRuns(column) == runs - failed;
    }

    RunningMean mean(MeasureColumn column) {
        return means.get(column.index());
    }

    /** A chance, a mean, or for the time to an event, the median. */
    Estimate estimate(MeasureColumn column) {
        if (column.measure().isCensored()) {
            return times(column).median(designEffect(column));
        }
        return level(mean(column), column);
    }

    /** The chance or the mean of a column, which cannot be negative. */
    static Estimate level(RunningMean mean, MeasureColumn column) {
        return column.isShare() ? mean.share() : mean.estimate().notBelowZero();
    }

    /** The years from the start to collapse, or from collapse to recovery, according to the column. */
    KaplanMeier times(MeasureColumn event) {
        return times.get(event.index());
    }

    /** How many runs it takes to tell as much about collapse in a column's region as one independent run would. */
    double designEffect(MeasureColumn column) {
        RunningMean collapsed = mean(column.beside(Measure.COLLAPSED));
        return collapsed.count() == 0 ? 1 : collapsed.count() / collapsed.effectiveSize();
    }

    /** By what factor the sample must grow for an outcome to be known this well. */
    double growthFor(MeasureColumn column, double halfWidth) {
        RunningMean mean = mean(column);
        return column.isShare() ? mean.shareGrowthFor(halfWidth) : mean.growthFor(halfWidth);
    }
}
