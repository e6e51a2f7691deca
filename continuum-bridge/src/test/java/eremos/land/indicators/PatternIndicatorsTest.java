package eremos.land.indicators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternIndicatorsTest {
    private static BiomassMap drawn(String... rows) {
        double[] values = String.join("", rows)
                .chars()
                .mapToDouble(c -> c == '#' ? 1 : c == '.' ? 0 : Double.NaN)
                .toArray();
        return BiomassMap.inCells(rows[0].length(), rows.length, values);
    }

    private static BiomassMap painted(int columns, int rows, DoubleBinaryOperator height) {
        return BiomassMap.inCells(
                columns,
                rows,
                IntStream.range(0, columns * rows)
                        .mapToDouble(cell -> height.applyAsDouble(cell % columns, Math.floorDiv(cell, columns)))
                        .toArray());
    }

    @Test
    void aSmallMapGivesTheValuesWorkedOutByHand() {
        PatternIndicators found = PatternIndicators.of(drawn("##..", "#..#", "..#."), 0.5, 1);
        double p = 5 / 12.0;
        assertThat(found.cover()).isCloseTo(p, within(1e-15));
        assertThat(found.patches()).isEqualTo(3);
        assertThat(found.largestPatch()).isEqualTo(3);
        assertThat(found.moments().variance()).isCloseTo(12 * p * (1 - p) / 11, within(1e-15));
        assertThat(found.moments().skewness()).isCloseTo((1 - 2 * p) / Math.sqrt(p * (1 - p)), within(1e-14));
        // Of the 17 pairs of neighbours, 2 are both covered, 5 are both bare, and 10 are mixed.
        double products = 2 * (1 - p) * (1 - p) + 5 * p * p - 10 * p * (1 - p);
        assertThat(found.moments().moran()).isCloseTo(products / 17 / (p * (1 - p)), within(1e-14));
    }

    @Test
    void blocksAreAveragedAndLeftoversDropped() {
        SpatialMoments blocks = SpatialMoments.of(drawn("##..#", "##..#", "..###", "..###", "#####"), 2);
        assertThat(blocks).isEqualTo(new SpatialMoments(1 / 3.0, 0, -1));
    }

    @Test
    void cellsWithoutDataCountForNothingAndJoinNothing() {
        PatternIndicators found = PatternIndicators.of(drawn("#?#", ".?."), 0.5, 1);
        assertThat(found.cover()).isEqualTo(0.5);
        assertThat(found.patches()).isEqualTo(2);
        assertThat(found.moments().moran()).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({"1, SPOTS", "0, STRIPES", "-1, GAPS"})
    void aLatticeIsNamedAndMeasuredAtAnyAngleAndScale(int sign, PatternType expected) {
        for (double wavelength : new double[] {8, 13, 30}) {
            for (double angle : new double[] {0, 0.3, Math.PI / 4}) {
                BiomassMap map = painted(
                        200,
                        150,
                        (x, y) -> 400
                                + 100
                                        * IntStream.range(0, sign == 0 ? 1 : 3)
                                                .mapToDouble(wave -> angle + 2 * Math.PI * wave / 3)
                                                .map(way -> Math.cos(2
                                                                * Math.PI
                                                                * (x * Math.cos(way) + y * Math.sin(way))
                                                                / wavelength
                                                        + 0.01))
                                                .sum()
                                        * (sign == 0 ? 1 : sign));
                PatternIndicators found = PatternIndicators.ofBiomass(map.withCells(0.5, 0.5));
                assertThat(found.pattern()).isEqualTo(expected);
                assertThat(found.wavelength()).isCloseTo(wavelength / 2, withinPercentage(6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0, BARE", "0, 1e-9, BARE", "0.1, 3, BARE", "300, 0, UNIFORM", "300, 1, UNIFORM"})
    void faintRipplesAreNoPattern(double level, double ripple, PatternType expected) {
        assertThat(PatternIndicators.ofBiomass(painted(40, 40, (x, y) -> level + ripple * Math.pow(Math.sin(x), 2)))
                        .pattern())
                .isEqualTo(expected);
    }

    @Test
    void thinBrokenBandsAreStripes() {
        PatternIndicators found =
                PatternIndicators.ofBiomass(painted(120, 120, (x, y) -> y % 24 < 2 && x % 40 > 3 ? 900 : 0));
        assertThat(found.cover()).isLessThan(0.1);
        assertThat(found.pattern()).isEqualTo(PatternType.STRIPES);
    }

    @Test
    void shufflingTellsOrderFromChance() {
        assertThat(SpatialMoments.chances(painted(30, 30, (x, y) -> Math.sin(x / 3)), 3, 99, 1)
                        .moran())
                .isEqualTo(0.01);
        Random random = new Random(3);
        double meanOfNoise = IntStream.range(0, 200)
                .mapToDouble(seed -> SpatialMoments.chances(painted(8, 8, (x, y) -> random.nextDouble()), 2, 19, seed)
                        .variance())
                .average()
                .orElseThrow();
        // Under chance alone p is uniform on 1/20 to 1, and the mean of 200 has an error of 0.02.
        assertThat(meanOfNoise).isCloseTo(0.525, within(0.06));
    }
}
