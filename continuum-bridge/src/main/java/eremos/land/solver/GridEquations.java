package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.ExpressionOptimiser;
import eremos.common.grid.Grid;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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

    /** The names of everything that a solver must be given, in the order in which it takes them. */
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

    Expr symbol(int field) {
        return Expr.symbol(name(field));
    }

    /** Whether the field may be negative. */
    boolean isSigned(int field) {
        return model.fields().get(field).signed();
    }

    /** The first biomass field. It gets the seed, fast fields follow it, and its unit is that of the total. */
    int plants() {
        return model.biomass().first();
    }

    /** The total of the biomass fields. */
    Expr biomass() {
        return model.biomass().sum(this::symbol);
    }

    /** Makes one item for each field, in order. */
    <T> List<T> perField(IntFunction<T> item) {
        return IntStream.range(0, fields()).mapToObj(item).toList();
    }

    /** The field's rate of change, without transport. */
    Expr reaction(int field) {
        return ownRate(field).plus(simplified(added(field)));
    }

    /** That rate where the field itself is zero. */
    Expr whenEmpty(int field) {
        return reaction(field).replace(Map.of(name(field), Expr.of(0)));
    }

    /** The reaction in the form that shares most with {@link #ownLoss}. */
    Expr factoredReaction(int field) {
        return optimiser().factored(reaction(field), name(field));
    }

    private ExpressionOptimiser optimiser() {
        return new ExpressionOptimiser(this::isUniform);
    }

    /** What the simulation adds to the model's own rate. */
    private Expr added(int field) {
        Expr seeded = Expr.symbol(SEED).greaterThan(0);
        Expr added = model.fields().get(field).seedInput().times(seeded);
        if (field == plants()) {
            added = added.plus(Expr.symbol(SEED).times(Expr.symbol(SEED_WEIGHT)))
                    .plus(Expr.symbol(SOWING));
        }
        return model.biomass().includes(field)
                ? added.minus(share(HARVEST, symbol(field))).plus(share(PLANTING, symbol(field)))
                : added;
    }

    private Expr ownRate(int field) {
        return simplified(model.fields().get(field).rate());
    }

    private Expr share(String input, Expr of) {
        return simplified(Expr.symbol(input)).times(of);
    }

    /** The field's own loss rate, per year. It is negative where more of the field makes it grow faster. */
    Expr ownLoss(int field) {
        return NearZeroRules.bounded(derivative(factoredReaction(field), field), model)
                .negated();
    }

    /** The derivative of one field's reaction by another field. */
    Expr jacobian(int field, int by) {
        return NearZeroRules.bounded(derivative(reaction(field), by), model);
    }

    Expr derivative(Expr rate, int by) {
        return optimiser().gathered(rate.derivative(name(by)));
    }

    /** The derivative of a fast field's reaction by the biomass, which an implicit step includes. Otherwise 0. */
    Expr responseToPlants(int field) {
        return fast.all().contains(field) ? jacobian(field, plants()).times(inside()) : Expr.of(0);
    }

    /** The rates that the budgets add up: the biomass's own, harvest, planting, and then the losses of water. */
    List<Expr> flows() {
        Expr ownGain = simplified(
                model.biomass().sum(field -> model.fields().get(field).rate()));
        List<Expr> flows = new ArrayList<>(List.of(ownGain, share(HARVEST, biomass()), share(PLANTING, biomass())));
        model.water().losses().values().forEach(loss -> flows.add(simplified(loss)));
        return flows;
    }

    /** Whether anything moves from one point to another. */
    boolean hasTransport() {
        IntPredicate moves =
                field -> !diffusion(field).is(0) || !downhill(field).is(0);
        return grid.cells() > 1 && IntStream.range(0, fields()).anyMatch(moves);
    }

    /** Whether a field's own loss is treated inside its solves for transport, and not as a separate factor. */
    boolean solvesWithLoss(int field) {
        return grid.cells() > 1 && fast.all().contains(field) && movesByFaces(field);
    }

    Expr diffusion(int field) {
        return simplified(model.fields().get(field).diffusion());
    }

    Expr downhill(int field) {
        return sloped ? simplified(model.fields().get(field).downhill()) : Expr.of(0);
    }

    /** The factor that leaves out the points outside the landscape. */
    Expr inside() {
        return varying.contains(INSIDE) ? Expr.symbol(INSIDE) : Expr.of(1);
    }

    /** Whether a field needs a {@link FaceTransport}, because a {@link UniformDiffusion} cannot describe it. */
    boolean movesByFaces(int field) {
        boolean oblongCells = !diffusion(field).is(0) && grid.cellM() != grid.cellHeightM();
        boolean spreadsFast = fast.spreading().contains(field);
        return !downhill(field).is(0) || oblongCells || spreadsUnevenly(field) || spreadsFast;
    }

    /** Whether its diffusion differs from place to place, or meets the edge of a mask. */
    boolean spreadsUnevenly(int field) {
        boolean uniform = inside().is(1) && diffusion(field).symbols().stream().allMatch(this::isUniform);
        return !diffusion(field).is(0) && !uniform;
    }

    private boolean isUniform(String name) {
        return !varying.contains(name) && !model.fieldNames().contains(name);
    }

    /** The value without its negative part, unless the field may have one. */
    Expr clipped(int field, Expr value) {
        return isSigned(field) ? value : value.max(Expr.of(0));
    }

    /** The expression with negative values of the fields read as zero. They can occur within a step. */
    Expr ofClipped(Expr expr) {
        List<String> names = model.fieldNames();
        return expr.replace(
                symbol -> names.contains(symbol.name()) ? clipped(names.indexOf(symbol.name()), symbol) : symbol);
    }

    /** A model's expression with the constants put in and its like terms gathered, as kernels compute it. */
    Expr simplified(Expr expr) {
        return optimiser().gathered(expr.replace(symbol -> {
            Double value = constants.get(symbol.name());
            return value == null ? symbol : Expr.of(value);
        }));
    }
}
