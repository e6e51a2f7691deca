package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import eremos.land.kernel.TridiagonalSweeps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of the two-stage Rosenbrock method ROS2 with its second stage at the midpoint, in increment form, which
 * leaves a steady state exactly as it is:
 *
 * <pre>
 * W k1 = f(y)      W k2 = f(y + h k1 / 2) - k1      y(t + h) = y + h (k1 + k2)
 * </pre>
 *
 * It has second order for any W that is 1 + O(h), so W need only hold what is stiff. Here it is a product of three
 * cheap factors: each field's own loss, its transport along rows, and its transport along columns.
 *
 * <p>{@link FastFields} get more of the true matrix. W holds their response to the plants, or they would lag by a step.
 * Where such a field also moves fast, the product would hold it back and could turn unstable. With L the factor for its
 * loss, its W is then (L - gX) L⁻¹ (L - gY), which is solved as transport whose outflows are divided by L.
 *
 * <p>A stage goes down each band, takes the rates and begins the solves. Once the bands are joined it goes up, ends the
 * solves and updates the state. A band begins its second stage as soon as it can, so a step is three passes over memory.
 */
final class RosenbrockStep {
    /** Fully damps a mode that is stiff in one factor of W. With 0.5 it would persist, unseen by the error estimate. */
    static final double GAMMA = 1 - Math.sqrt(0.5);

    /**
     * Uneven diffusion along rows does not commute with that along columns, so modes turn as well as decay. In the stiff
     * limit, this is the least weight under which none of them can grow.
     */
    private static final double GAMMA_IF_UNEVEN = 0.75;

    /** All that can be done to a block of about this many points is done while it is in the cache. */
    private static final int BLOCK_POINTS = 8192;

    /** An update of more fields would be too long to vectorise, and one that carries a solve cannot be split later. */
    private static final int FIELDS_PER_UPDATE = 4;

    /** By field, k1. Unless the stages are kept, these are the trial planes, which lose it when the stage ends. */
    final List<MemorySlot> first;

    /** By field, k2. */
    final List<MemorySlot> second;

    /** By field, the {@link #damping}. Unless it is needed after the solves, its plane is that of k2. */
    final List<MemorySlot> dampings;

    /** By stage and field, the damped rate that the solves turn into k1 or k2, if the stages are kept. Where the damping comes
     * after the solves, it is what they gave. The adjoint reuses the planes. */
    final List<List<MemorySlot>> sources;

    /** Unless the stages are kept, its planes are those of k2. */
    final NegativeClipping clipping;

    private final GridSolver owner;
    private final GridEquations problem;
    private final GridMemory memory;
    private final @Nullable ErrorEstimate estimate;
    private final boolean kept;
    private final int blockRows;
    private final double[] gammas;
    private final List<Kernel> rates;
    private List<List<Kernel>> updates = List.of();

    /** The fields for whose solves the updates have room. A step that does without a solve gets the same bits. */
    private int[] solved = {};

    /**
     * @param estimate null if the error is not estimated
     * @param kept whether k1, k2 and what they were made of must outlast the step, as the adjoint needs
     */
    RosenbrockStep(GridSolver owner, @Nullable ErrorEstimate estimate, boolean kept) {
        this.owner = owner;
        this.estimate = estimate;
        this.kept = kept;
        problem = owner.problem;
        memory = owner.sheet;
        blockRows = TridiagonalSweeps.BLOCK * Math.max(1, BLOCK_POINTS / (TridiagonalSweeps.BLOCK * memory.columns));
        gammas = new double[problem.fields()];
        Arrays.setAll(
                gammas,
                field -> problem.spreadsUnevenly(field) || problem.solvesWithLoss(field) ? GAMMA_IF_UNEVEN : GAMMA);
        first = kept ? memory.planes() : memory.trial;
        second = memory.planes();
        dampings = IntStream.range(0, problem.fields())
                .mapToObj(field -> kept || problem.solvesWithLoss(field) ? memory.plane() : second.get(field))
                .toList();
        sources = kept ? List.of(memory.planes(), memory.planes()) : List.of();
        clipping = new NegativeClipping(owner, kept ? memory.planes() : second);
        rates = List.of(firstRates(), secondRates());
    }

