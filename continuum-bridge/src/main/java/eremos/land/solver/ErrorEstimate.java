package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures h k2, the gap between a step's result and the first-order one, in three ways:
 *
 * <ul>
 *   <li>Each field's gap is set against the field, as an L2 norm.
 *   <li>The uneven part of the biomass's gap is set against its uneven part, since a pattern grows from that, however
 *       small it is beside the mean.
 *   <li>Where each point is a cell with outcomes of its own, the gap at each point is set against the value there.
 * </ul>
 */
final class ErrorEstimate {
    /** The biomass is multiplied by this before it is squared, so that the smallest remnant does not underflow. */
    private static final double MAGNIFIED = 1e115;

    /** A standard deviation below this share of the mean is held to an absolute error. Rounding blurs a smaller one. */
    private static final double LEAST_SPREAD = 1e-6;

    /** So is one below this many years of an uneven fall of seed, which is itself drawn by chance. */
    private static final double SEED_YEARS = 5;

    /** The worst cell may have this many times the error that is allowed to the whole. */
    private static final double WORST_CELL = 2;

    /** A cell under this many times the negligible size is held to an absolute error here, and left to the {@link GrowthLimit}. */
    private static final double SMALL_CELL = 100;

    private final GridEquations problem;
    private final GridMemory memory;
    private final NearZeroRules small;
    private final int biomass;
    private final List<GridSum> squaredGaps = new ArrayList<>();
    private final List<GridSum> squares = new ArrayList<>();
    private final List<GridSum> worstCells = new ArrayList<>();
    private final MemorySlot seedInput;
    private final int points;
    private final GridSum biomassGap;
    private final GridSum biomassTotal;

    ErrorEstimate(GridSolver owner) {
        problem = owner.problem;
        memory = owner.sheet;
        small = owner.small;
        biomass = problem.model().biomass().field();
        for (int field = 0; field < problem.fields(); field++) {
            squaredGaps.add(new GridSum(memory));
            squares.add(new GridSum(memory));
            worstCells.add(new GridSum(memory));
        }
        seedInput = memory.slotOf(GridEquations.SEED, memory.current);
        points = problem.grid().cellsInside();
        biomassGap = new GridSum(memory);
        biomassTotal = new GridSum(memory);
    }

    /** Makes a kernel add up what is needed of one field's k2 and unclipped result. */
    void sample(KernelBuilder program, int field, Expr k2, Expr result) {
        Expr inside = memory.bind(program, problem.inside(), memory.current, 0, 0);
        double factor = field == biomass ? MAGNIFIED : 1;
        // Without ABS, a constant factor would be squared apart, and a solve's would round otherwise than with no
        // solve.
        Expr gap = k2.times(factor).apply(Operator.ABS);
        Expr size = field == biomass
                ? result.times(factor).apply(Operator.ABS).times(inside)
                : problem.clipped(field, result).times(inside);
        squaredGaps.get(field).add(program, gap.times(gap));
        squares.get(field).add(program, size.times(size));
        if (field == biomass) {
            biomassGap.add(program, k2);
            biomassTotal.add(program, size);
        }
        if (!problem.grid().resolvesPlants()) {
            Expr scale = result.apply(Operator.ABS).plus(Expr.of(SMALL_CELL * small.negligible(field)));
            worstCells.get(field).raise(program, k2.apply(Operator.ABS).over(scale));
        }
    }

    /** A field's relative error in the step just tried, or NaN if it is not finite. Its sums then start again. */
    double take(int field, double length) {
        double factor = field == biomass ? MAGNIFIED : 1;
        double squaredGap = squaredGaps.get(field).take() / points;
        double square = squares.get(field).take() / points;
        boolean relative = field == biomass
                && small.regrows(field)
                && length > NearZeroRules.INSTANT
                && Math.sqrt(square) > factor * NearZeroRules.NEAR_SMALLEST;
        double floor = relative ? 0 : factor * small.negligible(field);
        double error = Math.sqrt(squaredGap / (square + floor * floor));
        if (field == biomass) {
            double meanGap = factor * biomassGap.take() / points;
            double mean = biomassTotal.take() / points;
            double seed = problem.varying().contains(GridEquations.SEED_WEIGHT)
                            && !problem.varying().contains(GridEquations.SEED)
                    ? factor * SEED_YEARS * memory.at(seedInput, 0)
                    : 0;
            double spread = seed * seed
                    + Math.max(0, square - mean * mean)
                    + LEAST_SPREAD * LEAST_SPREAD * square
                    + floor * floor;
            if (problem.grid().resolvesPlants()) {
                error = Math.max(error, Math.sqrt(Math.max(0, squaredGap - meanGap * meanGap) / spread));
            }
        }
        if (!problem.grid().resolvesPlants()) {
            error = Math.max(error, worstCells.get(field).takeLargest() / WORST_CELL);
        }
        return Double.isFinite(square) ? length * error : Double.NaN;
    }
}
