package eremos.common.expression;

/** Differentiates an expression symbolically, which gives the solver and the analysis their exact Jacobians. */
final class Derivative {
    /**
     * A root has an infinite slope at 0, which would become NaN where the chain rule multiplies it by 0, as in
     * {@code sqrt(max(0, u - 1))}. This keeps it finite, and is lost in rounding anywhere else.
     */
    private static final Expr NUDGE = Expr.of(1e-150);

    private Derivative() {}

    static Expr of(Expr expr, String name) {
        if (expr instanceof Expr.Symbol symbol) {
            return symbol.name().equals(name) ? Expr.of(1) : Expr.of(0);
        }
        if (expr instanceof Expr.Unary unary) {
            return outer(unary).times(of(unary.operand(), name));
        }
        if (expr instanceof Expr.Binary binary) {
            return binary(binary, of(binary.left(), name), of(binary.right(), name));
        }
        if (expr instanceof Expr.Lookup lookup && !lookup.slope()) {
            return new Expr.Lookup(lookup.table(), true, lookup.argument()).times(of(lookup.argument(), name));
        }
        return Expr.of(0);
    }

    private static Expr outer(Expr.Unary whole) {
        Expr x = whole.operand();
        return switch (whole.op()) {
            case NEGATE -> Expr.of(-1);
            case ABS -> x.lessThan(0).times(2).complement();
            case SQRT -> Expr.of(0.5).over(whole.plus(NUDGE));
            case EXP -> whole;
            case LOG -> Expr.of(1).over(x);
            case TANH -> whole.times(whole).complement();
            default -> throw new IllegalArgumentException(whole.op() + " takes two operands");
        };
    }

    private static Expr binary(Expr.Binary whole, Expr da, Expr db) {
        Expr a = whole.left();
        Expr b = whole.right();
        return switch (whole.op()) {
            case ADD -> da.plus(db);
            case SUBTRACT -> da.minus(db);
            case MULTIPLY -> da.times(b).plus(a.times(db));
            case DIVIDE -> da.minus(whole.times(db)).over(b);
            case POWER -> {
                boolean smooth = b instanceof Expr.Constant power && (power.value() >= 1 || power.value() < 0);
                Expr base = smooth ? a : a.plus(NUDGE);
                yield b.times(base.apply(Operator.POWER, b.minus(Expr.of(1))))
                        .times(da)
                        .plus(whole.times(base.apply(Operator.LOG)).times(db));
            }
            case MIN -> da.plus(b.lessThan(a).times(db.minus(da)));
            case MAX -> da.plus(a.lessThan(b).times(db.minus(da)));
            case LESS -> Expr.of(0);
            default -> throw new IllegalArgumentException(whole.op() + " takes one operand");
        };
    }
}
