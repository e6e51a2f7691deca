package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.grid.Grid;
import eremos.land.model.Model;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * The fields that settle within weeks, and so follow the plants. {@link RosenbrockStep} does more for them, which lets steps be
 * long. A field that is missed here costs steps, and not accuracy.
 *
 * @param all those whose own loss is fast at the model's usual values
 * @param spreading those of them whose diffusion is faster still
 */
public record FastFields(Set<Integer> all, Set<Integer> spreading) {
    private static final double FAST_LOSS_PER_YEAR = 20;

    /** Diffusion counts if it evens out neighbouring points this many times as fast as the loss acts. */
    private static final double SPREAD_PER_LOSS = 4;

    /** Judges them under these values of the model's parameters. */
    public static FastFields of(Model model, Grid grid, ToDoubleFunction<String> parameters) {
        Map<String, Double> usual = new HashMap<>(model.usualValues());
        model.parameters().keySet().forEach(name -> usual.put(name, parameters.applyAsDouble(name)));
        ToDoubleFunction<Expr> valueOf = expr -> expr.evaluate(name -> usual.getOrDefault(name, Double.NaN));
        FastFields fast = new FastFields(new TreeSet<>(), new TreeSet<>());
        for (int index = 0; index < model.fields().size(); index++) {
            Model.Field field = model.fields().get(index);
            double loss = -valueOf.applyAsDouble(field.rate().derivative(field.name()));
            if (index != model.biomass().field() && loss >= FAST_LOSS_PER_YEAR) {
                fast.all.add(index);
                double spread = valueOf.applyAsDouble(field.diffusion()) * grid.fastestMode();
                if (spread >= SPREAD_PER_LOSS * loss) {
                    fast.spreading.add(index);
                }
            }
        }
        return fast;
    }
}
