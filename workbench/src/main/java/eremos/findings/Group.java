package eremos.findings;

import eremos.experiment.Column;
import eremos.experiment.Measure;
import eremos.experiment.MemberResult;
import eremos.experiment.Questions;
import eremos.statistics.Estimate;
import eremos.statistics.Mean;
import eremos.statistics.Survival;
import java.util.ArrayList;
import java.util.List;

/** The statistics of one arm: at one point of the design, or pooled over all. */
final class Group {
    final Bands bands = new Bands();
    long runs;
    long failed;

    private final Questions questions;
    private final List<Mean> means;

    /** By region: the years until it collapsed, and from then until it recovered. */
    private final List<Survival> collapses = new ArrayList<>();

    private final List<Survival> recoveries = new ArrayList<>();

    /** By region, the runs in which it was bare from the start. */
    private final long[] bare;

    Group(Questions questions, Mean.Chance chance) {
        this.questions = questions;
        means = questions.columns().stream().map(column -> new Mean(chance)).toList();
        while (collapses.size() < means.size() / Measure.values().length) {
            collapses.add(new Survival());
            recoveries.add(new Survival());
        }
        bare = new long[collapses.size()];
    }

    void add(MemberResult result, Turn turn) {
        runs++;
        if (result.failed()) {
            failed++;
            return;
        }
        for (Column column : questions.columns()) {
            turn.add(mean(column), result.comparable(column));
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

    long bare(Column region) {
        return bare[region.place()];
    }

    /** Whether a column has no estimate because every run began bare. */
    boolean isAllBare(Column column) {
        return column.measure().isDamage() && bare(column) > 0 && bare(column) == runs - failed;
    }

    Mean mean(Column column) {
        return means.get(column.index());
    }

    Estimate estimate(Column column) {
        return column.isShare() ? mean(column).share() : mean(column).estimate().notBelowZero();
    }

    Survival collapse(Column region) {
        return collapses.get(region.place());
    }

    Survival recovery(Column region) {
        return recoveries.get(region.place());
    }

    /** How many runs it takes to tell as much about a region's collapse as one independent run would. */
    double inflation(Column region) {
        Mean collapsed = mean(region.beside(Measure.COLLAPSED));
        return collapsed.count() == 0 ? 1 : collapsed.count() / collapsed.worth();
    }

    /** By what factor the sample must grow for an outcome to be known this well. */
    double growthFor(Column column, double halfWidth) {
        return column.isShare()
                ? mean(column).shareGrowthFor(halfWidth)
                : mean(column).growthFor(halfWidth);
    }
}
