package eremos.common.expression;

/** The operations that an expression can hold. Each gives exactly the same result on every machine. */
public enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX,
    /** 1 where the first operand is less than the second, else 0. A model file cannot use it, and a livelihood file only as positive(). */
    LESS,
    NEGATE,
    ABS,
    SQRT,
    EXP,
    LOG,
    TANH;

    /** Applies the operation; one that takes a single operand ignores {@code b}. */
    public double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> StrictMath.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> less(a, b);
            case NEGATE -> -a;
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case TANH -> StrictMath.tanh(a);
        };
    }

    public static double less(double a, double b) {
        return a < b ? 1 : 0;
    }
}
