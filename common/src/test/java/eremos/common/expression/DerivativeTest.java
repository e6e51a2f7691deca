package eremos.common.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativeTest {
    private static final Map<String, LookupTable> TABLES =
            Map.of("ramp", new LookupTable(new double[] {0, 2, 6}, new double[] {0, 1, 13}));

    /** Each expected value is the textbook derivative, worked out by hand with k = 3. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "k * x - x + k; 5; 2",
                "-x^3; 2; -12",
                "x / (x + k); 1; 0.1875",
                "x^-1; 2; -0.25",
                "x^0.25; 16; 0.03125",
                "2^x; 3; 5.545177444479562",
                "sqrt(x); 4; 0.25",
                "exp(k * x); 0; 3",
                "log(k * x); 4; 0.25",
                "tanh(x); 0.6931471805599453; 0.64",
                "abs(x); -2; -1",
                "abs(x); 2; 1",
                "min(x^2, k); 1; 2",
                "min(x^2, k); 2; 0",
                "max(k, x^2); 1; 0",
                "max(k, x^2); 2; 4",
                "ramp(2 * x); 2; 6",
                "ramp(x); 7; 0",
                "sqrt(max(0, x - 1)); 0.5; 0"
            })
    void followsTheRulesOfCalculus(String text, double x, double expected) {
        Expr derivative = ExpressionParser.parse(text, Set.of("x", "k"), TABLES).derivative("x");
        assertThat(derivative.evaluate(Map.of("x", x, "k", 3.0)::get)).isCloseTo(expected, within(1e-14));
    }

    @Test
    void anExpressionWithoutTheVariableGivesAConstantZero() {
        assertThat(Expr.symbol("k").apply(Operator.EXP).derivative("x")).isEqualTo(Expr.of(0));
    }
}
