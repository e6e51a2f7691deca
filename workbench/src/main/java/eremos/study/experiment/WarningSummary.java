package eremos.study.experiment;

import eremos.agents.simulation.RunWarning;
import eremos.common.text.Numbers;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One kind of warning among an experiment's runs.
 *
 * @param firstRuns the numbers of the first few runs that have it
 * @param messages what the first of them was told
 */
public record WarningSummary(RunWarning.Kind kind, int runs, List<Integer> firstRuns, List<String> messages) {
    /** A sentence on it, where {@code made} runs have been made in all. */
    public String describe(int made) {
        String numbers = firstRuns.stream().map(String::valueOf).collect(Collectors.joining(", "));
        String which = runs == made
                ? ""
                : (runs == 1 ? " (run " : " (runs ") + numbers + (runs > firstRuns.size() ? " and more)" : ")");
        return Numbers.grouped(runs) + " of " + Numbers.grouped(made) + (made == 1 ? " run" : " runs") + which
                + (runs == 1 ? " has" : " have") + " the warning " + kind.key() + ". "
                + (runs > 1 && kind.message().isEmpty() ? "In run " + firstRuns.get(0) + ": " : "")
                + String.join(" ", messages);
    }
}
