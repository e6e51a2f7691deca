package eremos.gui.widgets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SliderScaleTest {
    @ParameterizedTest
    @CsvSource({"0.001, 0.5, 0.05", "0, 0.333, 0.1", "-317.2, 300, 0", "1, 20, 10", "0.01, 1, 0.9", "3, 3, 3"})
    void aSliderReachesItsEndsAndTheRoundNumbersBetween(double low, double high, double round) {
        SliderScale notches = new SliderScale(low, high);
        assertThat(notches.value(0)).isCloseTo(low, within(1e-12));
        assertThat(notches.value(notches.last())).isCloseTo(high, within(1e-12));
        assertThat(notches.value(notches.nearest(round))).isCloseTo(round, within(1e-12));
    }
}
