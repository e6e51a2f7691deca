package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import eremos.land.solver.TransportAdjoint.Stage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Carries the adjoint back through one step, as the exact transpose of that step. Let F be the factor by which each
 * field's own loss damps its rate, S the solves for transport, λ the adjoint after the step, and ' a transposed
 * derivative. The two stages of a {@link RosenbrockStep} are then undone in turn:
 *
 * <pre>
 * k1 = S F f(y)    m = y + h k1 / 2    k2 = S F (f(m) - k1)    y + h (k1 + k2)
 *
 * b2 = S' h λ                       μ = f'(m)' F b2
 * b1 = S' (h λ - F b2 + h μ / 2)    λ + μ + f'(y)' F b1 + F'(y)' (b1 f(y) + b2 (f(m) - k1))
 * </pre>
 *
 * The last term, which holds the model's second derivatives, is what a continuous adjoint lacks. A fast field's rate
 * also holds its response to the plants' source, and its F may come after S and act within it. An Euler step is the
 * first stage alone, without F and S. It all runs after the step, when the trial planes hold y.
 */
final class AdjointStep extends SolverPart {
    /** A value this little below zero was not really clipped: sowing on bare ground must show in the sensitivity. */
    private static final double ROUNDING = -1e-30;

    /** By field, λ. */
    final List<MemorySlot> adjoint = memory.planes();

    // By field: the right sides b, and the weights F b, which are the adjoints of the rates.
    private final List<MemorySlot> sides = memory.planes();
    private final List<MemorySlot> weights = memory.planes();

    /** The cost's derivative by the control, summed over the steps that have been undone. */
    final MemorySlot sensitivity = memory.plane();

    // The states y and m. The midpoint m overwrites the step's result, so that fewer planes must stay in the cache.
    private final List<MemorySlot> before = memory.trial;
    private final List<MemorySlot> middle = memory.current;

    /** For the fields whose F comes after their solves: F² times its adjoint. */
    private final Map<Integer, MemorySlot> byLaterDamping = new LinkedHashMap<>();

    /** By stage, and then by field for those that move. */
    private final List<Map<Integer, TransportAdjoint>> transports = new ArrayList<>();

    private final List<Runnable> phases = new ArrayList<>();
    private final MemorySlot h = solver.step;
    private final String control;

    /** {@code control} names the input whose sensitivity is wanted. */
    AdjointStep(GridSolver forward, String control) {
        super(forward);
        this.control = control;
        if (forward instanceof RosenbrockSolver method) {
            IntStream.range(0, equations.fields())
                    .filter(equations::solvesWithLoss)
                    .forEach(field -> byLaterDamping.put(field, memory.plane()));
            addTransports(field -> planes(method.stages, 0, field));
            addTransports(field -> planes(method.stages, 1, field));
            phases.add(() -> method.undershoots.forEach(undershoot -> undershoot.undoScaling(adjoint)));
            undoResult(method.stages);
            phases.add(() -> method.undershoots.forEach(undershoot -> undershoot.undoClipping(adjoint, sides)));
            phases.add(() -> forward.fillBorders(middle, 0, memory.rows));
            undoSecondStage(method.stages);
            undoFirstStage(method.stages);
        } else {
            addTransports(
                    field -> new Stage(before, sides.get(field), sides.get(field), weights.get(field), Expr.of(1)));
            undoEuler();
        }
    }

    private Stage planes(RosenbrockStep stages, int stage, int field) {
        boolean later = byLaterDamping.containsKey(field);
        MemorySlot increment =
                (later ? stages.sources : stages.increments).get(stage).get(field);
        Expr damping = later ? stages.dampings.get(field) : Expr.of(1);
        return new Stage(stage == 0 ? before : middle, increment, sides.get(field), weights.get(field), damping);
    }

    private void addTransports(IntFunction<Stage> planes) {
        Map<Integer, TransportAdjoint> stage = new LinkedHashMap<>();
        solver.transports.forEach((field, transport) -> stage.put(field, transport.adjoint(planes.apply(field))));
        transports.add(stage);
    }

