package eremos.study.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Percentile intervals from resampling. The draws are fixed, so equal data give equal intervals. */
public final class Bootstrap {
    private static final int RESAMPLES = 1000;

    /** With this many units the intervals are narrow, and fewer resamples will do. */
    private static final int MANY = 20_000;

    private Bootstrap() {}

    /** Estimates some statistics, each a function of how many times each of the units is counted. */
    public static List<Estimate> of(int units, Function<int[], double[]> statistics) {
        int[] weights = new int[units];
        Arrays.fill(weights, 1);
        double[] seen = statistics.apply(weights);
        double[][] drawn = new double[seen.length][units < 2 ? 0 : units > MANY ? RESAMPLES / 5 : RESAMPLES];
        UniformRandomProvider random = new SplitMix64(1L);
        for (int resample = 0; seen.length > 0 && resample < drawn[0].length; resample++) {
            Arrays.fill(weights, 0);
            for (int draw = 0; draw < units; draw++) {
                weights[random.nextInt(units)]++;
            }
            double[] values = statistics.apply(weights);
            for (int i = 0; i < seen.length; i++) {
                drawn[i][resample] = values[i];
            }
        }
        return IntStream.range(0, seen.length)
                .mapToObj(i -> {
                    double[] ends = Quantiles.of(drawn[i], 0.025, 0.975);
                    return new Estimate(seen[i], ends[0], ends[1]);
                })
                .toList();
    }
}
