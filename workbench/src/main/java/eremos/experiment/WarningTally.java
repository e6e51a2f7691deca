package eremos.experiment;

import eremos.simulation.Warning;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Counts the runs that have each kind of warning. The order in which they come does not matter. */
final class WarningTally {
    private static final int MOST_NAMED = 8;

    private final Experiment experiment;
    private final Map<Warning.Kind, Integer> counts = new EnumMap<>(Warning.Kind.class);
    private final Map<Warning.Kind, TreeSet<Integer>> firstRuns = new EnumMap<>(Warning.Kind.class);

    WarningTally(Experiment experiment) {
        this.experiment = experiment;
    }

    void add(MemberResult result) {
        for (Warning.Kind kind : result.warnings()) {
            counts.merge(kind, 1, Integer::sum);
            TreeSet<Integer> runs = firstRuns.computeIfAbsent(kind, absent -> new TreeSet<>());
            runs.add(result.run());
            if (runs.size() > MOST_NAMED) {
                runs.pollLast();
            }
        }
    }

    List<WarningCount> warnings() {
        return firstRuns.entrySet().stream()
                .map(entry -> new WarningCount(
                        entry.getKey(),
                        counts.getOrDefault(entry.getKey(), 0),
                        List.copyOf(entry.getValue()),
                        messages(entry.getKey(), entry.getValue().first())))
                .toList();
    }

    /** A journal holds only the kinds, so a scenario's own words are had by reading it again. */
    private List<String> messages(Warning.Kind kind, int run) {
        if (!kind.message().isEmpty()) {
            return List.of(kind.message());
        }
        Plan plan = experiment.plan();
        return plan.read(plan.member(run)).warnings().stream()
                .filter(warning -> warning.kind() == kind)
                .map(warning -> experiment.unplaced(warning.message()))
                .toList();
    }
}