    /** Must be called once the memory holds new inputs. */
    void load() {
        transports.forEach(stage -> stage.values().forEach(TransportAdjoint::load));
    }

    void run() {
        phases.forEach(Runnable::run);
    }

    /** Adds a phase that stores something for each field in turn. */
    private void eachField(KernelBuilder builder, ObjIntConsumer<KernelBuilder> stores) {
        IntStream.range(0, equations.fields()).forEach(field -> stores.accept(builder, field));
        addPhase(builder);
    }

    private void addPhase(KernelBuilder builder) {
        Kernel kernel = builder.compile();
        phases.add(() -> solver.run(kernel));
    }

    private void undoResult(RosenbrockStep stages) {
        eachField(new KernelBuilder(), (builder, field) -> {
            Expr k1 = stages.increments.get(0).get(field);
            Expr k2 = stages.increments.get(1).get(field);
            undoClipping(builder, field, k1.plus(k2), sides);
            builder.store(middle.get(field), before.get(field).plus(h.times(0.5).times(k1)));
        });
    }

    /** Carries λ back through the clipping and extinction of the result {@code y + h rate}, and stores h λ. */
    private void undoClipping(KernelBuilder builder, int field, Expr rate, List<MemorySlot> timesStep) {
        Expr result = before.get(field).plus(h.times(rate));
        Expr survives = nearZero.diesOut(field, result, before).complement();
        Expr kept = unclipped(field, result, adjoint.get(field)).times(survives);
        builder.store(timesStep.get(field), h.times(kept)).store(adjoint.get(field), kept);
    }

    /** The adjoint of a value, given that of what clipping kept of it. */
    private Expr unclipped(int field, Expr value, Expr ofKept) {
        return equations.isSigned(field) ? ofKept : ofKept.times(value.greaterThan(ROUNDING));
    }

    private void undoSecondStage(RosenbrockStep stages) {
        undoSolves(stages, 1);
        eachField(new KernelBuilder(), (builder, field) -> builder.store(weights.get(field), weight(stages, 1, field)));
        gather(1);
        eachField(new KernelBuilder().add(sensitivity, throughReactions(control, 1)), (builder, field) -> {
            Expr ofMiddle = throughRates(1, field);
            Expr ofFirstIncrement = h.times(adjoint.get(field).plus(ofMiddle.times(0.5)));
            builder.store(sides.get(field), ofFirstIncrement.minus(weights.get(field)));
            builder.store(adjoint.get(field), adjoint.get(field).plus(ofMiddle));
        });
    }

    private void undoFirstStage(RosenbrockStep stages) {
        undoSolves(stages, 0);
        // The adjoints of the fields' own losses overwrite the second stage's sources.
        List<MemorySlot> losses = stages.sources.get(1);
        eachField(new KernelBuilder(), (builder, field) -> {
            Expr weight = weight(stages, 0, field);
            Expr ofFirst = weight.times(stages.sources.get(0).get(field));
            Expr ofSecond = builder.load(weights.get(field)).times(builder.load(losses.get(field)));
            // F = 1 / (1 + γ h max(0, loss)) has the derivative -γ h F² where it is below 1. Weight and source each
            // hold an F.
            Expr damps = stages.dampings.get(field).lessThan(1);
            Expr byLoss = h.times(-stages.reactionGamma(field)).times(damps);
            MemorySlot later = byLaterDamping.get(field);
            builder.store(losses.get(field), (later == null ? ofFirst.plus(ofSecond) : later).times(byLoss));
            builder.store(weights.get(field), weight);
        });
        gather(0);
        Function<String, Expr> throughLosses = by -> weighted(losses, equations::ownLoss, by, 0);
        Expr byControl = throughReactions(control, 0).plus(throughLosses.apply(control));
        eachField(new KernelBuilder().add(sensitivity, byControl), (builder, field) -> {
            builder.add(adjoint.get(field), throughRates(0, field).plus(throughLosses.apply(equations.name(field))));
        });
    }

