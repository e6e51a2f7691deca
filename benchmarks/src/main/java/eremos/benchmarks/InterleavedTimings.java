package eremos.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.hipparchus.stat.descriptive.rank.Median;
import org.hipparchus.util.MathArrays;

/**
 * Timings of several programs that were taken alternately. A shared machine's speed changes from second to second, so
 * only timings of the same round are compared.
 *
 * @param seconds by contender and round
 */
record InterleavedTimings(double[][] seconds) {
    static InterleavedTimings of(int rounds, DoubleSupplier... contenders) {
        double[][] seconds = new double[contenders.length][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int contender = 0; contender < contenders.length; contender++) {
                seconds[contender][round] = contenders[contender].getAsDouble();
            }
        }
        return new InterleavedTimings(seconds);
    }

    double median(int contender) {
        return new Median().evaluate(seconds[contender]);
    }

    /** How many times as long one took as another: the median of the rounds, and their range. */
    String ratio(int slower, int faster) {
        double[] ratios = MathArrays.ebeDivide(seconds[slower], seconds[faster]);
        Arrays.sort(ratios);
        String format = ratios[0] < 100 ? "%.3g (%.3g to %.3g)" : "%.0f (%.0f to %.0f)";
        return String.format(Locale.ROOT, format, new Median().evaluate(ratios), ratios[0], ratios[ratios.length - 1]);
    }
}
