package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.analysis.Eigenvalues;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One step of RODAS (Hairer and Wanner, Solving Ordinary Differential Equations II) for a row of independent cells, each
 * with a step length of its own. It is a Rosenbrock method of fourth order with the exact Jacobian J:
 *
 * <pre>
 * (1 / γh - J) U[i] = f(y + Σ A[i][j] U[j]) + Σ C[i][j] U[j] / h
 * </pre>
 *
 * The result is the last stage's state plus its U, which is also the estimate of the error. The budgets' flows are
 * integrated as further unknowns, which follow the fields.
 */
final class RodasStep {
    private static final double GAMMA = 0.25;

    private static final double[][] A = {
        {},
        {1.544},
        {0.9466785280815826, 0.2557011698983284},
        {3.314825187068521, 2.896124015972201, 0.9986419139977817},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950},
        {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1}
    };

    private static final double[][] C = {
        {},
        {-5.6688},
        {-2.430093356833875, -0.2063599157091915},
        {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
        {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160},
        {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054}
    };

    private static final Expr STEP = Expr.symbol("#step");
    private static final int LAST = A.length - 1;

    /** A growing oscillation may turn by this many radians in a step. */
    private static final double MOST_TURN = 1;

    // A step that changes no field by more than the first share is at rest, and one under the second is nearly so.
    private static final double ROUNDING = 1e-13;
    private static final double NEARLY_AT_REST = 0.01;

    /** Each cell's step, which the caller sets. The results are in the sheet's trial planes. */
    final MemorySlot step;

    /** By field, the relative error. */
    final List<MemorySlot> errors;

    /** By field, what was added to the result to raise it to the least that is allowed. */
    final List<MemorySlot> clipped;

    /** What each of {@link GridEquations#flows} came to in the step. */
    final List<MemorySlot> flows;

    /** The biomass integrated over the step. */
    final MemorySlot biomassYears;

    /** By field, the rate at the start of the step. It is kept only until the first stage is solved. */
    final List<MemorySlot> firstRates;

    private final GridMemory sheet;
    private final GridEquations problem;
    private final int fields;

    /** Of the fields, of the flows, and last of the integral of the biomass. */
    private final List<Expr> rates = new ArrayList<>();

    /** U, by stage and unknown. */
    private final List<List<MemorySlot>> increments = new ArrayList<>();

    private final CellMatrices matrices;
    private final List<Kernel> stages = new ArrayList<>();
    private final Kernel conclusion;

    RodasStep(GridMemory sheet, NearZeroRules small) {
        this.sheet = sheet;
        problem = sheet.problem;
        fields = problem.fields();
        step = sheet.rows(1);
        IntStream.range(0, fields).forEach(field -> rates.add(problem.reaction(field)));
        rates.addAll(problem.flows());
        errors = rows(fields);
        clipped = rows(fields);
        flows = rows(rates.size() - fields);
        rates.add(Expr.symbol(problem.name(problem.model().biomass().field())));
        biomassYears = sheet.rows(1);
        KernelBuilder first = new KernelBuilder();
        Expr diagonal = Expr.of(1 / GAMMA).over(first.load(step));
        matrices = new CellMatrices(sheet, first, rates.size(), (row, column) -> {
            Expr slope = column < fields ? slope(row, column).times(isFree(column)) : Expr.of(0);
            return (row.equals(column) ? diagonal : Expr.of(0))
                    .minus(atStart(first).apply(slope));
        });
        for (int stage = 0; stage <= LAST; stage++) {
            increments.add(rows(rates.size()));
            stages.add(stage(stage == 0 ? first : new KernelBuilder(), stage));
        }
        firstRates = increments.get(0).subList(0, fields);
        conclusion = conclusion(small);
    }

    /** Binds a model's expressions, which may hold {@link #STEP}, to the state before the step. */
    private UnaryOperator<Expr> atStart(KernelBuilder program) {
        return expr -> expr.replace(symbol -> symbol.equals(STEP)
                ? program.load(step)
                : sheet.atStart(program).apply(symbol));
    }

    /** A root's slope is taken no nearer to zero than a quarter of the step's rise, which makes it the slope of the chord. */
    private Expr slope(int unknown, int by) {
        return NearZeroRules.bounded(
                problem.derivative(rates.get(unknown), by),
                problem.model(),
                (field, negligible) -> STEP.times(problem.reaction(field))
                        .times(0.25)
                        .apply(Operator.MAX, Expr.of(1e-12 * negligible)));
    }

    /** 0 where a field is held at zero against its equation, so that no rate sees it change. Elsewhere 1. */
    private Expr isFree(int field) {
        if (problem.model().fields().get(field).signed()) {
            return Expr.of(1);
        }
        Expr empty = Expr.symbol(problem.name(field)).apply(Operator.LESS, Expr.of(2 * NearZeroRules.SMALLEST));
        return Expr.of(1)
                .minus(problem.whenEmpty(field).apply(Operator.LESS, Expr.of(0)).times(empty));
    }

    private List<MemorySlot> rows(int count) {
        return IntStream.range(0, count).mapToObj(row -> sheet.rows(1)).toList();
    }

    private Expr combined(KernelBuilder program, double[] weights, int unknown) {
        Expr sum = Expr.of(0);
        for (int stage = 0; stage < weights.length; stage++) {
            sum = sum.plus(program.load(increments.get(stage).get(unknown)).times(weights[stage]));
        }
        return sum;
    }

    private Kernel stage(KernelBuilder program, int stage) {
        List<String> names = problem.model().fieldNames();
        List<Expr> state = IntStream.range(0, fields)
                .mapToObj(field -> program.load(sheet.current.get(field)).plus(combined(program, A[stage], field)))
                .toList();
        IntFunction<Expr> seen = field -> stage == 0 ? state.get(field) : problem.clipped(field, state.get(field));
        Expr perStep = Expr.of(1).over(program.load(step));
        for (int unknown = 0; unknown < rates.size(); unknown++) {
            Expr rate = rates.get(unknown)
                    .replace(symbol -> names.contains(symbol.name())
                            ? seen.apply(names.indexOf(symbol.name()))
                            : sheet.atStart(program).apply(symbol));
            program.store(
                    increments.get(stage).get(unknown),
                    rate.plus(combined(program, C[stage], unknown).times(perStep)));
        }
        return program.compile();
    }

    private Expr change(KernelBuilder program, int unknown) {
        return combined(program, A[LAST], unknown)
                .plus(program.load(increments.get(LAST).get(unknown)));
    }

    private Kernel conclusion(NearZeroRules small) {
        KernelBuilder program = new KernelBuilder();
        UnaryOperator<Expr> atStart = atStart(program);
        Expr instant = program.load(step).apply(Operator.LESS, Expr.of(NearZeroRules.INSTANT));
        Expr plantsLost = Expr.of(0);
        for (int field = 0; field < fields; field++) {
            Expr before = program.load(sheet.current.get(field));
            Expr lasts = Expr.of(1).minus(atStart.apply(small.runsOut(field, STEP)));
            Expr result = before.plus(change(program, field)).times(lasts);
            Expr raised = small.raised(field, result, atStart);
            Expr lost = raised.times(small.diesOut(field, raised, atStart));
            plantsLost = field == problem.model().biomass().field() ? lost : plantsLost;
            Expr gap = program.load(increments.get(LAST).get(field))
                    .apply(Operator.ABS)
                    .times(lasts);
            Expr size = result.apply(Operator.ABS);
            if (!problem.model().fields().get(field).signed()) {
                // Rates do not see negative values, so the estimate misses a step that ends below zero.
                gap = gap.apply(
                        Operator.MAX, result.apply(Operator.NEGATE).times(atStart.apply(small.staysPositive(field))));
            }
            Expr absolute = small.regrows(field)
                    ? instant.apply(Operator.MAX, Expr.of(1).minus(atStart.apply(small.staysPositive(field))))
                            .apply(
                                    Operator.MAX,
                                    before.apply(Operator.MAX, size)
                                            .apply(Operator.LESS, Expr.of(2 * NearZeroRules.SMALLEST)))
                    : Expr.of(1);
            program.store(errors.get(field), gap.over(size.plus(absolute.times(small.negligible(field)))));
            program.store(clipped.get(field), raised.minus(result));
            program.store(sheet.trial.get(field), GridSolver.flushed(raised.minus(lost)));
        }
        for (int flow = 0; flow < flows.size(); flow++) {
            program.store(flows.get(flow), change(program, fields + flow).minus(flow == 0 ? plantsLost : Expr.of(0)));
        }
        return program.store(biomassYears, change(program, rates.size() - 1)).compile();
    }

    /** Fills {@link #firstRates} for the first cells of the row. */
    void findRates(int cells) {
        sheet.run(stages.get(0), 0, 1, 0, cells);
    }

    /** Tries a step in the first cells of the row. */
    void attempt(int cells) {
        for (int stage = 0; stage <= LAST; stage++) {
            sheet.run(stages.get(stage), 0, 1, 0, cells);
            if (stage == 0) {
                matrices.factor(cells);
            }
            matrices.solve(increments.get(stage), cells);
        }
        sheet.run(conclusion, 0, 1, 0, cells);
    }

    /**
     * Whether a cell's step was so long that the method damped something that grows. The estimate misses that while the
     * growth is small. Steady growth shows in the determinant. An oscillation needs the eigenvalues, which are found only
     * where a state that is nearly at rest has stiff negative feedback.
     */
    boolean dampedGrowth(int cell) {
        if (matrices.hasNegativeDeterminant(cell)) {
            return true;
        }
        if (!matrices.hasLoops() || !isNearlyAtRest(cell)) {
            return false;
        }
        double[] memory = sheet.memory();
        double length = memory[step.offset() + cell];
        double[][] matrix = matrices.product(fields, cell);
        double diagonal = 1;
        for (int field = 0; field < fields; field++) {
            diagonal *= matrix[field][field] * matrices.inversePivot(field, cell);
        }
        // This is the diagonal's product over the determinant.
        if (diagonal > 1 / (1 + GAMMA * GAMMA * MOST_TURN * MOST_TURN)) {
            return false;
        }
        return Stream.of(Eigenvalues.of(matrix))
                .map(value -> value.multiply(-length).add(1 / GAMMA))
                .anyMatch(perStep -> perStep.getReal() > 0 && perStep.norm() > MOST_TURN);
    }

    private boolean isNearlyAtRest(int cell) {
        double[] memory = sheet.memory();
        double largest = 0;
        for (int field = 0; field < fields; field++) {
            double before = memory[sheet.current.get(field).offset() + cell];
            double change = Math.abs(memory[sheet.trial.get(field).offset() + cell] - before);
            largest = change > largest * Math.abs(before) ? change / Math.abs(before) : largest;
        }
        return largest > ROUNDING && largest < NEARLY_AT_REST;
    }
}
