package eremos.common.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionOptimiserTest {
    private static final Map<String, Double> VALUES = Map.of("x", 0.7313, "y", 1.9177, "a", -2.3071, "b", 0.4159);
    private static final Map<String, LookupTable> TABLES =
            Map.of("ramp", new LookupTable(new double[] {-1.03, 2.97}, new double[] {1, 2}));
    private static final ExpressionOptimiser ALGEBRA = new ExpressionOptimiser(Set.of("a", "b")::contains);

    private static Expr parse(String text) {
        return ExpressionParser.parse(text, VALUES.keySet(), TABLES);
    }

    @ParameterizedTest
    @CsvSource({
        "a * x + y + x * b, y + (a + b) * x",
        "x + a + y + b, x + (a + b) + y",
        "a * x - y * a, a * (x - y)",
        "y * (x + a) / (x + a), y",
        "y * x / x, y * x / x",
        "(x + y) / (x + y), (x + y) / (x + y)",
        "x * a * y / b, a / b * (x * y)",
        "exp(x + y - x), exp(y)"
    })
    void likeTermsAreGathered(String written, String gathered) {
        assertThat(ALGEBRA.gathered(parse(written))).isEqualTo(parse(gathered));
    }

    @ParameterizedTest
    @CsvSource({"a + x * y + b * x, a + x * (y + b)", "y / x + x / y, y / x + x * (1 / y)", "sqrt(x), sqrt(x)"})
    void aSymbolIsTakenOutOnlyWhereItMultiplies(String written, String factored) {
        assertThat(ALGEBRA.factored(parse(written), "x")).isEqualTo(parse(factored));
    }

    /** Work that doubled with each level would never end. */
    @Test
    void aContinuedFractionIsGatheredLevelByLevel() {
        Expr fraction = parse("x / (1 + ".repeat(60) + "x" + ")".repeat(60));
        // It tends to the root of f (1 + f) = x.
        assertThat(ALGEBRA.gathered(fraction).evaluate(VALUES::get))
                .isCloseTo(Math.sqrt(0.25 + VALUES.get("x")) - 0.5, within(1e-12));
    }

    /** Few leaves, so that terms and factors often meet their like. */
    private static Arbitrary<String> nested(int depth) {
        Arbitrary<String> leaves = Arbitraries.of("x", "y", "a", "b", "1", "2", "(x + b)");
        if (depth == 0) {
            return leaves;
        }
        Arbitrary<String> forms = Arbitraries.of(
                "(%s + %s)",
                "(%s - %s)",
                "(-%s - %s)",
                "(%s * %s)",
                "(%s * x / y * %s)",
                "(%s / (x + b) + %s / a)",
                "(a * %s - %s * a)",
                "(%s / ramp(%s))",
                "min(%s, tanh(%s)^2)");
        Arbitrary<String> part = nested(depth - 1);
        return Arbitraries.frequencyOf(
                Tuple.of(1, leaves),
                Tuple.of(4, Combinators.combine(forms, part, part).as((form, p, q) -> form.formatted(p, q))));
    }

    @Provide
    Arbitrary<String> expressions() {
        return nested(4).withoutEdgeCases();
    }

    @Property(seed = "1", tries = 3000)
    void noValueChanges(@ForAll("expressions") String text) {
        Expr written = parse(text);
        double value = written.evaluate(VALUES::get);
        Assume.that(Math.abs(value) < 1e4);
        assertThat(ALGEBRA.gathered(written).evaluate(VALUES::get)).isCloseTo(value, within(1e-10));
        assertThat(ALGEBRA.factored(written, "x").evaluate(VALUES::get)).isCloseTo(value, within(1e-10));
    }
}
