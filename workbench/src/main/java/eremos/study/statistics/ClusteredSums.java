package eremos.study.statistics;

import java.util.Arrays;

/** Sums by cluster, for the variance of a mean whose values are alike within a cluster. */
final class ClusteredSums {
    /** Later clusters are folded onto these, which leaves the variance unbiased and bounds the memory. */
    private static final int MOST = 512;

    private double[] sums = new double[0];
    private int[] counts = new int[0];

    void add(int cluster, double value) {
        int slot = cluster % MOST;
        if (slot >= sums.length) {
            sums = Arrays.copyOf(sums, Math.min(MOST, 2 * slot + 1));
            counts = Arrays.copyOf(counts, sums.length);
        }
        sums[slot] += value;
        counts[slot]++;
    }

    int size() {
        return (int) Arrays.stream(counts).filter(count -> count > 0).count();
    }

    double varianceOf(double mean, int count) {
        double squares = 0;
        for (int slot = 0; slot < sums.length; slot++) {
            double excess = (sums[slot] - counts[slot] * mean) / count;
            squares += excess * excess;
        }
        return squares * size() / (size() - 1);
    }
}
