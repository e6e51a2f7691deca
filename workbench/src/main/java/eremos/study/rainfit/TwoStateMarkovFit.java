package eremos.study.rainfit;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.stat.StatUtils;

/**
 * A hidden Markov chain of low and high years, in each of which a value is normal with the same variance.
 *
 * @param lowYears the mean length of a run of low years
 */
record TwoStateMarkovFit(double low, double high, double variance, double lowYears, double highYears) {
    private static final int ITERATIONS = 300;

    /** Keeps a record with only two values from dividing by zero. */
    private static final double LEAST_VARIANCE = 1e-10;

    /** The likeliest chain, by Baum and Welch's method. NaN marks a year without a value. */
    static Optional<TwoStateMarkovFit> fit(double[] values) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        double mean = StatUtils.mean(known);
        double spread = Math.sqrt(StatUtils.variance(known));
        TwoStateMarkovFit fit = new TwoStateMarkovFit(mean - spread, mean + spread / 2, spread * spread / 2, 3, 6);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            fit = fit.improved(values);
        }
        boolean usable =
                fit.high - fit.low > spread / 10 && Math.max(fit.lowYears, fit.highYears) < 100.0 * values.length;
        return usable ? Optional.of(fit) : Optional.empty();
    }

    private TwoStateMarkovFit improved(double[] values) {
        int count = values.length;
        // The probabilities of moving from one state to another, where 0 is low and 1 is high.
        double[][] move = {{1 - 1 / lowYears, 1 / lowYears}, {1 / highYears, 1 - 1 / highYears}};
        double[][] likelihood =
                Arrays.stream(values).mapToObj(this::likelihoods).toArray(double[][]::new);
        double[][] forward = new double[count][];
        double[] prior = {lowYears, highYears};
        for (int t = 0; t < count; t++) {
            double[] now = normalised(prior[0] * likelihood[t][0], prior[1] * likelihood[t][1]);
            forward[t] = now;
            prior = new double[] {now[0] * move[0][0] + now[1] * move[1][0], now[0] * move[0][1] + now[1] * move[1][1]};
        }
        double[][] moveCounts = new double[2][2];
        double[][] sums = new double[2][3];
        double[] backward = {1, 1};
        for (int t = count - 1; t >= 0; t--) {
            double[] state = normalised(forward[t][0] * backward[0], forward[t][1] * backward[1]);
            for (int s = 0; s < 2 && !Double.isNaN(values[t]); s++) {
                sums[s][0] += state[s];
                sums[s][1] += state[s] * values[t];
                sums[s][2] += state[s] * values[t] * values[t];
            }
            double[] onward = new double[4];
            for (int pair = 0; pair < 4; pair++) {
                onward[pair] = move[pair / 2][pair % 2] * likelihood[t][pair % 2] * backward[pair % 2];
            }
            backward = normalised(onward[0] + onward[1], onward[2] + onward[3]);
            if (t > 0) {
                double[] before = forward[t - 1];
                double[] pairs = normalised(
                        before[0] * onward[0], before[0] * onward[1], before[1] * onward[2], before[1] * onward[3]);
                for (int pair = 0; pair < 4; pair++) {
                    moveCounts[pair / 2][pair % 2] += pairs[pair];
                }
            }
        }
        double newLow = sums[0][1] / sums[0][0];
        double newHigh = sums[1][1] / sums[1][0];
        double squares = sums[0][2] - newLow * sums[0][1] + sums[1][2] - newHigh * sums[1][1];
        return new TwoStateMarkovFit(
                newLow,
                newHigh,
                Math.max(LEAST_VARIANCE, squares / (sums[0][0] + sums[1][0])),
                1 + moveCounts[0][0] / moveCounts[0][1],
                1 + moveCounts[1][1] / moveCounts[1][0]);
    }

    /** The likelihoods of a value in the low and the high state, scaled to sum to 1. */
    private double[] likelihoods(double value) {
        if (Double.isNaN(value)) {
            return new double[] {1, 1};
        }
        double odds = (high - low) * (value - (low + high) / 2) / variance;
        return new double[] {1 / (1 + StrictMath.exp(odds)), 1 / (1 + StrictMath.exp(-odds))};
    }

    private static double[] normalised(double... weights) {
        double sum = StatUtils.sum(weights);
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= sum;
        }
        return weights;
    }
}
