package eremos.common.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.common.input.Location;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LookupTableTest {
    private static LookupTable read(String yaml) {
        return LookupTable.read(
                new Value(YamlParser.parse(yaml, Location.argument("test")), "curve"), Range.NOT_NEGATIVE);
    }

    @ParameterizedTest
    @CsvSource({"-1, 4, 0", "1, 3, -1", "2, 2, 3", "4, 8, 0", "NaN, NaN, 0"})
    void isLinearBetweenItsPointsAndFlatBeyond(double x, Double height, double slope) {
        LookupTable table = read("[[0, 4], [2, 2], [4, 8]]");
        assertThat((Double) table.at(x)).isEqualTo(height);
        assertThat(table.slopeAt(x)).isEqualTo(slope);
    }

    @Test
    void readsItsOwnText() {
        LookupTable table = read("[[0, 4], [2.5, 2]]");
        assertThat(table).hasToString("[[0.0, 4.0], [2.5, 2.0]]");
        assertThat(read(table.toString())).isEqualTo(table).hasSameHashCodeAs(table);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "[]; at least one point",
                "[[1, 1], [1, 2]]; Sort the points",
                "[[1, 2, 3]]; must be two values",
                "[[1, -2]]; must be 0 or more",
                "3; must be a list"
            })
    void refusesWhatIsNoCurve(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml)).hasMessageContaining(message);
    }
}
