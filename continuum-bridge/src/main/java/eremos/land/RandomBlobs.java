package eremos.land;

import eremos.common.grid.Grid;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Covers half of a grid with random blobs: white noise, smoothed, and cut at its median. */
final class RandomBlobs {
    /** Smoothing by a Gaussian of width sigma gives blobs that a straight line crosses in pi sqrt(2) sigma. */
    private static final double CROSSING_PER_SIGMA = Math.PI * Math.sqrt(2);

    private RandomBlobs() {}

    static boolean[] draw(Grid grid, double acrossM, UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        double[] noise = new double[grid.cells()];
        Arrays.setAll(noise, cell -> gaussian.sample());
        double sigma = acrossM / CROSSING_PER_SIGMA / grid.cellM();
        double[] smooth = smooth(smooth(noise, grid.columns(), 1, sigma), grid.rows(), grid.columns(), sigma);
        double[] sorted = smooth.clone();
        Arrays.sort(sorted);
        boolean[] inside = new boolean[smooth.length];
        for (int cell = 0; cell < inside.length; cell++) {
            inside[cell] = smooth[cell] >= sorted[sorted.length / 2];
        }
        return inside;
    }

    /** Smooths along lines of n points that lie {@code along} apart in the array, wrapping at their ends. */
    private static double[] smooth(double[] values, int n, int along, double sigma) {
        int reach = (int) Math.min(n / 2.0, Math.ceil(4 * sigma));
        double[] weights = new double[reach + 1];
        Arrays.setAll(weights, k -> StrictMath.exp(-0.5 * k * k / (sigma * sigma)));
        double[] result = new double[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            int position = cell / along % n;
            for (int k = -reach; k <= reach; k++) {
                int other = position + k;
                other += other < 0 ? n : other >= n ? -n : 0;
                result[cell] += weights[Math.abs(k)] * values[cell + (other - position) * along];
            }
        }
        return result;
    }
}
