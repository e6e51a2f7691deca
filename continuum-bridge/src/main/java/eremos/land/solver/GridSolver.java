package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Steps all points of a grid together. This class holds what the methods share: memory, transport, threads and budgets. */
abstract sealed class GridSolver implements Solver permits RosenbrockSolver, ExplicitEuler {
    /** Threads share out columns in strips of this many, which is a cache line. */
    private static final int STRIP = 8;

    private static final Expr TINY = Expr.of(1e-20 * NearZeroRules.SMALLEST);

    final GridEquations problem;
    final GridMemory sheet;
    final MemorySlot step;
    final FlowSums flows;
    final NearZeroRules small;

    /** By field, for those that move. */
    final Map<Integer, Transport> transports = new LinkedHashMap<>();

    /** The same fields. */
    final int[] moving;

    /** Null unless some field moves unevenly. */
    final @Nullable CellFaces faces;

    private final ThreadTeam team;
    private final MemorySlot biomassYears;
    private final GridSum meanBiomassYears;
    private @Nullable Kernel biomassCount;
    private boolean backward;

    GridSolver(GridEquations problem, ThreadTeam team) {
        this.problem = problem;
        this.team = team;
        sheet = new GridMemory(problem);
        step = sheet.scalar();
        CellFaces shared = null;
        for (int field = 0; field < problem.fields() && problem.grid().cells() > 1; field++) {
            if (problem.movesByFaces(field)) {
                shared = shared == null ? new CellFaces(sheet) : shared;
                transports.put(field, new FaceTransport(sheet, field, shared, false));
            } else if (!problem.diffusion(field).is(0)) {
                transports.put(field, new UniformDiffusion(sheet, field));
            }
        }
        faces = shared;
        moving = transports.keySet().stream().mapToInt(field -> field).toArray();
        flows = new FlowSums(sheet);
        small = new NearZeroRules(problem);
        biomassYears = sheet.plane();
        meanBiomassYears = new GridSum(sheet);
    }

    @Override
    public final void loadInputs(double[][] inputs, int index) {
        sheet.loadInputs(inputs, index);
        transports.values().forEach(Transport::load);
    }

    @Override
    public final void loadState(double[][] state, int index) {
        sheet.memory();
        eachBand(band -> sheet.load(state, index, sheet.bands.first(band), sheet.bands.end(band)));
    }

    @Override
    public final void save(double[][] state, int index) {
        eachBand(band -> sheet.save(state, index, sheet.bands.first(band), sheet.bands.end(band)));
    }

    @Override
    public final void countBiomassYears(boolean asMean) {
        if (biomassCount == null) {
            KernelBuilder program = new KernelBuilder();
            int field = problem.model().biomass().field();
            Expr ends = program.load(sheet.current.get(field)).plus(program.load(sheet.trial.get(field)));
            Expr inStep = ends.times(program.load(step).times(0.5));
            if (asMean) {
                meanBiomassYears.add(program, inStep);
            } else {
                program.add(biomassYears, inStep);
            }
            biomassCount = program.compile();
        }
    }

    @Override
    public final void moveBiomassYears(double[] target, int index, boolean asMean) {
        if (asMean) {
            target[index] += meanBiomassYears.take() / problem.grid().cells();
            return;
        }
        double[] memory = sheet.memory();
        eachBand(band -> {
            for (int row = sheet.bands.first(band); row < sheet.bands.end(band); row++) {
                int first = sheet.index(biomassYears, row, 0);
                for (int column = 0; column < sheet.columns; column++) {
                    target[row * sheet.columns + column] += memory[first + column];
                    memory[first + column] = 0;
                }
            }
        });
    }

    /** Makes the trial state the present one. */
    final void accept() {
        Kernel count = biomassCount;
        if (count != null) {
            eachBand(band -> sheet.run(count, sheet.bands.first(band), sheet.bands.end(band)));
        }
        sheet.accept();
    }

    /** Takes exactly one step, which the adjoint can then undo. */
    abstract void step(double length, SolverState solverState);

