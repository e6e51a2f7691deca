package eremos.report.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.common.input.Location;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import eremos.study.design.FactorReader;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FactorBinsTest {
    private static List<String> values(int count, IntFunction<String> value) {
        return IntStream.range(0, count).mapToObj(value).toList();
    }

    private static List<String> labels(List<String> values) {
        Value vary = new Value(YamlParser.parse("{key: " + values + "}", Location.argument("test")), "vary");
        return FactorBins.of(FactorReader.read(vary, true, warning -> {}).get(0))
                .labels();
    }

    @Test
    void onlyNumbersInOrderArePooledUnderTheirMiddle() {
        assertThat(labels(values(24, i -> Integer.toString(23 - i))))
                .containsExactly("22", "19", "16", "13", "10", "7", "4", "1");

        List<String> shuffled = values(24, i -> Integer.toString(7 * i % 24));
        assertThat(labels(shuffled)).isEqualTo(shuffled);
        assertThat(labels(values(24, i -> "inputs/station" + i + ".csv")))
                .isEqualTo(values(24, i -> "station" + i + ".csv"));
        assertThat(labels(values(500, i -> "station" + i))).containsExactly("all");
    }
}
