package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The exact transpose of one step, with kernels derived from the model's expressions. Let F be the factor that each
 * field's own loss puts on its rate, S the solves for transport, and λ the adjoint after the step. Then
 * the two {@link RosenbrockStep} are undone in turn:
 *
 * <pre>
 * k1 = S F f(y)    m = y + h k1 / 2    k2 = S F (f(m) - k1)    y + h (k1 + k2)
 *
 * b2 = S' h λ                       μ = f'(m)' F b2
 * b1 = S' (h λ - F b2 + h μ / 2)    λ + μ + f'(y)' F b1 + F'(y)' (b1 f(y) + b2 (f(m) - k1))
 * </pre>
 *
 * The last term, which holds the model's second derivatives, is what a continuous adjoint lacks. A fast field's
 * rate also holds its response to the plants' source, and its F may come after S and act within it. An Euler step is the
 * first stage alone, without F and S. It all runs after the step, when the sheet's trial planes hold y.
 */
final class AdjointStep {
    /** A value this little below zero was not really clipped: sowing on bare ground must show in the slope. */
    private static final double ROUNDING = -1e-30;

    final List<MemorySlot> adjoint;
    final MemorySlot slope;

    private final GridSolver forward;
    private final GridEquations problem;
    private final GridMemory memory;
    private final String control;
    private final List<MemorySlot> before;

    // By field: the right sides b, the weights F b, and the adjoints of the own losses.
    private final List<MemorySlot> sides;
    private final List<MemorySlot> weights;
    private final List<MemorySlot> losses;
    private final List<MemorySlot> middle;

    /** For the fields whose F comes after their solves: F² times its adjoint. */
    private final Map<Integer, MemorySlot> byLaterDamping = new LinkedHashMap<>();

    /** By stage, and then by field for those that move. */
    private final List<Map<Integer, TransportAdjoint>> transports = new ArrayList<>();

    private final List<Runnable> phases = new ArrayList<>();

    AdjointStep(GridSolver forward, String control) {
        this.forward = forward;
        this.control = control;
        problem = forward.problem;
        memory = forward.sheet;
        before = memory.trial;
        adjoint = memory.planes();
        sides = memory.planes();
        weights = memory.planes();
        // These overwrite the second stage's sources, once those have been read.
        losses = forward instanceof RosenbrockSolver method ? method.stages.sources.get(1) : List.of();
        // The step's result is not needed for long, and fewer planes stay in the cache.
        middle = memory.current;
        slope = memory.plane();
        if (forward instanceof RosenbrockSolver method) {
            IntStream.range(0, problem.fields())
                    .filter(problem::solvesWithLoss)
                    .forEach(field -> byLaterDamping.put(field, memory.plane()));
            addTransports(field -> planes(method, 0, field));
            addTransports(field -> planes(method, 1, field));
            undoResult(method);
            undoSecondStage(method);
            undoFirstStage(method);
        } else {
            addTransports(field ->
                    new TransportAdjoint.Stage(before, sides.get(field), sides.get(field), weights.get(field), null));
            undoEuler();
        }
    }

    private TransportAdjoint.Stage planes(RosenbrockSolver method, int stage, int field) {
        boolean later = byLaterDamping.containsKey(field);
        return new TransportAdjoint.Stage(
                stage == 0 ? before : middle,
                (later ? method.stages.sources.get(stage) : increments(method, stage)).get(field),
                sides.get(field),
                weights.get(field),
                later ? method.stages.dampings.get(field) : null);
    }

    private static List<MemorySlot> increments(RosenbrockSolver method, int stage) {
        return stage == 0 ? method.stages.first : method.stages.second;
    }

    private void addTransports(IntFunction<TransportAdjoint.Stage> planesOf) {
        Map<Integer, TransportAdjoint> stage = new LinkedHashMap<>();
        for (int field : forward.transports.keySet()) {
            TransportAdjoint.Stage planes = planesOf.apply(field);
            stage.put(
                    field,
                    problem.movesByFaces(field)
                            ? new FaceTransportAdjoint(memory, field, planes, Objects.requireNonNull(forward.faces))
                            : new UniformDiffusionAdjoint(memory, field, planes));
        }
        transports.add(stage);
    }

    void load() {
        transports.forEach(stage -> stage.values().forEach(TransportAdjoint::load));
    }

    void run() {
        phases.forEach(Runnable::run);
    }

    /** Adds a phase that stores something for each field in turn. */
    private void eachField(ObjIntConsumer<KernelBuilder> stores) {
        addPhase(program -> IntStream.range(0, problem.fields()).forEach(field -> stores.accept(program, field)));
    }

