package eremos.common.expression;

import org.jspecify.annotations.Nullable;

/** Builds the nodes of an expression, and leaves out operations whose result is known, such as x + 0 or x * 1. */
final class Simplifier {
    private Simplifier() {}

    static Expr unary(Operator op, Expr operand) {
        if (operand instanceof Expr.Constant constant) {
            return Expr.of(op.apply(constant.value(), 0));
        }
        if (op == Operator.NEGATE && operand instanceof Expr.Unary inner && inner.op() == Operator.NEGATE) {
            return inner.operand();
        }
        return new Expr.Unary(op, operand);
    }

    static Expr binary(Operator op, Expr a, Expr b) {
        if (a instanceof Expr.Constant left && b instanceof Expr.Constant right) {
            return Expr.of(op.apply(left.value(), right.value()));
        }
        Expr plain = switch (op) {
            case ADD -> a.is(0) ? b : b.is(0) ? a : null;
            case SUBTRACT -> b.is(0) ? a : a.is(0) ? unary(Operator.NEGATE, b) : null;
            case MULTIPLY -> a.is(0) || b.is(0) ? Expr.of(0) : a.is(1) ? b : b.is(1) ? a : null;
            case DIVIDE -> a.is(0) || b.is(1) ? a : null;
            case POWER -> b instanceof Expr.Constant exponent ? power(a, exponent.value()) : null;
            default -> null;
        };
        return plain != null ? plain : new Expr.Binary(op, a, b);
    }

    private static @Nullable Expr power(Expr base, double exponent) {
        if (exponent == 0 || exponent == 1) {
            return exponent == 0 ? Expr.of(1) : base;
        }
        return exponent == 0.5 ? unary(Operator.SQRT, base) : null;
    }
}
