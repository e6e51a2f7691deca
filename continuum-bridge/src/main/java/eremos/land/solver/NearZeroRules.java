package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.model.Model;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a model's fields are treated near zero. Water comes back with the rain, however little was left, so a small error
 * in it is harmless. Plants grow back from their own remnant, whose size decides the year of recovery, so they need
 * their relative accuracy at any size.
 */
final class NearZeroRules {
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

    /** See {@link #isFollowed}. At this loss per year, a remnant is at the smallest value within three years. */
    private static final double FASTEST_FOLLOWED = 200;

    /** A derivative that is this many times its usual size at zero is taken for infinite. */
    private static final double STEEP = 1e12;

    /** A field has fallen only if it has lost more than rounding could take. */
    private static final double FALLEN_TO = 1 - 1e-9;

    private final GridEquations problem;
    private final Map<String, Double> usual;
    private final boolean[] regrows;
    private final boolean[] runsOut;
    private final double[] negligible;

    NearZeroRules(GridEquations problem) {
        this.problem = problem;
        Model model = problem.model();
        usual = model.usualValues();
        usual.putAll(problem.constants());
        Set<String> rainFed = rainFed(model);
        regrows = new boolean[problem.fields()];
        runsOut = new boolean[regrows.length];
        negligible = new double[regrows.length];
        for (int index = 0; index < regrows.length; index++) {
            Model.Field field = model.fields().get(index);
            Map<String, Double> empty = new HashMap<>(usual);
            empty.put(field.name(), 0.0);
            double lossAtZero = -valueOf(field.rate().derivative(field.name()), empty);
            runsOut[index] = !field.signed() && lossAtZero > FASTEST_LOSS;
            regrows[index] = !field.signed()
                    && (index == model.biomass().field() || !rainFed.contains(field.name()))
                    && !runsOut[index];
            negligible[index] = negligible(field, usual);
        }
    }

    private static double negligible(Model.Field field, Map<String, Double> usual) {
        // A first value may be far above the one to which the field soon settles.
        double first = usual.getOrDefault(field.name(), 0.0);
        double loss = -valueOf(field.rate().derivative(field.name()), usual);
        double settled = first + valueOf(field.rate(), usual) / loss;
        boolean settles = loss > 0 && loss < FASTEST_LOSS && settled > 0;
        double size = Math.abs(settles ? Math.min(first > 0 ? first : settled, settled) : first);
        return NEGLIGIBLE * (size > 0 && Double.isFinite(size) ? size : NEGLIGIBLE);
    }

    /** What the simulation adds to a model, such as harvest, counts as zero. */
    private static double valueOf(Expr expr, Map<String, Double> values) {
        return expr.evaluate(name -> values.getOrDefault(name, 0.0));
    }

    /**
     * A derivative that stays moderate at zero. That of a root is infinite there, and an implicit step would multiply it by
     * the field's change. So such a field counts as no less than its negligible size.
     */
    static Expr bounded(Expr slope, Model model) {
        return bounded(slope, model, (field, size) -> Expr.of(size));
    }

    /** The same with another least value, which is given by the field's position and its negligible size. */
    static Expr bounded(Expr slope, Model model, BiFunction<Integer, Double, Expr> least) {
        Map<String, Double> usual = model.usualValues();
        Map<String, Double> filled = new HashMap<>(usual);
        model.fieldNames().forEach(name -> filled.compute(name, (key, value) -> nonZero(value)));
        Map<String, Expr> floors = new HashMap<>();
        Set<String> symbols = slope.symbols();
        for (Model.Field field : model.fields()) {
            if (!field.signed() && symbols.contains(field.name())) {
                Map<String, Double> empty = new HashMap<>(filled);
                empty.put(field.name(), 0.0);
                if (!(Math.abs(valueOf(slope, empty)) <= STEEP * (1 + Math.abs(valueOf(slope, filled))))) {
                    floors.put(
                            field.name(),
                            Expr.symbol(field.name())
                                    .apply(
                                            Operator.MAX,
                                            least.apply(model.fields().indexOf(field), negligible(field, usual))));
                }
            }
        }
        return floors.isEmpty() ? slope : slope.replace(floors);
    }

    private static double nonZero(@Nullable Double value) {
        return value == null || value == 0 ? 1 : value;
    }

    /** The rain, and the fields that it would raise from nothing to over their negligible size in a year, directly or through each other. */
    private Set<String> rainFed(Model model) {
        Set<String> fed = new HashSet<>(Set.of(Model.RAIN));
        Map<String, Double> dry = new HashMap<>(usual);
        dry.put(Model.RAIN, 0.0);
        model.fieldNames().forEach(name -> dry.put(name, 0.0));
        Map<String, Double> wet = new HashMap<>(dry);
        wet.put(Model.RAIN, nonZero(usual.get(Model.RAIN)));
        for (int round = 0; round < model.fields().size(); round++) {
            for (Model.Field field : model.fields()) {
                if (valueOf(field.rate(), wet) - valueOf(field.rate(), dry) > negligible(field, usual)
                        && fed.add(field.name())) {
                    wet.put(field.name(), nonZero(usual.get(field.name())));
                }
            }
        }
        return fed;
    }

    /** Whether one regrowing field gains from another, as grazers do from grass, or seed from plants. */
    boolean feedEachOther() {
        for (int field : regrowing()) {
            for (int other : regrowing()) {
                if (other != field && valueOf(problem.slope(field, other), usual) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * 1 where steps that many points share must follow a field, else 0. A remnant that falls very fast is let go, and
     * may end at {@link #SMALLEST}. Cells that die one after another would otherwise keep every step short.
     *
     * @param perHead its rate over its value
     */
    Expr isFollowed(int field, Expr value, Expr perHead) {
        Expr least = perHead.apply(Operator.LESS, Expr.of(-FASTEST_FOLLOWED)).times(negligible[field]);
        return least.plus(Expr.of(2 * SMALLEST)).apply(Operator.LESS, value);
    }

    /** Whether a field grows back from its own remnant. */
    boolean regrows(int field) {
        return regrows[field];
    }

    /** 1 where a field that can reach zero in a finite time is about to, with nothing to refill it. Elsewhere 0. */
    Expr runsOut(int field, Expr step) {
        if (!runsOut[field]) {
            return Expr.of(0);
        }
        Expr value = Expr.symbol(problem.name(field));
        return value.plus(step.times(problem.reaction(field)))
                .apply(Operator.LESS, Expr.of(0))
                .times(value.apply(Operator.LESS, Expr.of(negligible[field])))
                .times(problem.whenEmpty(field).apply(Operator.LESS, Expr.of(Double.MIN_NORMAL)));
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
        return Expr.of(-Double.MIN_NORMAL).apply(Operator.LESS, problem.whenEmpty(field));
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
        Expr least = Expr.symbol(problem.name(field)).apply(Operator.MIN, Expr.of(SMALLEST));
        return result.apply(Operator.MAX, atStart.apply(least.times(staysPositive(field))));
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
        return result.apply(Operator.LESS, atStart.apply(threshold.apply(Operator.MIN, before)));
    }
}
