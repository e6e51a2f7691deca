package eremos.study.earlywarning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.KendallsCorrelation;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** The temporal early-warning statistics of a series, as the Python package ewstools defines them. */
public final class TemporalIndicators {
    /** The quartiles of the Gaussian kernel lie a quarter of its bandwidth, a fifth of the series, from its centre. */
    private static final double SIGMA_PER_LENGTH = 0.2 * 0.25 / 0.675;

    private static final double KERNEL_SIGMAS = 4;
    private static final int WINDOWS_PER_LENGTH = 4;

    private TemporalIndicators() {}

    /** What is left when a Gaussian smoothing, reflected at the ends, is taken away. */
    public static double[] residuals(double[] series) {
        int n = series.length;
        double sigma = SIGMA_PER_LENGTH * n;
        int radius = (int) (KERNEL_SIGMAS * sigma + 0.5);
        double[] kernel = IntStream.rangeClosed(-radius, radius)
                .mapToDouble(lag -> StrictMath.exp(-0.5 * lag * lag / (sigma * sigma)))
                .toArray();
        double weight = StatUtils.sum(kernel);
        double[] residuals = new double[n];
        for (int i = 0; i < n; i++) {
            for (int lag = -radius; lag <= radius; lag++) {
                int at = i + lag < 0 ? -1 - i - lag : i + lag >= n ? 2 * n - 1 - i - lag : i + lag;
                residuals[i] += kernel[lag + radius] * (series[i] - series[at]) / weight;
            }
        }
        return residuals;
    }

    /** In each trailing window of a quarter of the series. */
    public static double[] variances(double[] residuals) {
        int window = residuals.length / WINDOWS_PER_LENGTH;
        return IntStream.rangeClosed(0, residuals.length - window)
                .mapToDouble(from -> StatUtils.variance(residuals, from, window))
                .toArray();
    }

    /** At a lag of one, in the same windows. */
    public static double[] autocorrelations(double[] residuals) {
        int window = residuals.length / WINDOWS_PER_LENGTH;
        return IntStream.rangeClosed(0, residuals.length - window)
                .mapToDouble(from -> new PearsonsCorrelation()
                        .correlation(
                                Arrays.copyOfRange(residuals, from, from + window - 1),
                                Arrays.copyOfRange(residuals, from + 1, from + window)))
                .toArray();
    }

    /** Kendall's tau-b against time, of the values that are not NaN. It is NaN if they never change. */
    public static double tau(double[] series) {
        double[] known = Arrays.stream(series).filter(Double::isFinite).toArray();
        double[] times = IntStream.range(0, known.length).asDoubleStream().toArray();
        return known.length < 2 ? Double.NaN : new KendallsCorrelation().correlation(times, known);
    }
}
