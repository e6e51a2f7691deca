package eremos.common.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The seeds are fixed so that a build never fails by chance; remove one to search further. */
class ExpressionParserTest {
    private static final double X = 0.7313;
    private static final double Y = 1.9177;
    private static final Map<String, LookupTable> TABLES =
            Map.of("ramp", new LookupTable(new double[] {-1.03, 2.97}, new double[] {0, 2}));
    private static final List<String> PIECES = List.of(
            "(", ")", ",", "+", "-", "*", "/", "^", "**", ".", "e", "1e", "1e999", "0", "7", "x", "y", "min", "exp(",
            "ramp", " ", "\0", "\t", "−", "²", "𝑥", "\uD835");

    /** An expression with no more brackets than it needs, and its value as Java works it out from x. */
    record Written(String text, int binding, DoubleUnaryOperator value) {
        String within(int least) {
            return binding < least ? "(" + text + ")" : text;
        }

        Written then(String sign, int own, int left, int right, Written other, DoubleBinaryOperator op) {
            return new Written(
                    within(left) + sign + other.within(right),
                    own,
                    x -> op.applyAsDouble(value.applyAsDouble(x), other.value.applyAsDouble(x)));
        }

        Written in(String function, DoubleUnaryOperator op) {
            return new Written(function + "(" + text + ")", 5, value.andThen(op));
        }

        /** The same, held to a range in which logarithms, roots and powers are tame. */
        Written positive() {
            return new Written("1.5 + tanh(" + text + ")", 1, value.andThen(v -> 1.5 + StrictMath.tanh(v)));
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static Written combine(int way, Written a, Written b) {
        return switch (way) {
            case 0 -> a.then(" + ", 1, 1, 2, b, Double::sum);
            case 1 -> a.then("-", 1, 1, 2, b, (p, q) -> p - q);
            case 2 -> a.then(" * ", 2, 2, 3, b, (p, q) -> p * q);
            case 3 -> a.then("/", 2, 2, 3, b.positive(), (p, q) -> p / q);
            case 4 -> a.positive().then("^", 4, 5, 3, b.in("tanh", StrictMath::tanh), StrictMath::pow);
            case 5 -> new Written("-" + a.within(3), 3, a.value().andThen(v -> -v));
            case 6 -> a.then(", ", 0, 0, 0, b, Math::min).in("min", v -> v);
            case 7 -> a.then(",", 0, 0, 0, b, Math::max).in("max", v -> v);
            case 8 -> a.positive().in("log", StrictMath::log);
            case 9 -> a.positive().in("sqrt", Math::sqrt);
            case 10 -> a.positive().in("exp", StrictMath::exp);
            case 11 -> a.in("abs", Math::abs);
            default -> a.in("ramp", v -> Math.max(0, Math.min(2, (v + 1.03) / 2)));
        };
    }

    private static Arbitrary<Written> nested(int depth) {
        Arbitrary<Written> leaves = Arbitraries.of(
                new Written("x", 5, x -> x),
                new Written("y", 5, x -> Y),
                new Written("0", 5, x -> 0),
                new Written("1", 5, x -> 1),
                new Written(".5", 5, x -> 0.5),
                new Written("25E-1", 5, x -> 2.5));
        if (depth == 0) {
            return leaves;
        }
        Arbitrary<Written> part = nested(depth - 1);
        return Arbitraries.frequencyOf(
                Tuple.of(1, leaves),
                Tuple.of(
                        6,
                        Combinators.combine(Arbitraries.integers().between(0, 12), part, part)
                                .as(ExpressionParserTest::combine)));
    }

    @Provide
    Arbitrary<Written> expressions() {
        return nested(4).withoutEdgeCases();
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(PIECES).list().ofMaxSize(6).map(pieces -> String.join("", pieces));
    }

    private static Expr parse(String text) {
        return ExpressionParser.parse(text, Set.of("x", "y"), TABLES);
    }

    private static double value(Expr expr) {
        return expr.evaluate(name -> name.equals("x") ? X : Y);
    }

    @ParameterizedTest
    @CsvSource({"-2^2, -4", "2^3^2, 512", "2^-1, 0.5", "8/4/2, 1", "8-4-2, 2", "2*-3, -6", "'max(1, 3, 2)', 3"})
    void operatorsBindAsInMathematics(String text, double expected) {
        assertThat(value(parse(text))).isEqualTo(expected);
    }

    @Property(seed = "1")
    void anExpressionMeansWhatItSays(@ForAll("expressions") Written written) {
        double expected = written.value().applyAsDouble(X);
        Expr expr = parse(written.text());
        double taped = new ExpressionEvaluator(List.of(expr), List.of("x", "y")).evaluate(new double[] {X, Y})[0];
        assertThat(value(expr)).isCloseTo(expected, within(1e-12 * (1 + Math.abs(expected))));
        assertThat(taped).isCloseTo(expected, within(1e-12 * (1 + Math.abs(expected))));
    }

    @Property(seed = "2")
    void itsDerivativeIsItsSlope(@ForAll("expressions") Written written) {
        DoubleUnaryOperator f = written.value();
        double left = (f.applyAsDouble(X) - f.applyAsDouble(X - 1e-6)) / 1e-6;
        double right = (f.applyAsDouble(X + 1e-6) - f.applyAsDouble(X)) / 1e-6;
        Assume.that(Math.abs(left - right) < 1e-3);
        assertThat(value(parse(written.text()).derivative("x")))
                .isCloseTo((left + right) / 2, within(1e-6 * (1 + Math.abs(left))));
    }

    @ParameterizedTest
    @CsvSource({
        "'sqrt(max(0, x - 1))'",
        "'max(0, x - 1)^0.7'",
        "'max(0, x - 1)^(1 / y)'",
        "'max(0.1, sqrt(x - 0.7313))'",
        "(x - 0.7313) * sqrt(x - 0.7313)",
        "(y - 1.9177)^x"
    })
    void aRootOfZeroDoesNotSpoilAFlatSlope(String text) {
        assertThat(value(parse(text).derivative("x"))).isZero();
    }

    private static void assertReadOrRefused(String text) {
        try {
            Expr expr = parse(text);
            assertThat(expr.derivative("x").symbols()).isSubsetOf("x", "y");
            assertThat(text.chars().filter(c -> c == '(').count())
                    .isEqualTo(text.chars().filter(c -> c == ')').count());
        } catch (ExpressionParser.SyntaxException e) {
            assertThat(e.position()).isBetween(0, text.length());
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    @Property(seed = "3", tries = 4000)
    void aMangledExpressionIsReadOrRefused(
            @ForAll("expressions") Written written,
            @ForAll @IntRange(max = 500) int place,
            @ForAll @IntRange(max = 4) int cut,
            @ForAll("scraps") String scrap) {
        String text = written.text();
        int from = place % (text.length() + 1);
        assertReadOrRefused(text.substring(0, from) + scrap + text.substring(Math.min(text.length(), from + cut)));
    }

    @Property(seed = "4")
    void soIsAnyText(@ForAll String text) {
        assertReadOrRefused(text);
    }

    @Property(seed = "5", tries = 300)
    void soIsAScrapRepeatedWithoutEnd(@ForAll("scraps") String scrap, @ForAll @IntRange(max = 2000) int times) {
        assertReadOrRefused(scrap.repeat(times) + "x");
    }
}
