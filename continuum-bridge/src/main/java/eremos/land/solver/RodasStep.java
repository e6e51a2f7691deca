package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.analysis.Eigenvalues;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes one step of RODAS (Hairer and Wanner, Solving Ordinary Differential Equations II) in a row of independent
 * cells, each with its own step length h. It is a Rosenbrock method of fourth order with the exact Jacobian J:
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

    private static final int LAST = A.length - 1;

    /** A growing oscillation may turn by this many radians in a step. */
    private static final double MOST_RADIANS = 1;

    // A step that changes no field by more than the first share is at rest, and one under the second is nearly so.
    private static final double ROUNDING = 1e-13;
    private static final double NEARLY_AT_REST = 0.01;

    /** Each cell's step length, which the caller sets. The results are in the memory's trial planes. */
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

    private final GridMemory memory;
    private final GridEquations equations;
    private final int fields;

    /** The rates of the unknowns: the fields, then the flows, and last the integral of the biomass. */
    private final List<Expr> rates = new ArrayList<>();

    /** U. Each unknown in turn has a row for each stage. */
    private final MemorySlot increments;

    // By field, y and the state of a stage; and by unknown, its change in the step.
    private final MemorySlot start;
    private final MemorySlot stageState;
    private final MemorySlot changes;
    private final MemorySlot inverseStep;

    private final CellMatrices matrices;
    private final Kernel firstStageKernel;

    /** A kernel, and the rows on which it is run. */
    private record Pass(Kernel kernel, int firstRow, int endRow) {}

    /** The work of a step, in order. */
    private final List<Pass> passes = new ArrayList<>();

    RodasStep(GridMemory memory, NearZeroRules nearZero) {
        this.memory = memory;
        equations = memory.equations;
        fields = equations.fields();
        step = memory.rows(1);
        rates.addAll(equations.perField(equations::reaction));
        rates.addAll(equations.flows());
        errors = rows(fields);
        clipped = rows(fields);
        int flowCount = rates.size() - fields;
        rates.add(equations.biomass());
        increments = memory.rows(rates.size() * A.length);
        start = memory.rows(fields);
        stageState = memory.rows(fields);
        changes = memory.rows(rates.size());
        inverseStep = memory.rows(1).onlyRow(0);
        flows = IntStream.range(0, flowCount)
                .mapToObj(flow -> changes.onlyRow(fields + flow))
                .toList();
        biomassYears = changes.onlyRow(rates.size() - 1);
        List<MemorySlot> byStage = IntStream.range(0, rates.size())
                .mapToObj(unknown -> increments.shifted(unknown * A.length, 0))
                .toList();
        firstRates = byStage.subList(0, fields);

        KernelBuilder first = new KernelBuilder();
        Expr diagonal = Expr.of(1 / GAMMA).over(step);
        matrices = new CellMatrices(memory, first, byStage, (row, column) -> {
            Expr jacobian = column < fields ? jacobian(row, column).times(isFree(column)) : Expr.of(0);
            return (row.equals(column) ? diagonal : Expr.of(0)).minus(memory.atStart(jacobian));
        });
        for (int unknown = 0; unknown < rates.size(); unknown++) {
            first.store(byStage.get(unknown), memory.atStart(rates.get(unknown)));
        }
        firstStageKernel = first.compile();
        addPass(startKernel(), 1);
        addPass(firstStageKernel, 1);
        matrices.factoring().forEach(kernel -> addPass(kernel, 1));
        addSolve(0);
        addLaterStages(byStage);
        addPass(
                new KernelBuilder()
                        .store(changes, combined(A[LAST]).plus(ofStage(LAST)))
                        .compile(),
                rates.size());
        addPass(resultKernel(nearZero), 1);
        if (equations.model().checksCorners()) {
            addPass(new CornerError(memory).kernel(step, errors, nearZero), 1);
        }
    }

    /**
     * Java takes long to optimise a long kernel. So these stages share one for the rates, whose row is the stage, and each
     * weighted sum has a short one, whose rows are the unknowns.
     */
    private void addLaterStages(List<MemorySlot> byStage) {
        KernelBuilder builder = new KernelBuilder();
        for (int unknown = 0; unknown < rates.size(); unknown++) {
            builder.store(byStage.get(unknown), rates.get(unknown).replace(this::atStage));
        }
        Kernel rateKernel = builder.compile();
        for (int stage = 1; stage <= LAST; stage++) {
            addPass(
                    new KernelBuilder()
                            .store(stageState, start.plus(combined(A[stage])))
                            .compile(),
                    fields);
            passes.add(new Pass(rateKernel, stage, stage + 1));
            Expr earlierStages = combined(C[stage]).times(inverseStep);
            addPass(new KernelBuilder().add(ofStage(stage), earlierStages).compile(), rates.size());
            addSolve(stage);
        }
    }

    private void addPass(Kernel kernel, int rows) {
        passes.add(new Pass(kernel, 0, rows));
    }

    private void addSolve(int stage) {
        matrices.solving().forEach(kernel -> passes.add(new Pass(kernel, stage, stage + 1)));
    }

    /** Near zero, a root's slope is taken at a quarter of the step's rise, which gives the slope of the chord. */
    private Expr jacobian(int unknown, int by) {
        BiFunction<Integer, Double, Expr> least = (field, negligible) ->
                step.times(equations.reaction(field)).times(0.25).max(Expr.of(1e-12 * negligible));
        return NearZeroRules.bounded(equations.derivative(rates.get(unknown), by), equations.model(), least);
    }

    /** 0 where a field is held at zero against its equation, so that no rate sees it change. Elsewhere 1. */
    private Expr isFree(int field) {
        if (equations.isSigned(field)) {
            return Expr.of(1);
        }
        Expr empty = equations.symbol(field).lessThan(2 * NearZeroRules.SMALLEST);
        return equations.whenEmpty(field).lessThan(0).times(empty).complement();
    }

    private List<MemorySlot> rows(int count) {
        return IntStream.range(0, count).mapToObj(row -> memory.rows(1)).toList();
    }

    /** One stage's U, with a row for each unknown. */
    private MemorySlot ofStage(int stage) {
        return MemorySlot.plane(increments.index(0, stage, 0), A.length * increments.rowStride());
    }

    private Expr combined(double[] weights) {
        return Expr.sum(weights.length, stage -> ofStage(stage).times(weights[stage]));
    }

    /** A field at the state of a stage, without its negative part, or else an input. */
    private Expr atStage(Expr.Symbol symbol) {
        int field = equations.model().fieldNames().indexOf(symbol.name());
        return field < 0
                ? memory.slotOf(symbol.name(), memory.current).onlyRow(0)
                : equations.clipped(field, stageState.onlyRow(field));
    }

    private Kernel startKernel() {
        KernelBuilder builder =
                new KernelBuilder().store(inverseStep, Expr.of(1).over(step));
        for (int field = 0; field < fields; field++) {
            builder.store(start.onlyRow(field), memory.current.get(field));
        }
        return builder.compile();
    }

    private Kernel resultKernel(NearZeroRules nearZero) {
        KernelBuilder builder = new KernelBuilder();

        Expr instant = step.lessThan(NearZeroRules.INSTANT);
        Expr plantsLost = Expr.of(0);
        for (int field = 0; field < fields; field++) {
            Expr before = memory.current.get(field);
            Expr remains = nearZero.runsOut(field, step).complement();
            Expr result = before.plus(changes.onlyRow(field)).times(remains);
            Expr raised = nearZero.raised(field, result);
            Expr lost = raised.times(nearZero.diesOut(field, raised, memory.current));
            plantsLost = plantsLost.plus(lost.times(equations.model().biomass().share(field)));
            Expr gap = ofStage(LAST).onlyRow(field).abs().times(remains);
            Expr size = result.abs();
            if (!equations.isSigned(field)) {
                // Rates do not see negative values, so the estimate misses a step that ends below zero.
                gap = gap.max(result.negated().times(nearZero.staysPositive(field)));
            }
            Expr absolute = nearZero.regrows(field)
                    ? instant.max(nearZero.staysPositive(field).complement())
                            .max(before.max(size).lessThan(2 * NearZeroRules.SMALLEST))
                    : Expr.of(1);
            builder.store(errors.get(field), gap.over(size.plus(absolute.times(nearZero.negligible(field)))));
            builder.store(clipped.get(field), raised.minus(result));
            builder.store(memory.trial.get(field), GridSolver.flushed(raised.minus(lost)));
        }
        return builder.store(flows.get(0), flows.get(0).minus(plantsLost)).compile();
    }

    /** Fills {@link #firstRates} for the first cells of the row. */
    void findRates(int cells) {
        memory.run(firstStageKernel, 0, 1, 0, cells);
    }

    /** Tries a step in the first cells of the row. */
    void attempt(int cells) {
        // The scalar loop would take longer over the last few cells than a vector does, whose spare lanes nobody reads.
        int columns = Math.min(memory.columns, (cells + MemorySlot.PARTS - 1) / MemorySlot.PARTS * MemorySlot.PARTS);
        for (Pass pass : passes) {
            memory.run(pass.kernel(), pass.firstRow(), pass.endRow(), 0, columns);
        }
    }

    /**
     * Whether a cell's step was so long that the method damped something that grows. The estimate misses that while the
     * growth is small. Growth without oscillation shows in the determinant. An oscillation needs the eigenvalues, which
     * are found only where a state that is nearly at rest has stiff negative feedback.
     */
    boolean dampedGrowth(int cell) {
        if (matrices.hasNegativeDeterminant(cell)) {
            return true;
        }
        if (!matrices.hasLoops() || !isNearlyAtRest(cell)) {
            return false;
        }
        double[] array = memory.array();
        double length = array[step.offset() + cell];
        double[][] matrix = matrices.product(fields, cell);
        double diagonal = 1;
        for (int field = 0; field < fields; field++) {
            diagonal *= matrix[field][field] * matrices.inversePivot(field, cell);
        }
        // This is the diagonal's product over the determinant.
        if (diagonal > 1 / (1 + GAMMA * GAMMA * MOST_RADIANS * MOST_RADIANS)) {
            return false;
        }
        return Stream.of(Eigenvalues.of(matrix))
                .map(value -> value.multiply(-length).add(1 / GAMMA))
                .anyMatch(perStep -> perStep.getReal() > 0 && perStep.norm() > MOST_RADIANS);
    }

    private boolean isNearlyAtRest(int cell) {
        double[] array = memory.array();
        double largest = 0;
        for (int field = 0; field < fields && largest < NEARLY_AT_REST; field++) {
            double before = array[memory.current.get(field).offset() + cell];
            double change = Math.abs(array[memory.trial.get(field).offset() + cell] - before);
            largest = change > largest * Math.abs(before) ? change / Math.abs(before) : largest;
        }
        return largest > ROUNDING && largest < NEARLY_AT_REST;
    }
}
