package eremos.cluster;

import eremos.common.text.Phrasing;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Set;

/** What the executors did, as a line for the user. */
final class ExecutorSummary {
    private final Set<String> executors = new HashSet<>();
    private final IntSummaryStatistics lanes = new IntSummaryStatistics();
    private long runs;
    private double seconds;

    void add(BatchResult harvest) {
        executors.add(harvest.executor());
        lanes.accept(harvest.lanes());
        runs += harvest.results().size();
        seconds += harvest.seconds();
    }

    @Override
    public String toString() {
        return "Spark made " + Phrasing.count((double) runs, "run", "runs") + " on "
                + Phrasing.count(executors.size(), "executor", "executors")
                + ", with " + (lanes.getMin() < lanes.getMax() ? lanes.getMin() + " to " : "")
                + Phrasing.count(lanes.getMax(), "vector lane", "vector lanes")
                + ". A run took " + Phrasing.amount(1000 * seconds / runs) + " ms on average.";
    }
}
