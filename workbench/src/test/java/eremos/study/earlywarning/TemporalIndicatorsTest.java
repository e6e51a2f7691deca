package eremos.study.earlywarning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TemporalIndicatorsTest {
    /** The expected values are from SciPy 1.10's gaussian_filter and kendalltau. */
    @Test
    void theStatisticsMatchScipy() {
        double[] residuals = TemporalIndicators.residuals(IntStream.range(0, 60)
                .mapToDouble(i -> 50 - 0.2 * i + (1 + i / 30.0) * Math.sin(i * i * 0.37) + Math.cos(i * 0.9))
                .toArray());
        double[] variances = TemporalIndicators.variances(residuals);
        double[] autocorrelations = TemporalIndicators.autocorrelations(residuals);
        assertThat(new double[] {
                    residuals[0],
                    residuals[59],
                    variances[0],
                    autocorrelations[45],
                    TemporalIndicators.tau(variances),
                    TemporalIndicators.tau(autocorrelations)
                })
                .containsExactly(
                        new double[] {1.395616364, -2.415497883, 1.050912008, -0.334133876, 0.750724638, -0.669565217},
                        within(1e-8));
    }

    @Test
    void onlyTheYearsBetweenTheHorizonAndTheLeadCount() {
        AlarmRule alarm = new AlarmRule(0.5, 20, 5, 16);
        // With a collapse in year 80.5, the years 61 to 75 are judged, on 62 to 76 values.
        assertThat(alarm.judge(values -> values >= 70 ? 0.75 : 0, 81, 80.5))
                .isEqualTo(new AlarmRule.Verdict(0.75, 0.75, 11.5));
        assertThat(alarm.judge(values -> values < 62 || values > 76 ? 1 : 0.25, 81, 80.5))
                .isEqualTo(new AlarmRule.Verdict(1, 0.25, Double.NaN));
        assertThat(alarm.judge(values -> 1, 18, 18).highestTau())
                .as("too short a record")
                .isNaN();
    }
}