    private void addPhase(Consumer<KernelBuilder> stores) {
        KernelBuilder program = new KernelBuilder();
        stores.accept(program);
        Kernel kernel = program.compile();
        phases.add(
                () -> forward.eachBand(band -> memory.run(kernel, memory.bands.first(band), memory.bands.end(band))));
    }

    private void undoResult(RosenbrockSolver method) {
        UndershootAdjoint repayment = new UndershootAdjoint(method, adjoint, sides);
        phases.add(repayment::beforeClipping);
        eachField((program, field) -> {
            Expr h = program.load(forward.step);
            Expr k1 = program.load(method.stages.first.get(field));
            Expr k2 = program.load(method.stages.second.get(field));
            Expr result = program.load(before.get(field)).plus(h.times(k1.plus(k2)));
            Expr kept = ofResult(program, field, result);
            program.store(sides.get(field), h.times(kept));
            program.store(adjoint.get(field), kept);
            program.store(middle.get(field), midpoint(program, method, field));
        });
        phases.add(repayment::afterClipping);
        phases.add(() -> forward.fillBorders(middle, 0, memory.rows));
    }

    private Expr midpoint(KernelBuilder program, RosenbrockSolver method, int field) {
        Expr change = program.load(forward.step).times(0.5).times(program.load(method.stages.first.get(field)));
        return program.load(before.get(field)).plus(change);
    }

    /** The adjoint of a step's result before it was clipped, or set to zero for having died out. */
    private Expr ofResult(KernelBuilder program, int field, Expr result) {
        Expr diesOut = forward.small.diesOut(field, result, expr -> at(program, 0, expr));
        return unclipped(field, result, program.load(adjoint.get(field)))
                .times(Expr.of(1).minus(diesOut));
    }

    /** The adjoint of a value, given that of what clipping kept of it. */
    private Expr unclipped(int field, Expr value, Expr ofKept) {
        return problem.model().fields().get(field).signed()
                ? ofKept
                : ofKept.times(Expr.of(ROUNDING).apply(Operator.LESS, value));
    }

    private void undoSecondStage(RosenbrockSolver method) {
        solve(method, 1);
        eachField((program, field) -> program.store(weights.get(field), weight(program, method, 1, field)));
        gather(1);
        addPhase(program -> {
            program.add(slope, reactionPull(program, control, 1));
            for (int field = 0; field < problem.fields(); field++) {
                Expr h = program.load(forward.step);
                Expr ofMiddle = pull(program, 1, field);
                Expr after = program.load(adjoint.get(field));
                program.store(
                        sides.get(field),
                        h.times(after.plus(ofMiddle.times(0.5))).minus(program.load(weights.get(field))));
                program.store(adjoint.get(field), after.plus(ofMiddle));
            }
        });
    }

    private void undoFirstStage(RosenbrockSolver method) {
        solve(method, 0);
        eachField((program, field) -> {
            List<List<MemorySlot>> sources = method.stages.sources;
            Expr weight = weight(program, method, 0, field);
            Expr ofFirst = weight.times(program.load(sources.get(0).get(field)));
            Expr ofSecond = program.load(weights.get(field))
                    .times(program.load(sources.get(1).get(field)));
            // F = 1 / (1 + γ h max(0, loss)) has the slope -γ h F² just where it is below 1. Weight and source each
            // hold an F.
            Expr damps = program.load(method.stages.dampings.get(field)).apply(Operator.LESS, Expr.of(1));
            Expr byLoss = program.load(forward.step)
                    .times(-method.stages.reactionGamma(field))
                    .times(damps);
            MemorySlot later = byLaterDamping.get(field);
            program.store(
                    losses.get(field), (later == null ? ofFirst.plus(ofSecond) : program.load(later)).times(byLoss));
            program.store(weights.get(field), weight);
        });
        gather(0);
        addPhase(program -> {
            program.add(slope, reactionPull(program, control, 0).plus(lossPull(program, control)));
            for (int field = 0; field < problem.fields(); field++) {
                program.add(adjoint.get(field), pull(program, 0, field).plus(lossPull(program, problem.name(field))));
            }
        });
    }

    /** The adjoint of a field's rate at a stage, once the solves have been undone. */
    private Expr weight(KernelBuilder program, RosenbrockSolver method, int stage, int field) {
        Expr ofSource = program.load(sides.get(field));
        if (field == problem.model().biomass().field()) {
            for (int other : problem.fast().all()) {
                Expr response = at(program, stage, problem.responseToPlants(other));
                ofSource = ofSource.plus(weight(program, method, stage, other)
                        .times(reactionStep(program, method, other))
                        .times(response));
            }
        }
        return byLaterDamping.containsKey(field)
                ? ofSource
                : ofSource.times(program.load(method.stages.dampings.get(field)));
    }

