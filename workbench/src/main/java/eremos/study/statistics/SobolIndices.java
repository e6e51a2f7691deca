package eremos.study.statistics;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Sobol's indices: the share of an outcome's variance that a factor explains alone (Saltelli's estimator), and with all
 * its interactions (Jansen's).
 */
public record SobolIndices(Estimate first, Estimate total) {
    /** By factor. Each sample holds the outcome at A, at A with each factor in turn taken from B, and at B. */
    public static List<SobolIndices> of(int factors, List<double[]> samples) {
        List<Estimate> all = Bootstrap.of(samples.size(), weights -> indices(factors, samples, weights));
        return IntStream.range(0, factors)
                .mapToObj(i -> new SobolIndices(all.get(i), all.get(factors + i)))
                .toList();
    }

    private static double[] indices(int factors, List<double[]> samples, int[] weights) {
        // Centring changes no expectation, and keeps a large mean from swamping the first-order estimates.
        double origin = samples.isEmpty() ? 0 : samples.get(0)[0];
        double shift = 0;
        for (int n = 0; n < weights.length; n++) {
            shift += weights[n]
                    * (samples.get(n)[0] - origin + samples.get(n)[factors + 1] - origin)
                    / (2.0 * weights.length);
        }
        double variance = 0;
        double[] sums = new double[2 * factors];
        for (int n = 0; n < weights.length; n++) {
            double[] sample = samples.get(n);
            double a = sample[0] - origin - shift;
            double b = sample[factors + 1] - origin - shift;
            variance += weights[n] * (a * a + b * b) / 2;
            for (int i = 0; i < factors; i++) {
                double change = sample[i + 1] - sample[0];
                sums[i] += weights[n] * b * change;
                sums[factors + i] += weights[n] * change * change / 2;
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] = variance > 0 ? sums[i] / variance : Double.NaN;
        }
        return sums;
    }
}
