package eremos.common.expression;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an expression so that a loop over a grid has less to compute. A part that is uniform, meaning the same at
 * every point, is computed outside that loop. Nothing is multiplied out, so values change by rounding alone.
 */
public record ExpressionOptimiser(Predicate<String> isUniform) {
    private static final Expr ONE = Expr.of(1);

    /** A larger expression stays as it is. Its sums could become chains too deep for the stack. */
    private static final int MOST_PARTS = 500;

    /** A uniform coefficient times a body that varies in space. The body is 1 if nothing varies. */
    private record Term(Expr coefficient, Expr body) {
        Expr whole() {
            return coefficient.times(body);
        }
    }

    /** Gathers like terms, and cancels a factor such as {@code u + k} against the same divisor. */
    public Expr gathered(Expr expr) {
        return parts(expr) > MOST_PARTS ? expr : term(expr).whole();
    }

    /** Also factors a symbol out of its terms. A field's rate then shares most of its work with its derivative. */
    public Expr factored(Expr expr, String name) {
        if (parts(expr) > MOST_PARTS) {
            return expr;
        }
        Expr factor = Expr.symbol(name);
        Map<Expr, Expr> inside = new LinkedHashMap<>();
        Map<Expr, Expr> outside = new LinkedHashMap<>();
        terms(expr).forEach((body, coefficient) -> {
            Expr rest = without(body, factor);
            (rest == null ? outside : inside).merge(rest == null ? body : rest, coefficient, Expr::plus);
        });
        return sum(outside).whole().plus(factor.times(sum(inside).whole()));
    }

    private static int parts(Expr expr) {
        int parts = 1;
        for (Expr operand : expr.operands()) {
            parts += parts > MOST_PARTS ? 0 : parts(operand);
        }
        return parts;
    }

    private Term term(Expr expr) {
        if (expr instanceof Expr.Symbol symbol) {
            return isUniform.test(symbol.name()) ? new Term(expr, ONE) : new Term(ONE, expr);
        }
        if (isSum(expr)) {
            return sum(terms(expr));
        }
        if (expr instanceof Expr.Binary binary) {
            return join(binary.op(), term(binary.left()), term(binary.right()));
        }
        if (expr instanceof Expr.Unary unary) {
            Term operand = term(unary.operand());
            return atom(operand.whole().apply(unary.op()), operand.body.is(1));
        }
        if (expr instanceof Expr.Lookup lookup) {
            Term argument = term(lookup.argument());
            return atom(new Expr.Lookup(lookup.table(), lookup.slope(), argument.whole()), argument.body.is(1));
        }
        return new Term(expr, ONE);
    }

    private static Term atom(Expr expr, boolean uniform) {
        return uniform ? new Term(expr, ONE) : new Term(ONE, expr);
    }

    private Term join(Operator op, Term a, Term b) {
        if (op == Operator.MULTIPLY) {
            return new Term(a.coefficient.times(b.coefficient), a.body.times(b.body));
        }
        if (op == Operator.DIVIDE) {
            // A field is often 0, and 0 / 0 must stay a fault. A field plus a uniform term is hardly ever 0.
            Expr rest = isSum(b.body) && hasUniformTerm(b.body) ? without(a.body, b.body) : null;
            return new Term(a.coefficient.over(b.coefficient), rest == null ? a.body.over(b.body) : rest);
        }
        return atom(a.whole().apply(op, b.whole()), a.body.is(1) && b.body.is(1));
    }

    private boolean hasUniformTerm(Expr expr) {
        return isSum(expr)
                ? expr.operands().stream().anyMatch(this::hasUniformTerm)
                : expr.symbols().stream().allMatch(isUniform);
    }

    private static boolean isSum(Expr expr) {
        return (expr instanceof Expr.Binary binary && (binary.op() == Operator.ADD || binary.op() == Operator.SUBTRACT))
                || (expr instanceof Expr.Unary unary && unary.op() == Operator.NEGATE);
    }

    /** The coefficients of a sum, by their bodies. */
    private Map<Expr, Expr> terms(Expr expr) {
        Map<Expr, Expr> terms = new LinkedHashMap<>();
        collect(expr, false, terms);
        return terms;
    }

    private void collect(Expr expr, boolean negated, Map<Expr, Expr> terms) {
        if (!isSum(expr)) {
            Term term = term(expr);
            terms.merge(term.body, negated ? term.coefficient.negated() : term.coefficient, Expr::plus);
        } else if (expr instanceof Expr.Binary binary) {
            collect(binary.left(), negated, terms);
            collect(binary.right(), negated != (binary.op() == Operator.SUBTRACT), terms);
        } else {
            collect(expr.operands().get(0), !negated, terms);
        }
    }

    /** Adds up terms. The first needs no product, so that each later product can be fused with its addition. */
    private static Term sum(Map<Expr, Expr> terms) {
        if (terms.isEmpty()) {
            return new Term(Expr.of(0), ONE);
        }
        Expr start = terms.keySet().stream()
                .filter(body -> body.is(1) || ONE.equals(terms.get(body)))
                .findFirst()
                .orElse(terms.keySet().iterator().next());
        Expr first = terms.getOrDefault(start, ONE);
        if (terms.size() == 1) {
            return new Term(first, start);
        }
        Expr opposite = first.negated();
        boolean common = terms.values().stream().allMatch(other -> other.equals(first) || other.equals(opposite));
        Expr sum = common ? start : first.times(start);
        for (Map.Entry<Expr, Expr> term : terms.entrySet()) {
            if (!term.getKey().equals(start)) {
                Expr coefficient = common ? Expr.of(term.getValue().equals(first) ? 1 : -1) : term.getValue();
                sum = coefficient.is(-1) ? sum.minus(term.getKey()) : sum.plus(coefficient.times(term.getKey()));
            }
        }
        return new Term(common ? first : ONE, sum);
    }

    /** A product with one of its factors left out, or null if it has no such factor. */
    private static @Nullable Expr without(Expr product, Expr factor) {
        if (product.equals(factor)) {
            return ONE;
        }
        if (!(product instanceof Expr.Binary binary)
                || (binary.op() != Operator.MULTIPLY && binary.op() != Operator.DIVIDE)) {
            return null;
        }
        Expr left = without(binary.left(), factor);
        if (left != null) {
            return left.apply(binary.op(), binary.right());
        }
        Expr right = binary.op() == Operator.MULTIPLY ? without(binary.right(), factor) : null;
        return right == null ? null : binary.left().times(right);
    }
}
