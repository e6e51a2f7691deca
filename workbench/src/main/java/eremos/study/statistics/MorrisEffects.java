package eremos.study.statistics;

import java.util.List;

/**
 * A factor's elementary effects, in the outcome's unit for the factor's whole range.
 *
 * @param meanSize the mean of their absolute values, mu*
 * @param standardDeviation their standard deviation, which is large where the factor bends or interacts
 */
public record MorrisEffects(Estimate mean, Estimate meanSize, Estimate standardDeviation) {
    public static MorrisEffects of(double[] effects) {
        List<Estimate> all = Bootstrap.of(effects.length, weights -> {
            double mean = 0;
            double size = 0;
            for (int n = 0; n < effects.length; n++) {
                mean += weights[n] * effects[n];
                size += weights[n] * Math.abs(effects[n]);
            }
            mean /= effects.length;
            double squares = 0;
            for (int n = 0; n < effects.length; n++) {
                squares += weights[n] * (effects[n] - mean) * (effects[n] - mean);
            }
            return new double[] {
                mean, size / effects.length, effects.length < 2 ? Double.NaN : Math.sqrt(squares / (effects.length - 1))
            };
        });
        return new MorrisEffects(all.get(0), all.get(1), all.get(2));
    }
}