    /** The whole rate of change of a field, given its reaction. */
    final Expr rate(KernelBuilder program, int field, Expr reaction, List<MemorySlot> state) {
        Expr own = sheet.bind(program, reaction.times(problem.inside()), state, 0, 0);
        Transport transport = transports.get(field);
        return transport == null ? own : own.plus(transport.rate(program, state));
    }

    /** The value, or 0 if it is so small that it might become a slow subnormal number. */
    static Expr flushed(Expr value) {
        return value.plus(TINY).minus(TINY);
    }

    /** Stores a step's result as the trial state, once it has been raised to the least that is allowed. */
    final void finish(KernelBuilder program, int field, Expr result, Expr raised) {
        Expr lost = raised.times(small.diesOut(field, raised, sheet.atStart(program)));
        flows.clipped(field).add(program, raised.minus(result));
        flows.addDiedOut(program, field, lost);
        program.store(sheet.trial.get(field), raised.minus(lost));
    }

    final Transport transport(int field) {
        return Objects.requireNonNull(transports.get(field));
    }

    final void fillBorders(List<MemorySlot> state, int firstRow, int endRow) {
        for (int field = 0; moving.length > 0 && field < state.size(); field++) {
            sheet.fillBorder(state.get(field), firstRow, endRow);
        }
    }

    /** Throws if any of these planes, one for each field, holds a value that is not finite. */
    final void requireFinite(List<MemorySlot> planes, double elapsed) {
        for (int field = 0; field < planes.size(); field++) {
            int point = sheet.worstPoint(planes.get(field));
            if (!Double.isFinite(sheet.at(planes.get(field), point))) {
                throw new SolverFailure(problem.name(field), point, elapsed, SolverFailure.NOT_FINITE);
            }
        }
    }

    /** The number of equal steps, none longer than {@code longest}, that fill an interval. */
    static long stepsIn(double years, double longest) {
        return Math.max(1, (long) Math.ceil(years / longest * (1 - 1e-9)));
    }

    /** Shares out the bands. Each pass goes the other way than the one before, and so starts with what is in the cache. */
    final void eachBand(IntConsumer work) {
        backward = !backward;
        team.share(sheet.bands.count(), backward, work);
    }

    /**
     * Two jobs, of which a band gets the second once it and its neighbours have had the first. The second follows one
     * band behind, while that is in the cache. The bands for which it came too soon get it last.
     */
    final void eachBand(IntConsumer first, IntConsumer second) {
        int count = sheet.bands.count();
        AtomicIntegerArray jobsHad = new AtomicIntegerArray(count);
        IntPredicate waits = band -> (problem.grid().periodic() || (band >= 0 && band < count))
                && jobsHad.get(Math.floorMod(band, count)) == 0;
        IntPredicate ready = band -> !waits.test(band - 1) && !waits.test(band) && !waits.test(band + 1);
        IntConsumer secondOnce = band -> {
            if (jobsHad.compareAndSet(band, 1, 2)) {
                second.accept(band);
            }
        };
        IntConsumer leading = band -> {
            try {
                first.accept(band);
            } finally {
                // After a failure, too, no thread may be left waiting.
                jobsHad.set(band, 1);
            }
            int behind = backward ? band + 1 : band - 1;
            if (behind >= 0 && behind < count && ready.test(behind)) {
                secondOnce.accept(behind);
            }
        };
        backward = !backward;
        team.share(count, backward, leading, band -> {
            ThreadTeam.await(() -> ready.test(band));
            secondOnce.accept(band);
        });
    }

    /** Work on the columns from {@code first} to before {@code end}. */
    interface Columns {
        void run(int first, int end);
    }

    /** Shares out the columns among the threads. */
    final void joinBands(Columns work) {
        int parts = Math.min(team.size(), sheet.bands.count());
        int strips = (sheet.columns + STRIP - 1) / STRIP;
        team.share(
                parts,
                false,
                part -> work.run(
                        strips * part / parts * STRIP, Math.min(sheet.columns, strips * (part + 1) / parts * STRIP)));
    }
}
