package eremos.report.experiment;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Measure;
import eremos.study.experiment.AnalysisRequest;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.MemberResult;
import eremos.study.statistics.Estimate;
import eremos.study.statistics.KaplanMeier;
import eremos.study.statistics.RunningMean;
import java.util.ArrayList;
import java.util.List;

/** The statistics of one arm: at one point of the design, or pooled over all. */
final class ArmStatistics {
    final QuantileBands bands = new QuantileBands();
    long runs;
    long failed;

    private final AnalysisRequest questions;
    private final List<RunningMean> means;

    /** By region: the years until it collapsed, and from then until it recovered. */
    private final List<KaplanMeier> collapses = new ArrayList<>();

    private final List<KaplanMeier> recoveries = new ArrayList<>();

    /** By region, the runs in which it was bare from the start. */
    private final long[] bare;

    ArmStatistics(AnalysisRequest questions, RunningMean.Chance chance) {
        this.questions = questions;
        means = questions.columns().stream()
                .map(column -> new RunningMean(chance))
                .toList();
        while (collapses.size() < means.size() / Catalogue.measures().size()) {
            collapses.add(new KaplanMeier());
            recoveries.add(new KaplanMeier());
        }
        bare = new long[collapses.size()];
    }

    void add(MemberResult result, PairedRuns paired) {
        runs++;
        if (result.failed()) {
            failed++;
            return;
        }
        for (MeasureColumn column : questions.columns()) {
            paired.add(mean(column), result.comparable(column));
            if (column.isShare() && result.wasBare(column)) {
                bare[column.place()]++;
            } else if (column.isShare()) {
                double fell = result.value(column.beside(Measure.COLLAPSE_YEAR));
                double back = result.value(column.beside(Measure.RECOVERY_YEARS));
                collapse(column).add((Double.isNaN(fell) ? result.end() : fell) - result.start(), !Double.isNaN(fell));
                if (!Double.isNaN(fell)) {
                    recovery(column).add(Double.isNaN(back) ? result.end() - fell : back, !Double.isNaN(back));
                }
            }
        }
    }

    long bare(MeasureColumn region) {
        return bare[region.place()];
    }

    /** Whether a column has no estimate because every run began bare. */
    boolean isAllBare(MeasureColumn column) {
        return column.measure().isDamage() && bare(column) > 0 && bare(column) == runs - failed;
    }

    RunningMean mean(MeasureColumn column) {
        return means.get(column.index());
    }

    Estimate estimate(MeasureColumn column) {
        return column.isShare() ? mean(column).share() : mean(column).estimate().notBelowZero();
    }

    KaplanMeier collapse(MeasureColumn region) {
        return collapses.get(region.place());
    }

    KaplanMeier recovery(MeasureColumn region) {
        return recoveries.get(region.place());
    }

    /** How many runs it takes to tell as much about a region's collapse as one independent run would. */
    double inflation(MeasureColumn region) {
        RunningMean collapsed = mean(region.beside(Measure.COLLAPSED));
        return collapsed.count() == 0 ? 1 : collapsed.count() / collapsed.worth();
    }

    /** By what factor the sample must grow for an outcome to be known this well. */
    double growthFor(MeasureColumn column, double halfWidth) {
        return column.isShare()
                ? mean(column).shareGrowthFor(halfWidth)
                : mean(column).growthFor(halfWidth);
    }
}
