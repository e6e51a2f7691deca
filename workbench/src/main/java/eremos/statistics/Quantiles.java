package eremos.statistics;

import java.util.Arrays;

/** Quantiles by linear interpolation, as R and NumPy give them by default. */
public final class Quantiles {
    private Quantiles() {}

    /** Of the values that are not NaN. */
    public static double[] of(double[] values, double... shares) {
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        return Arrays.stream(shares)
                .map(share -> sorted.length == 0 ? Double.NaN : at(sorted, share))
                .toArray();
    }

    private static double at(double[] sorted, double share) {
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
