package eremos.report.experiment;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.study.experiment.AnalysisRequest;
import eremos.study.experiment.Experiment;
import eremos.study.experiment.MeasureColumn;
import eremos.study.experiment.RunOrder;
import eremos.study.statistics.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How wide the intervals still are, and how many more runs would narrow them to what is wanted. */
final class PrecisionSection implements ReportSection {
    private static final class Widest {
        double halfWidth = Double.NaN;
        double growth = Double.NaN;
        double more = Double.NaN;

        void add(Estimate estimate, double needed, long runs) {
            halfWidth = greater(halfWidth, estimate.halfWidth());
            growth = greater(growth, needed);
            more = greater(more, ComparisonTables.more((double) runs, needed));
        }

        private static double greater(double a, double b) {
            return Double.isNaN(a) || b > a ? b : a;
        }
    }

    /** An outcome's level in the arms, or its differences between them. */
    private record Subject(MeasureColumn column, boolean difference) {
        String label() {
            return (difference ? "a difference in " : "") + (column.isShare() ? "the " : "") + column.label();
        }

        String reach(double halfWidth) {
            return Phrasing.amount((column.isShare() ? 100 : 1) * halfWidth) + " "
                    + EstimateText.differenceUnit(column);
        }
    }

    private final RunOrder plan;
    private final AnalysisRequest questions;
    private final Set<MeasureColumn> columns = new LinkedHashSet<>();
    private final Map<Subject, Widest> widest = new LinkedHashMap<>();

    PrecisionSection(Experiment experiment) {
        plan = experiment.plan();
        questions = experiment.questions();
        columns.addAll(questions.measures());
        columns.addAll(questions.precision().keySet());
    }

    @Override
    public void add(ArmComparison one) {
        for (MeasureColumn column : columns) {
            double wanted = questions.precision().getOrDefault(column, Double.NaN);
            for (ArmStatistics group : one.arms) {
                widest.computeIfAbsent(new Subject(column, false), key -> new Widest())
                        .add(group.estimate(column), group.growthFor(column, wanted), group.runs);
            }
            for (AnalysisRequest.Contrast contrast : questions.contrasts()) {
                widest.computeIfAbsent(new Subject(column, true), key -> new Widest())
                        .add(
                                one.difference(contrast, column),
                                one.growthFor(contrast, column, wanted),
                                one.pairs(contrast, column).count());
            }
        }
    }

    @Override
    public List<String> conclude(ReportBody page, PendingTables pending) {
        List<List<String>> rows = new ArrayList<>();
        List<String> sentences = new ArrayList<>();
        widest.forEach((subject, width) -> {
            Double wanted = questions.precision().get(subject.column());
            if (Double.isNaN(width.halfWidth)) {
                return;
            }
            rows.add(List.of(
                    Phrasing.capitalised(subject.label()),
                    subject.reach(width.halfWidth),
                    wanted == null ? "" : subject.reach(wanted),
                    wanted == null ? "" : need(width)));
            if (wanted != null || subject.column().equals(questions.measures().get(0))) {
                sentences.add("The widest interval for " + subject.label() + " has a half-width of "
                        + subject.reach(width.halfWidth)
                        + (wanted == null
                                ? "."
                                : width.growth <= 1
                                        ? ", which is within the " + subject.reach(wanted) + " wanted."
                                        : "; for " + subject.reach(wanted) + " it needs " + need(width) + "."));
            }
        });
        page.heading("How sure this is");
        page.text(
                "Intervals are 95% confidence intervals. They allow for chance in the weather, the people and any sampled design, and not for errors in the model or its assumed values.");
        if (!rows.isEmpty()) {
            page.table(List.of("Estimate of", "Widest half-width", "Wanted", "Still needed"), rows);
        }
        if (plan.replicates() == 1) {
            sentences.add(
                    "With one replicate, all runs had the same seed, so nothing here shows how much chance in the weather matters. Raise 'replicates'.");
        }
        return sentences.isEmpty() ? List.of() : List.of(String.join(" ", sentences));
    }

    private String need(Widest width) {
        if (!(width.growth > 1)) {
            return "nothing";
        }
        return plan.design().kind().isSampled()
                ? "about " + Numbers.rounded(width.growth, 2) + " times the samples"
                        + (plan.replicates() > 1 ? " and the replicates" : "")
                : "about " + Phrasing.count(width.more, "more replicate", "more replicates");
    }
}
