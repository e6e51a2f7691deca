package eremos.findings;

import eremos.experiment.Column;
import eremos.experiment.Experiment;
import eremos.experiment.MemberResult;
import eremos.experiment.Plan;
import eremos.experiment.Questions;
import eremos.statistics.Estimate;
import eremos.statistics.Mean;
import java.util.List;

/** All arms and their paired differences: at one point of the design, or pooled over all. */
final class Case {
    /** The values of the varied keys; empty if it is pooled. */
    final List<String> labels;

    final List<Group> arms;

    private final Questions questions;

    /** By contrast, and then by column. */
    private final List<List<Mean>> differences;

    Case(Experiment experiment, List<String> labels, Mean.Chance chance) {
        this.labels = labels;
        questions = experiment.questions();
        arms = experiment.plan().arms().stream()
                .map(arm -> new Group(questions, chance))
                .toList();
        differences = questions.contrasts().stream()
                .map(contrast -> questions.columns().stream()
                        .map(column -> new Mean(chance))
                        .toList())
                .toList();
    }

    /** What makes runs differ by chance when they are pooled over a design. */
    static Mean.Chance pooling(Plan plan) {
        return plan.design().kind().isSampled()
                ? Mean.Chance.REPLICATES_AND_SAMPLES
                : plan.hasCases() ? Mean.Chance.REPLICATES : Mean.Chance.RUNS;
    }

    void add(Turn turn, boolean toBands) {
        for (int arm = 0; arm < arms.size(); arm++) {
            MemberResult result = turn.arms()[arm];
            if (result != null) {
                arms.get(arm).add(result, turn);
                if (toBands) {
                    arms.get(arm).bands.add(result);
                }
            }
        }
        for (int i = 0; i < differences.size(); i++) {
            for (Column column : questions.columns()) {
                turn.add(
                        differences.get(i).get(column.index()),
                        Turn.difference(questions.contrasts().get(i), arm -> turn.value(arm, column)));
            }
        }
    }

    Mean pairs(Questions.Contrast contrast, Column column) {
        return differences.get(questions.contrasts().indexOf(contrast)).get(column.index());
    }

    Estimate difference(Questions.Contrast contrast, Column column) {
        return difference(pairs(contrast, column), contrast, column);
    }

    static Estimate difference(Mean pairs, Questions.Contrast contrast, Column column) {
        if (contrast.baseline() < 0) {
            return column.isShare() ? pairs.share() : pairs.estimate().notBelowZero();
        }
        return column.isShare() ? pairs.pairedShare() : pairs.estimate();
    }

    /** By what factor the sample must grow for a difference to be known this well. */
    double growthFor(Questions.Contrast contrast, Column column, double halfWidth) {
        double ratio = difference(contrast, column).halfWidth() / halfWidth;
        return column.isShare()
                ? Math.max(1, ratio * ratio)
                : pairs(contrast, column).growthFor(halfWidth);
    }

    long runs() {
        return arms.stream().mapToLong(group -> group.runs).sum();
    }

    long failed() {
        return arms.stream().mapToLong(group -> group.failed).sum();
    }
}
