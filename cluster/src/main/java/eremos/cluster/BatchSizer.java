package eremos.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PrimitiveIterator;

/**
 * Cuts runs into batches of neighbours, which share spin-ups. A batch should outlast Spark's cost of sending it, but it
 * is also what a lost worker wastes, and what the other cores wait for at the end.
 */
final class BatchSizer {
    static final double SECONDS = 5;
    static final double BYTES = 1 << 20;

    /** The weight that the past keeps when a batch returns. It lets the slow runs of a cold executor be forgotten. */
    private static final double MEMORY = 0.9;

    private final PrimitiveIterator.OfInt queue;
    private int left;
    private double runs;
    private double seconds;
    private double bytes;

    BatchSizer(BitSet wanted) {
        queue = wanted.stream().iterator();
        left = wanted.cardinality();
    }

    void learn(int count, double secondsTaken, long bytesReturned) {
        runs = MEMORY * runs + count;
        seconds = MEMORY * seconds + secondsTaken;
        bytes = MEMORY * bytes + bytesReturned;
    }

    /** A batch for each core, while runs last. Until one has returned, they are single runs. */
    List<int[]> next(int cores) {
        double fitting = runs == 0 ? 1 : runs * Math.min(SECONDS / seconds, BYTES / bytes);
        int size = (int) Math.max(1, Math.min(fitting, Math.ceil(left / (3.0 * cores))));
        List<int[]> batches = new ArrayList<>();
        while (batches.size() < cores && left > 0) {
            int[] batch = new int[Math.min(size, left)];
            Arrays.setAll(batch, i -> queue.nextInt());
            left -= batch.length;
            batches.add(batch);
        }
        return batches;
    }

    boolean isEmpty() {
        return left == 0;
    }
}
