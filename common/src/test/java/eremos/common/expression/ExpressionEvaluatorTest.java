package eremos.common.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ExpressionEvaluatorTest {
    private static final LookupTable RAMP = new LookupTable(new double[] {0, 10}, new double[] {1, 6});

    private static Expr parse(String text) {
        return ExpressionParser.parse(text, Set.of("x", "y"), Map.of("ramp", RAMP));
    }

    @Test
    void evaluatesExpressionsThatShareParts() {
        List<Expr> all = List.of(
                parse("(x + y)^2"),
                parse("-(x + y) / 2"),
                parse("y^3"),
                parse("ramp(x)"),
                parse("ramp(x)").derivative("x"),
                parse("y"),
                parse("7"));
        ExpressionEvaluator evaluator = new ExpressionEvaluator(all, List.of("x", "y"));
        assertThat(evaluator.evaluate(new double[] {4, 2, 99})).containsExactly(36, -3, 8, 3, 0.5, 2, 7);
        assertThat(evaluator.evaluate(new double[] {-3, 1})).containsExactly(4, 1, 1, 1, 0, 1, 7);
    }

    @Test
    void refusesASymbolThatIsNoVariable() {
        assertThatThrownBy(() -> new ExpressionEvaluator(List.of(parse("x * y")), List.of("x")))
                .hasMessage("y is not among the variables");
    }

    @Test
    void conditionsAreOneOrZero() {
        Expr x = Expr.symbol("x");
        List<Expr> all = List.of(
                x.lessThan(2),
                x.greaterThan(2),
                x.lessThan(3).complement(),
                Expr.sum(4, i -> x.times(i)),
                x.negated().abs().min(Expr.of(5)).max(Expr.of(1)));
        assertThat(new ExpressionEvaluator(all, List.of("x")).evaluate(new double[] {2}))
                .containsExactly(0, 0, 0, 12, 2);
    }
}