    /** Gets ready for steps up to this long, under the inputs that are loaded. */
    void allow(double longest) {
        boolean ready = !updates.isEmpty();
        for (int field : owner.moving) {
            ready &= isSolved(field) || !owner.transport(field).needsSolves(longest);
        }
        if (!ready) {
            solved = Arrays.stream(owner.moving)
                    .filter(field -> isSolved(field) || owner.transport(field).needsSolves(longest))
                    .toArray();
            updates = List.of(update(false), update(true));
        }
    }

    /** The weight of a field's transport in W. */
    double gamma(int field) {
        return gammas[field];
    }

    /** The weight of its reaction. */
    double reactionGamma(int field) {
        return problem.solvesWithLoss(field) ? gammas[field] : GAMMA;
    }

    private boolean isSolved(int field) {
        return Arrays.binarySearch(solved, field) >= 0;
    }

    private Kernel firstRates() {
        KernelBuilder program = new KernelBuilder();
        storeSources(
                program,
                0,
                field -> owner.rate(program, field, problem.factoredReaction(field), memory.current),
                field -> damping(program, field));
        return program.compile();
    }

    /** Stores the right side of each field's solves, given by field what W is applied to, and the damping. */
    private void storeSources(KernelBuilder program, int stage, IntFunction<Expr> rates, IntFunction<Expr> damping) {
        List<MemorySlot> state = stage == 0 ? memory.current : memory.trial;
        int plants = problem.model().biomass().field();
        Expr ofPlants = rates.apply(plants).times(damping.apply(plants));
        // The fast fields come first, since they read the plants' damping, which the plants' source overwrites.
        List<Integer> order = IntStream.range(0, problem.fields())
                .boxed()
                .sorted(Comparator.comparing(field -> !problem.fast().all().contains(field)))
                .toList();
        for (int field : order) {
            Expr factor = damping.apply(field);
            Expr response = problem.responseToPlants(field);
            Expr coupling = memory.bind(program, stage == 0 ? response : problem.ofClipped(response), state, 0, 0)
                    .times(program.load(owner.step).times(reactionGamma(field)));
            Expr rate = rates.apply(field).plus(coupling.times(ofPlants));
            boolean dampedLater = problem.solvesWithLoss(field);
            if (owner.transports.containsKey(field)) {
                owner.transport(field).storeShares(program, state, dampedLater ? factor : Expr.of(1));
            }
            Expr source = dampedLater ? rate : rate.times(factor);
            program.store((stage == 0 ? first : second).get(field), source);
            if (kept) {
                program.store(sources.get(stage).get(field), source);
            }
            if (stage == 0) {
                program.store(dampings.get(field), factor);
            }
        }
    }

    /** One over the first factor of W, which is 1 + γ h max(0, loss). So one division serves both stages. */
    private Expr damping(KernelBuilder program, int field) {
        Expr gain = memory.bind(program, problem.ownLoss(field), memory.current, 0, 0)
                .apply(Operator.NEGATE);
        Expr twiceLoss = gain.apply(Operator.ABS).minus(gain);
        // The damping is a half where twiceLoss equals this.
        Expr halving = Expr.of(2 / reactionGamma(field)).over(program.load(owner.step));
        return halving.over(halving.plus(twiceLoss));
    }

    /** It leaves the midpoint in the trial planes. Since that is not clipped, k1 can be had from it again. */
    private void predict(KernelBuilder program, int field) {
        Expr k1 = solution(program, field, 0);
        Expr change = program.load(owner.step).times(0.5).times(k1);
        program.store(
                memory.trial.get(field), program.load(memory.current.get(field)).plus(change));
        if (kept) {
            program.store(first.get(field), k1);
        }
    }

    private Kernel secondRates() {
        KernelBuilder program = new KernelBuilder();
        IntFunction<Expr> rate = field -> {
            Expr k1 = halfChange(program, field).times(Expr.of(2).over(program.load(owner.step)));
            return owner.rate(program, field, problem.ofClipped(problem.reaction(field)), memory.trial)
                    .minus(k1);
        };
        storeSources(program, 1, rate, field -> program.load(dampings.get(field)));
        owner.flows.sample(program, flow -> memory.bind(program, problem.ofClipped(flow), memory.trial, 0, 0));
        return program.compile();
    }