    /** The adjoint of a field's rate at a stage, once the solves have been undone. */
    private Expr weight(RosenbrockStep stages, int stage, int field) {
        Expr ofSource = sides.get(field);
        if (field == equations.plants()) {
            for (int fast : equations.fast().all()) {
                Expr coupling = weight(stages, stage, fast).times(stages.reactionStep(fast));
                ofSource = ofSource.plus(coupling.times(at(stage, equations.responseToPlants(fast))));
            }
        }
        return byLaterDamping.containsKey(field) ? ofSource : ofSource.times(stages.dampings.get(field));
    }

    private void undoEuler() {
        phases.add(() -> transports.get(0).values().forEach(TransportAdjoint::prepare));
        eachField(new KernelBuilder(), (builder, field) -> {
            Expr reaction = at(0, reaction(field));
            TransportAdjoint transport = transports.get(0).get(field);
            undoClipping(builder, field, transport == null ? reaction : reaction.plus(transport.rate()), weights);
        });
        gather(0);
        addPhase(new KernelBuilder().add(sensitivity, throughReactions(control, 0)));
        eachField(new KernelBuilder(), (builder, field) -> builder.add(adjoint.get(field), throughRates(0, field)));
    }

    private void undoSolves(RosenbrockStep stages, int stage) {
        byLaterDamping.forEach((field, sum) -> {
            Expr side = sides.get(field).times(stages.dampings.get(field));
            Expr own = side.times(stages.increments.get(stage).get(field));
            KernelBuilder builder = new KernelBuilder().store(sum, stage == 1 ? own : own.plus(sum));
            addPhase(builder.store(sides.get(field), side));
        });
        phases.add(() -> transports.get(stage).forEach((field, transport) -> {
            double step = memory.at(h, 0);
            transport.prepare();
            transport.solve(stages.gamma(field) * step, step);
        }));
        byLaterDamping.forEach((field, sum) -> {
            TransportAdjoint transport =
                    Objects.requireNonNull(transports.get(stage).get(field));
            addPhase(new KernelBuilder().add(sum, transport.byDamping().times(stages.dampings.get(field))));
        });
    }

    private void gather(int stage) {
        phases.add(() -> solver.fillBorders(weights, 0, memory.rows));
        transports.get(stage).values().forEach(transport -> phases.add(transport::gather));
    }

    private Expr reaction(int field) {
        return equations.reaction(field).times(equations.inside());
    }

    /** Binds a model's expression to the state of a stage. Reactions see the midpoint without its negative values. */
    private Expr at(int stage, Expr expr) {
        return stage == 0 ? memory.bind(expr, before) : memory.bind(equations.ofClipped(expr), middle);
    }

    /** The cost's derivative by a field at a stage's state, through all the rates that depend on that field. */
    private Expr throughRates(int stage, int field) {
        Expr reactions = throughReactions(equations.name(field), stage);
        Expr sum = stage == 0 ? reactions : unclipped(field, middle.get(field), reactions);
        for (TransportAdjoint transport : transports.get(stage).values()) {
            sum = sum.plus(transport.contributionTo(field));
        }
        return sum;
    }

    /** The cost's derivative by a field or input, through the reactions alone. */
    private Expr throughReactions(String by, int stage) {
        Expr sum = weighted(weights, this::reaction, by, stage);
        if (solver instanceof RosenbrockSolver method) {
            Expr ofPlants = method.stages.sources.get(stage).get(equations.plants());
            for (int fast : equations.fast().all()) {
                Expr coupling = weights.get(fast).times(method.stages.reactionStep(fast));
                sum = sum.plus(coupling.times(derivative(equations.responseToPlants(fast), by, stage))
                        .times(ofPlants));
            }
        }
        return sum;
    }

    /** The sum over the fields of a plane times the derivative of a term. */
    private Expr weighted(List<MemorySlot> planes, IntFunction<Expr> terms, String by, int stage) {
        return Expr.sum(planes.size(), field -> planes.get(field).times(derivative(terms.apply(field), by, stage)));
    }

    private Expr derivative(Expr expr, String by, int stage) {
        return at(stage, equations.simplified(expr.derivative(by)));
    }
}
