package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.ExpressionOptimiser;
import eremos.common.expression.Operator;
import eremos.common.grid.Grid;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A model's equations on a grid, with the harvest, seed bank and sowing added to them.
 *
 * @param varying the inputs that differ from point to point
 * @param sloped whether fields with a downhill speed move
 * @param constants the inputs that are compiled in as numbers
 */
public record GridEquations(
        Model model, Grid grid, Set<String> varying, Map<String, Double> constants, boolean sloped, FastFields fast) {
    // A model file cannot use these names, since they do not start with a letter.

    /** The share of the biomass taken each year. */
    public static final String HARVEST = "#harvest";

    /** The seed bank's mean yearly input, in the biomass field's unit. */
    public static final String SEED = "#seed";

    /** How much of that mean falls at a point. */
    public static final String SEED_WEIGHT = "#seed_weight";

    /** Yearly sowing, in the biomass field's unit. */
    public static final String SOWING = "#sowing";

    /** The share of the biomass that planting adds each year; below zero it thins. */
    public static final String PLANTING = "#planting";

    /** How the ground falls towards the next point to the east, in metres per metre. */
    public static final String FALL_EAST = "#fall_east";

    public static final String FALL_SOUTH = "#fall_south";

    /** 1 at the points of the landscape, and 0 at those outside it, which never change. */
    public static final String INSIDE = "#inside";

    /** Everything that an integrator must be given, in the order in which it takes them. */
    public static List<String> inputs(Model model) {
        List<String> names = new ArrayList<>(Model.INPUTS);
        names.addAll(List.of(HARVEST, SEED, SEED_WEIGHT, SOWING, PLANTING, FALL_EAST, FALL_SOUTH, INSIDE));
        names.addAll(model.parameters().keySet());
        return List.copyOf(names);
    }

    /** The same equations on another grid. */
    GridEquations on(Grid other) {
        return new GridEquations(model, other, varying, constants, sloped, fast);
    }

    int fields() {
        return model.fields().size();
    }

    String name(int field) {
        return model.fields().get(field).name();
    }

    /** The field's rate of change, without transport. */
    Expr reaction(int field) {
        return ownRate(field).plus(baked(added(field)));
    }

    /** That rate where the field itself is zero. */
    Expr whenEmpty(int field) {
        return reaction(field).replace(Map.of(name(field), Expr.of(0)));
    }

    /** The reaction in the form that shares most with {@link #ownLoss}. */
    Expr factoredReaction(int field) {
        return algebra().factored(reaction(field), name(field));
    }

    private ExpressionOptimiser algebra() {
        return new ExpressionOptimiser(this::isUniform);
    }

    /** What the simulation adds to the model's own rate. */
    private Expr added(int field) {
        Expr seeded = Expr.of(0).apply(Operator.LESS, Expr.symbol(SEED));
        Expr added = model.fields().get(field).seedInput().times(seeded);
        if (field != model.biomass().field()) {
            return added;
        }
        added = added.plus(Expr.symbol(SEED).times(Expr.symbol(SEED_WEIGHT))).plus(Expr.symbol(SOWING));
        return added.minus(harvest()).plus(planting());
    }

    private Expr ownRate(int field) {
        return baked(model.fields().get(field).rate());
    }

    private Expr harvest() {
        return shareOfPlants(HARVEST);
    }

    private Expr planting() {
        return shareOfPlants(PLANTING);
    }

    private Expr shareOfPlants(String input) {
        return baked(Expr.symbol(input)).times(Expr.symbol(name(model.biomass().field())));
    }

    /** How fast a field's own reaction pulls it back; negative where it feeds on itself. */
    Expr ownLoss(int field) {
        return NearZeroRules.bounded(algebra().gathered(factoredReaction(field).derivative(name(field))), model)
                .apply(Operator.NEGATE);
    }

    /** The derivative of one field's reaction by another field. */
    Expr slope(int field, int by) {
        return NearZeroRules.bounded(derivative(reaction(field), by), model);
    }

    Expr derivative(Expr rate, int by) {
        return algebra().gathered(rate.derivative(name(by)));
    }

    /** What W holds of the derivative of a field's reaction by the biomass. */
    Expr responseToPlants(int field) {
        return fast.all().contains(field)
                ? slope(field, model.biomass().field()).times(inside())
                : Expr.of(0);
    }

    /** The rates that the budgets add up: the biomass's own, harvest, planting, and then the losses of water. */
    List<Expr> flows() {
        List<Expr> flows = new ArrayList<>(List.of(ownRate(model.biomass().field()), harvest(), planting()));
        model.water().losses().values().forEach(loss -> flows.add(baked(loss)));
        return flows;
    }

    /** Whether anything moves from one point to another. */
    boolean hasTransport() {
        return grid.cells() > 1
                && IntStream.range(0, fields())
                        .anyMatch(field ->
                                !diffusion(field).is(0) || !downhill(field).is(0));
    }

    /** Whether a field's own loss is a part of its solves, and not a factor of its own. */
    boolean solvesWithLoss(int field) {
        return grid.cells() > 1 && fast.all().contains(field) && movesByFaces(field);
    }

    Expr diffusion(int field) {
        return baked(model.fields().get(field).diffusion());
    }

    Expr downhill(int field) {
        return sloped ? baked(model.fields().get(field).downhill()) : Expr.of(0);
    }

    /** The factor that leaves out the points outside the landscape. */
    Expr inside() {
        return varying.contains(INSIDE) ? Expr.symbol(INSIDE) : Expr.of(1);
    }

    /** Whether a field needs more than the solves for diffusion at one rate on a whole grid of square cells. */
    boolean movesByFaces(int field) {
        boolean stretched = !diffusion(field).is(0) && grid.cellM() != grid.cellHeightM();
        return !downhill(field).is(0)
                || stretched
                || spreadsUnevenly(field)
                || fast.spreading().contains(field);
    }

    /** Whether its diffusion differs from place to place, or meets the edge of a mask. */
    boolean spreadsUnevenly(int field) {
        return !diffusion(field).is(0) && !(inside().is(1) && isUniform(diffusion(field)));
    }

    private boolean isUniform(Expr expr) {
        return expr.symbols().stream().allMatch(this::isUniform);
    }

    private boolean isUniform(String name) {
        return !varying.contains(name) && !model.fieldNames().contains(name);
    }

    /** The value without its negative part, unless the field may have one. */
    Expr clipped(int field, Expr value) {
        return model.fields().get(field).signed() ? value : value.apply(Operator.MAX, Expr.of(0));
    }

    /** The expression for a state that may dip below zero, as one within a step can. */
    Expr ofClipped(Expr expr) {
        List<String> names = model.fieldNames();
        return expr.replace(
                symbol -> names.contains(symbol.name()) ? clipped(names.indexOf(symbol.name()), symbol) : symbol);
    }

    /** A model's expression as kernels compute it. */
    Expr baked(Expr expr) {
        return algebra().gathered(expr.replace(symbol -> {
            Double value = constants.get(symbol.name());
            return value == null ? symbol : Expr.of(value);
        }));
    }
}
