package eremos.land.model;

import eremos.common.expression.Expr;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The fields that people harvest, and the ground that they cover. Seed and sowing go to the first of them, and the
 * solver counts their total in its unit.
 *
 * @param weights for each of those fields, what one unit of it weighs in t/km²
 * @param cover the share of the ground that plants cover at a point, or null to leave that to the threshold
 * @param coverAbove the total above which a point counts as covered
 */
public record Biomass(
        List<Integer> fields,
        List<Double> weights,
        @Nullable Expr cover,
        double coverAbove) {
    public int first() {
        return fields.get(0);
    }

    /** What one unit of the first field weighs in t/km². */
    public double unitTonnes() {
        return weights.get(0);
    }

    public boolean isOneField() {
        return fields.size() == 1;
    }

    public boolean includes(int field) {
        return fields.contains(field);
    }

    /** What one unit of any field adds to the total, in the first field's unit. */
    public double share(int field) {
        int place = fields.indexOf(field);
        return place < 0 ? 0 : weights.get(place) / unitTonnes();
    }

    /** The total in the first field's unit, from a value for each field of the model. */
    public double total(IntToDoubleFunction values) {
        double total = values.applyAsDouble(first());
        for (int place = 1; place < fields.size(); place++) {
            total += weights.get(place) / unitTonnes() * values.applyAsDouble(fields.get(place));
        }
        return total;
    }

    /** The same total as an expression. */
    public Expr sum(IntFunction<Expr> values) {
        return Expr.sum(fields.size(), place -> values.apply(fields.get(place)).times(share(fields.get(place))));
    }

    /** The total in t/km². */
    public double tonnes(IntToDoubleFunction values) {
        return unitTonnes() * total(values);
    }

    /** A map in t/km², from the maps of the model's fields. */
    public double[] tonnesMap(IntFunction<double[]> maps) {
        double[] tonnes = new double[maps.apply(first()).length];
        for (int place = 0; place < fields.size(); place++) {
            double[] map = maps.apply(fields.get(place));
            double weight = weights.get(place);
            for (int point = 0; point < tonnes.length; point++) {
                tonnes[point] += weight * map[point];
            }
        }
        return tonnes;
    }
}
