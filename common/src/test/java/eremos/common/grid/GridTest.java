package eremos.common.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
    /** Three columns and two rows of cells that are 500 m wide and 200 m high, without the middle one of the south. */
    private static Grid masked(boolean periodic) {
        return new Grid(3, 2, 500, 200, periodic).without(BitSet.valueOf(new long[] {1 << 4}));
    }

    @Test
    void cellsOutsideCountInNoMeanOrArea() {
        Grid grid = masked(false);
        double[] map = {1, 2, 3, 4, Double.NaN, 10};
        assertThat(grid.inside()).containsExactly(0, 1, 2, 3, 5);
        assertThat(grid.mean(map)).isEqualTo(4);
        assertThat(grid.mean(cell -> map[cell])).isEqualTo(4);
        assertThat(grid.mean(new double[] {7})).isEqualTo(7);
        assertThat(grid.areaKm2()).isCloseTo(0.5, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({
        "false, 0, 1, 0, 3",
        "false, 0, 0, -1, -1",
        "false, 1, 1, 0, -1",
        "true, 0, 0, -1, 2",
        "true, 2, -1, 1, 3",
        "true, 1, -1, 0, -1"
    })
    void neighboursWrapOnlyAtPeriodicEdgesAndNeverLieOutside(
            boolean periodic, int cell, int down, int across, int expected) {
        assertThat(masked(periodic).neighbour(cell, down, across)).isEqualTo(expected);
    }

    @Test
    void theFastestModeOfDiffusionCountsOnlyDirectionsWithNeighbours() {
        assertThat(new Grid(3, 3, 2, 1, false).fastestMode()).isEqualTo(5);
        assertThat(new Grid(3, 1, 2, 1, false).fastestMode()).isEqualTo(1);
        assertThat(new Grid(1, 1, 2, false).fastestMode()).isZero();
    }

    @Test
    void onlySeveralPointsUnderAHundredMetresApartResolvePlants() {
        assertThat(new Grid(2, 2, 99, true).resolvesPlants()).isTrue();
        assertThat(new Grid(2, 2, 100, true).resolvesPlants()).isFalse();
        assertThat(new Grid(1, 1, 1, true).resolvesPlants()).isFalse();
    }

    @Test
    void aCellIsNamedByItsRowAndColumn() {
        assertThat(masked(false).describe(5)).isEqualTo("row 1, column 2");
    }
}
