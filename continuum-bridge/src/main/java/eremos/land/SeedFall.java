package eremos.land;

import eremos.common.random.RandomStreams;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Where the seed bank's input lands: exponential weights with a mean of exactly 1, drawn anew each year. */
final class SeedFall {
    private final long seed;
    private final int points;
    private final double[] weights;
    private final long[] drawnFor;

    SeedFall(Landscape landscape, long seed) {
        this.seed = seed;
        points = landscape.solvedGrid().cells();
        weights = new double[points * landscape.solvedGridCount()];
        drawnFor = new long[landscape.solvedGridCount()];
        Arrays.fill(weights, 1);
        Arrays.fill(drawnFor, Long.MIN_VALUE);
    }

    double[] weights() {
        return weights;
    }

    void draw(int gridIndex, long year) {
        if (drawnFor[gridIndex] == year) {
            return;
        }
        drawnFor[gridIndex] = year;
        ZigguratSampler.Exponential sampler =
                ZigguratSampler.Exponential.of(RandomStreams.SEED_BANK.open(seed, year, gridIndex));
        int from = gridIndex * points;
        double sum = 0;
        for (int i = from; i < from + points; i++) {
            weights[i] = sampler.sample();
            sum += weights[i];
        }
        double scale = points / sum;
        for (int i = from; i < from + points; i++) {
            weights[i] *= scale;
        }
    }
}
