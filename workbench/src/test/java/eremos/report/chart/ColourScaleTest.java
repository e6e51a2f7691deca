package eremos.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColourScaleTest {
    private static ColourScale scale(double... values) {
        return ColourScale.of(ColourRamp.PEOPLE, ValueSpread.of(values));
    }

    /** A country with 1 to 40 people per km², and a capital with 4,125. */
    private static ColourScale withTown() {
        return scale(IntStream.range(0, 1600)
                .mapToDouble(cell -> cell == 700 ? 4125 : 1 + cell % 40)
                .toArray());
    }

    @Test
    void oneTownLeavesTheCountryAThirdOfTheScale() {
        ColourScale scale = withTown();
        assertThat(scale.high()).isEqualTo(4500);
        assertThat(scale.share(40) - scale.share(1)).isGreaterThan(1 / 3.0);
        assertThat(scale.share(40)).isCloseTo(Math.log(41) / Math.log(4501), within(1e-12));
        assertThat(scale.share(0)).isZero();
        assertThat(scale.value(scale.level(4125))).isCloseTo(4125, within(80.0));
    }

    @Test
    void aLogarithmicBarSaysSoAndMarksPowersOfTen() {
        Figure.Drawing drawing =
                new Figure.Drawing(400, 40, canvas -> new ColourBar(withTown(), 220).draw(canvas.at(10, 5), "per km²"));
        Svg svg = Svg.of(
                Figure.of("name", "", "", drawing, new FigureTable(List.of())).svg());
        assertThat(svg.texts()).containsExactlyInAnyOrder("0", "1", "10", "100", "1,000", "per km² (log scale)");
        assertThat(Svg.number(svg.text("100"), "x")).isCloseTo(10 + 220 * Math.log(101) / Math.log(4501), within(0.02));
    }

    @Test
    void evenValuesAndAnEmptyDesertKeepALinearScale() {
        ColourScale scale = scale(IntStream.range(0, 1000)
                .mapToDouble(cell -> cell < 970 ? 1e-9 * cell : cell - 800)
                .toArray());
        assertThat(scale).isEqualTo(new ColourScale(ColourRamp.PEOPLE, 0, 200, 0));
    }

    @Test
    void equalSizesOfEitherSignAreEquallyFarFromTheMiddle() {
        ColourScale scale = scale(-3, 8, 10, Double.NaN);
        assertThat(List.of(scale.share(-5), scale.share(0), scale.share(5))).containsExactly(0.25, 0.5, 0.75);
        assertThat(scale.level(Double.NaN)).isEqualTo(ColourScale.NO_VALUE);
    }

    @Test
    void valuesThatAreAllAlikeOrMissingStillHaveAScale() {
        assertThat(scale(0, 0).share(0)).isZero();
        assertThat(scale(Double.NaN).high()).isEqualTo(1);
        assertThat(scale(5, 5).share(5)).isEqualTo(1);
        assertThat(scale(900, 1000).share(950)).isEqualTo(0.5);
    }
}
