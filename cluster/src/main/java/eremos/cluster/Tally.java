package eremos.cluster;

import eremos.report.Words;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Set;

/** What the executors did, as a line for the user. */
final class Tally {
    private final Set<String> executors = new HashSet<>();
    private final IntSummaryStatistics lanes = new IntSummaryStatistics();
    private long runs;
    private double seconds;

    void add(Harvest harvest) {
        executors.add(harvest.executor());
        lanes.accept(harvest.lanes());
        runs += harvest.results().size();
        seconds += harvest.seconds();
    }

    @Override
    public String toString() {
        return "Spark made " + Words.count((double) runs, "run", "runs") + " on "
                + Words.count(executors.size(), "executor", "executors")
                + ", with " + (lanes.getMin() < lanes.getMax() ? lanes.getMin() + " to " : "")
                + Words.count(lanes.getMax(), "vector lane", "vector lanes")
                + ". A run took " + Words.amount(1000 * seconds / runs) + " ms on average.";
    }
}
