package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.model.Model;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * How a model's fields are treated near zero. Water comes back with the rain, however little was left, so a small error
 * in it is harmless. Plants grow back from their own remnant, whose size decides the year of recovery, so they need
 * their relative accuracy at any size.
 */
final class SmallValues {
    /** A field that its equation keeps positive is held here, which leaves room for products above the subnormal numbers. */
    static final double SMALLEST = 1e-250;

    /** Regrowth from below this value may have begun at {@link #SMALLEST}. */
    static final double NEAR_SMALLEST = 1e10 * SMALLEST;

    /**
     * A step this short, in years, is held to an absolute error in every field. Otherwise a field that starts from zero,
     * or reaches it, could shorten the steps without end.
     */
    static final double INSTANT = 1e-8;

    /** A field this far below its usual size is held to an absolute error, unless it regrows. */
    private static final double NEGLIGIBLE = 1e-3;

    /** A field whose loss per year is faster than this at zero, as under a square root, reaches zero in a finite time. */
    private static final double FASTEST_LOSS = 1e6;

    /** A field has fallen only if it has lost more than rounding could take. */
    private static final double FALLEN_TO = 1 - 1e-9;

    private final Problem problem;
    private final boolean[] regrows;
    private final double[] negligible;

    SmallValues(Problem problem) {
        this.problem = problem;
        Model model = problem.model();
        Map<String, Double> usual = model.usualValues();
        Set<String> rainFed = rainFed(model);
        regrows = new boolean[problem.fields()];
        negligible = new double[regrows.length];
        for (int index = 0; index < regrows.length; index++) {
            Model.Field field = model.fields().get(index);
            Expr gain = field.rate().derivative(field.name());
            double lossAtZero = -valueOf(gain.replace(Map.of(field.name(), Expr.of(0))), usual);
            regrows[index] = !field.signed()
                    && (index == model.biomass().field() || !rainFed.contains(field.name()))
                    && !(lossAtZero > FASTEST_LOSS);
            // A first value may be far above the one to which the field soon settles.
            double first = usual.getOrDefault(field.name(), 0.0);
            double loss = -valueOf(gain, usual);
            double settled = first + valueOf(field.rate(), usual) / loss;
            double size = Math.abs(loss > 0 && settled > 0 ? Math.min(first > 0 ? first : settled, settled) : first);
            negligible[index] = NEGLIGIBLE * (size > 0 && Double.isFinite(size) ? size : NEGLIGIBLE);
        }
    }

    private static double valueOf(Expr expr, Map<String, Double> values) {
        return expr.evaluate(name -> values.getOrDefault(name, Double.NaN));
    }

    /** The rain, and the fields that it would fill from nothing, directly or through each other. */
    private static Set<String> rainFed(Model model) {
        Set<String> fed = new HashSet<>(Set.of(Model.RAIN));
        Map<String, Expr> empty = new HashMap<>();
        model.fieldNames().forEach(name -> empty.put(name, Expr.of(0)));
        for (int round = 0; round < model.fields().size(); round++) {
            for (Model.Field field : model.fields()) {
                if (field.rate().replace(empty).symbols().stream().anyMatch(fed::contains)) {
                    fed.add(field.name());
                    empty.remove(field.name());
                }
            }
        }
        return fed;
    }

    /** Whether a field grows back from its own remnant. */
    boolean regrows(int field) {
        return regrows[field];
    }

    List<Integer> regrowing() {
        return IntStream.range(0, regrows.length).filter(this::regrows).boxed().toList();
    }

    /** A size that is far below the field's usual one. */
    double negligible(int field) {
        return negligible[field];
    }

    boolean hasExtinction() {
        return problem.model().fields().stream()
                .anyMatch(field -> !field.extinctBelow().is(0));
    }

    /** 1 where the field's equation takes nothing from it once it is empty, else 0. */
    Expr staysPositive(int field) {
        return Expr.of(-Double.MIN_NORMAL).apply(Op.LESS, problem.whenEmpty(field));
    }

    /**
     * A step's result, raised to the least that its equation allows.
     *
     * @param atStart binds a model's expression to the state before the step
     */
    Expr raised(int field, Expr result, UnaryOperator<Expr> atStart) {
        if (problem.model().fields().get(field).signed()) {
            return result;
        }
        Expr least = Expr.symbol(problem.name(field)).apply(Op.MIN, Expr.of(SMALLEST));
        return result.apply(Op.MAX, atStart.apply(least.times(staysPositive(field))));
    }

    /**
     * 1 where a step's result has fallen below the model's threshold of extinction, else 0. A value that is rising is
     * spared, or the length of the step would decide whether seed could ever take hold.
     */
    Expr diesOut(int field, Expr result, UnaryOperator<Expr> atStart) {
        Expr threshold = problem.baked(problem.model().fields().get(field).extinctBelow());
        if (threshold.is(0)) {
            return threshold;
        }
        Expr before = Expr.symbol(problem.name(field)).times(FALLEN_TO);
        return result.apply(Op.LESS, atStart.apply(threshold.apply(Op.MIN, before)));
    }
}