    /** γ h. */
    private Expr reactionStep(KernelBuilder program, RosenbrockSolver method, int field) {
        return program.load(forward.step).times(method.stages.reactionGamma(field));
    }

    private void undoEuler() {
        phases.add(() -> transports.get(0).values().forEach(TransportAdjoint::prepare));
        eachField((program, field) -> {
            Expr h = program.load(forward.step);
            Expr result = program.load(before.get(field)).plus(h.times(rate(program, field)));
            Expr kept = ofResult(program, field, result);
            program.store(weights.get(field), h.times(kept));
            program.store(adjoint.get(field), kept);
        });
        gather(0);
        addPhase(program -> program.add(slope, reactionPull(program, control, 0)));
        eachField((program, field) -> program.add(adjoint.get(field), pull(program, 0, field)));
    }

    private void solve(RosenbrockSolver method, int stage) {
        byLaterDamping.forEach((field, sum) -> addPhase(program -> {
            Expr side = program.load(sides.get(field)).times(program.load(method.stages.dampings.get(field)));
            Expr own = side.times(program.load(increments(method, stage).get(field)));
            program.store(sum, stage == 1 ? own : own.plus(program.load(sum)));
            program.store(sides.get(field), side);
        }));
        phases.add(() -> {
            double step = memory.at(forward.step, 0);
            transports.get(stage).forEach((field, transport) -> {
                transport.prepare();
                transport.solve(method.stages.gamma(field) * step, step);
            });
        });
        byLaterDamping.forEach((field, sum) -> addPhase(program -> {
            Expr bySolves =
                    Objects.requireNonNull(transports.get(stage).get(field)).byDamping(program);
            program.add(sum, bySolves.times(program.load(method.stages.dampings.get(field))));
        }));
    }

    private void gather(int stage) {
        phases.add(() -> {
            forward.fillBorders(weights, 0, memory.rows);
            transports.get(stage).values().forEach(TransportAdjoint::gather);
        });
    }

    private Expr reaction(int field) {
        return problem.reaction(field).times(problem.inside());
    }

    /** Reactions see the midpoint clipped. Transport moves it as it is. */
    private Expr at(KernelBuilder program, int stage, Expr expr) {
        return stage == 0
                ? memory.bind(program, expr, before, 0, 0)
                : memory.bind(program, problem.ofClipped(expr), middle, 0, 0);
    }

    private Expr rate(KernelBuilder program, int field) {
        Expr reaction = at(program, 0, reaction(field));
        TransportAdjoint transport = transports.get(0).get(field);
        return transport == null ? reaction : reaction.plus(transport.rate(program));
    }

    /** The derivative of the weighted sum of all rates by a field. */
    private Expr pull(KernelBuilder program, int stage, int field) {
        Expr own = reactionPull(program, problem.name(field), stage);
        Expr pull = stage == 0 ? own : unclipped(field, program.load(middle.get(field)), own);
        for (TransportAdjoint transport : transports.get(stage).values()) {
            pull = pull.plus(transport.pull(program, field));
        }
        return pull;
    }

    private Expr reactionPull(KernelBuilder program, String by, int stage) {
        Expr pull = weighted(program, weights, field -> reaction(field).derivative(by), stage);
        if (forward instanceof RosenbrockSolver method) {
            Expr ofPlants = program.load(method.stages
                    .sources
                    .get(stage)
                    .get(problem.model().biomass().field()));
            for (int field : problem.fast().all()) {
                Expr slope = at(
                        program,
                        stage,
                        problem.baked(problem.responseToPlants(field).derivative(by)));
                pull = pull.plus(program.load(weights.get(field))
                        .times(reactionStep(program, method, field))
                        .times(slope)
                        .times(ofPlants));
            }
        }
        return pull;
    }

    private Expr lossPull(KernelBuilder program, String by) {
        return weighted(program, losses, field -> problem.ownLoss(field).derivative(by), 0);
    }

    private Expr weighted(KernelBuilder program, List<MemorySlot> by, IntFunction<Expr> terms, int stage) {
        Expr sum = Expr.of(0);
        for (int field = 0; field < problem.fields(); field++) {
            sum = sum.plus(program.load(by.get(field)).times(at(program, stage, problem.baked(terms.apply(field)))));
        }
        return sum;
    }
}
