package eremos.study.experiment;

import eremos.agents.simulation.RunWarning;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Counts the runs that have each kind of warning. The order in which they come does not matter. */
final class WarningTally {
    private static final int MOST_NAMED = 8;

    private final Experiment experiment;
    private final Map<RunWarning.Kind, Integer> counts = new EnumMap<>(RunWarning.Kind.class);
    private final Map<RunWarning.Kind, TreeSet<Integer>> firstRuns = new EnumMap<>(RunWarning.Kind.class);

    WarningTally(Experiment experiment) {
        this.experiment = experiment;
    }

    void add(MemberResult result) {
        for (RunWarning.Kind kind : result.warnings()) {
            counts.merge(kind, 1, Integer::sum);
            TreeSet<Integer> runs = firstRuns.computeIfAbsent(kind, absent -> new TreeSet<>());
            runs.add(result.run());
            if (runs.size() > MOST_NAMED) {
                runs.pollLast();
            }
        }
    }

    List<WarningSummary> warnings() {
        List<WarningSummary> warnings = new ArrayList<>();
        firstRuns.forEach((kind, runs) -> warnings.add(new WarningSummary(
                kind, counts.getOrDefault(kind, 0), List.copyOf(runs), messages(kind, runs.first()))));
        return warnings;
    }

    /** A journal holds only the kinds, so a scenario's own words are had by reading it again. */
    private List<String> messages(RunWarning.Kind kind, int run) {
        if (!kind.message().isEmpty()) {
            return List.of(kind.message());
        }
        RunOrder plan = experiment.plan();
        return plan.read(plan.member(run)).warnings().stream()
                .filter(warning -> warning.kind() == kind)
                .map(warning -> experiment.withoutFolder(warning.message()))
                .toList();
    }
}
