package eremos.study.experiment;

import eremos.common.input.InputException;
import eremos.common.input.YamlNode;
import eremos.study.scenario.ScenarioChange;
import java.util.ArrayList;
import java.util.List;

/** Finds the changes of an experiment that would undo one another. */
final class ConflictingChanges {
    private ConflictingChanges() {}

    static void refuse(RunOrder plan) {
        for (RunOrder.Arm arm : plan.arms()) {
            for (ScenarioChange change : arm.changes()) {
                if (timesVaried(plan, change) > 0) {
                    throw error(change, "is both varied and set by the arm '" + arm.name() + "'. Keep one of the two.");
                }
            }
        }
        for (ScenarioChange change : plan.common()) {
            if (timesVaried(plan, change) > 0) {
                throw error(change, "is varied, so setting it would do nothing. Give it other values under 'vary'.");
            }
        }
        for (ScenarioChange change : varied(plan)) {
            if (timesVaried(plan, change) > 1) {
                throw error(change, "is varied twice. Keep one.");
            }
        }
        for (ScenarioChange change : inOrder(plan)) {
            if (change.key().equalsIgnoreCase("seed")) {
                throw new InputException(
                        change.value().place(),
                        "each replicate has a seed of its own. Use the experiment's 'replicates' and 'seed'.");
            }
        }
    }

    /** A warning for each change meant for all runs that is lost when a section that contains its key is replaced. */
    static List<String> lostChanges(RunOrder plan) {
        List<ScenarioChange> all = inOrder(plan);
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < plan.common().size(); i++) {
            ScenarioChange part = all.get(i);
            for (ScenarioChange whole : all.subList(i + 1, all.size())) {
                if (loses(whole, part)) {
                    warnings.add(part.value().place() + ": " + part.key() + " is lost where " + whole.key()
                            + " is replaced as a whole (" + whole.value().place() + "). Give it in that value too.");
                }
            }
        }
        return warnings;
    }

    /** A removal means to lose the part, and a whole that has the part means to replace it. */
    private static boolean loses(ScenarioChange whole, ScenarioChange part) {
        int length = whole.key().length();
        if (whole.value() instanceof YamlNode.Empty
                || part.value() instanceof YamlNode.Empty
                || !part.key().regionMatches(true, 0, whole.key() + ".", 0, length + 1)) {
            return false;
        }
        String inner = part.key().substring(length + 1).split("\\.", 2)[0];
        return !(whole.value() instanceof YamlNode.Mapping mapping
                && mapping.entries().keySet().stream().anyMatch(inner::equalsIgnoreCase));
    }

    /** Those for all runs come first, as they do when a run is read. */
    private static List<ScenarioChange> inOrder(RunOrder plan) {
        List<ScenarioChange> changes = new ArrayList<>(plan.common());
        plan.arms().forEach(arm -> changes.addAll(arm.changes()));
        changes.addAll(varied(plan));
        return changes;
    }

    private static List<ScenarioChange> varied(RunOrder plan) {
        return plan.factors().stream()
                .map(factor -> new ScenarioChange(factor.key(), factor.at(0).value()))
                .toList();
    }

    /** Letter case matters only in a model's or the user's own names. */
    private static long timesVaried(RunOrder plan, ScenarioChange change) {
        boolean named = change.key().matches("(?i).*(parameters|initial|regions)\\..*");
        return plan.keys().stream()
                .filter(key -> named ? key.equals(change.key()) : key.equalsIgnoreCase(change.key()))
                .count();
    }

    private static InputException error(ScenarioChange change, String message) {
        return new InputException(change.value().place(), change.key() + " " + message);
    }
}
