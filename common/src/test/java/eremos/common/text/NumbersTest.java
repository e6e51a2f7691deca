package eremos.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "-2.5e2, -250",
        "+.5, 0.5",
        "007, 7",
        "1d, NaN",
        "0x10, NaN",
        "1e999, NaN",
        "Infinity, NaN",
        "1.2.3, NaN",
        "-, NaN",
        "'', NaN"
    })
    void readsOnlyFiniteDecimals(String text, Double expected) {
        assertThat((Double) Numbers.parse(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"3.0, 3", "-0.0, 0", "0.1, 0.1", "0.30000000000000004, 0.30000000000000004", "2e23, 2.0E23", "NaN, NaN"
    })
    void writesTheShortestTextThatReadsBack(double value, String expected) {
        assertThat(Numbers.exact(value)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"12345.6, 12300", "0.00123456, 0.00123", "1.5, 1.5", "1.23456e-7, 1.23e-7", "2e15, 2e+15", "0, 0"})
    void roundsToThreeDigits(double value, String expected) {
        assertThat(Numbers.rounded(value, 3)).isEqualTo(expected);
    }

    @Test
    void setsOffThousands() {
        assertThat(Numbers.grouped(-1234567.6)).isEqualTo("-1,234,568");
    }
}
