package eremos.common.grid;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CellValuesTest {
    private static final double[] MAP = {1, 2, 6};

    @Test
    void oneValueServesEveryCell() {
        assertThat(CellValues.expand(CellValues.of(4), 3)).containsExactly(4, 4, 4);
        assertThat(CellValues.sum(CellValues.of(4), MAP)).containsExactly(5, 6, 10);
        assertThat(CellValues.scaled(MAP, -2)).containsExactly(-2, -4, -12);
    }

    @Test
    void meansTakeTheCellsAskedFor() {
        assertThat(CellValues.mean(MAP)).isEqualTo(3);
        assertThat(CellValues.mean(MAP, new int[] {2, 0})).isEqualTo(3.5);
        assertThat(CellValues.mean(MAP, 1, 2)).isEqualTo(4);
    }

    @Test
    void onlyAUniformMapShrinksToOneValue() {
        assertThat(CellValues.compact(new double[] {2, 2, 2})).containsExactly(2);
        assertThat(CellValues.compact(new double[] {Double.NaN, Double.NaN})).hasSize(1);
        assertThat(CellValues.compact(MAP)).containsExactly(1, 2, 6).isNotSameAs(MAP);
    }
}