    /** h k1 / 2. */
    private Expr halfChange(KernelBuilder program, int field) {
        return program.load(memory.trial.get(field)).minus(program.load(memory.current.get(field)));
    }

    /** Stores the result as the trial state, and returns it. */
    private Expr conclude(KernelBuilder program, int field) {
        Expr k2 = solution(program, field, 1);
        Expr rest = halfChange(program, field).plus(program.load(owner.step).times(k2));
        Expr result = GridSolver.flushed(program.load(memory.trial.get(field)).plus(rest));
        if (kept) {
            program.store(second.get(field), k2);
        }
        program.store(memory.trial.get(field), result);
        if (estimate != null) {
            estimate.sample(program, field, k2, result);
        }
        return result;
    }

    /** A stage's k1 or k2. */
    private Expr solution(KernelBuilder program, int field, int stage) {
        MemorySlot plane = (stage == 0 ? first : second).get(field);
        Expr solution = isSolved(field) ? owner.transport(field).solution(program, plane) : program.load(plane);
        if (!problem.solvesWithLoss(field)) {
            return solution;
        }
        if (kept) {
            program.store(sources.get(stage).get(field), solution);
        }
        return solution.times(program.load(dampings.get(field)));
    }

    private List<Kernel> update(boolean concludes) {
        List<Kernel> kernels = new ArrayList<>();
        for (int from = 0; from < problem.fields(); from += FIELDS_PER_UPDATE) {
            KernelBuilder program = new KernelBuilder();
            List<Expr> results = new ArrayList<>();
            for (int field = from; field < Math.min(problem.fields(), from + FIELDS_PER_UPDATE); field++) {
                if (concludes) {
                    results.add(conclude(program, field));
                } else {
                    predict(program, field);
                }
            }
            clipping.watch(program, from, results);
            kernels.add(program.compileUpward());
        }
        return kernels;
    }

    /** Begins a step, and leaves the damping in {@link #dampings}. */
    void start(double length) {
        memory.memory()[owner.step.offset()] = length;
        for (int field : solved) {
            owner.transport(field).prepare(gamma(field) * length, length);
        }
        owner.eachBand(band -> begin(0, first, band));
        join(first);
    }

    /** Puts the step's clipped result in the trial state, and says whether it is finite. See {@link NegativeClipping#run}. */
    boolean finish(boolean tiny) {
        owner.eachBand(band -> end(0, band), band -> begin(1, second, band));
        join(second);
        owner.eachBand(band -> end(1, band));
        return clipping.run(tiny);
    }

    private void begin(int stage, List<MemorySlot> planes, int band) {
        for (int row = memory.bands.first(band); row < memory.bands.end(band); row += blockRows) {
            int end = Math.min(memory.bands.end(band), row + blockRows);
            memory.run(rates.get(stage), row, end);
            for (int field : solved) {
                owner.transport(field).begin(planes.get(field), row, end);
            }
        }
    }

    private void join(List<MemorySlot> planes) {
        owner.joinBands((firstColumn, endColumn) -> {
            for (int field : solved) {
                owner.transport(field).join(planes.get(field), firstColumn, endColumn);
            }
        });
    }

    private void end(int stage, int band) {
        for (int end = memory.bands.end(band); end > memory.bands.first(band); end -= blockRows) {
            int row = Math.max(memory.bands.first(band), end - blockRows);
            for (Kernel update : updates.get(stage)) {
                memory.run(update, row, end);
            }
            owner.fillBorders(memory.trial, row, end);
        }
    }

    /**
     * Takes a step again that has failed, and throws at the first value that is not finite. It looks before each solve,
     * which would spread such a value over the whole grid.
     */
    void findFault(double length, double elapsed) {
        memory.run(rates.get(0), 0, memory.rows);
        owner.requireFinite(first, elapsed);
        reachMidpoint(length);
        memory.run(rates.get(1), 0, memory.rows);
        owner.requireFinite(second, elapsed);
        start(length);
        finish(false);
        owner.requireFinite(memory.trial, elapsed);
        reachMidpoint(length);
    }

    private void reachMidpoint(double length) {
        start(length);
        owner.eachBand(band -> end(0, band));
    }
}
