package eremos.study.statistics;

import java.util.Arrays;

/** Quantiles by linear interpolation, as R and NumPy give them by default. */
public final class Quantiles {
    private Quantiles() {}

    /** Of the values that are not NaN. */
    public static double[] of(double[] values, double... shares) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        int known = count;
        return Arrays.stream(shares)
                .map(share -> known == 0 ? Double.NaN : at(sorted, known - 1, share))
                .toArray();
    }

    private static double at(double[] sorted, int last, double share) {
        double position = share * last;
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, last)] - sorted[below]);
    }
}
