package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Finds the longest step that follows the growth and decay of the regrowing fields at each point. It covers what the
 * error estimate cannot see: a disturbance that is still too small to count, and a remnant among living neighbours.
 */
final class GrowthLimit {
    /** A step times the rate at which a field feeds on itself must stay under this. */
    static final double MOST_GAIN = 1;

    // A regrowing field may change by this many times the root of the tolerance in a step, as a share of its own value.
    private static final double CHANGE_IN_CELL = 2;
    private static final double CHANGE_IN_PLOT = 4;

    /** Below this, a field could reach {@link NearZeroRules#SMALLEST} within a few steps. */
    private static final double TINY = 1e-150;

    private final GridSolver owner;
    private final GridMemory memory;
    private final int rowsPerSample;
    private final Kernel kernel;

    /** The steps a year that the most demanding point needs. */
    private final GridSum pace;

    // These count points.
    private final GridSum tiny;
    private final GridSum regrowingFromSmallest;

    /** Few runs need it. */
    private @Nullable Kernel regrowth;

    private boolean sawTiny;

    /** It looks at one row in {@code rowsPerSample}. */
    GrowthLimit(GridSolver owner, double tolerance, int rowsPerSample) {
        this.owner = owner;
        this.rowsPerSample = rowsPerSample;
        memory = owner.sheet;
        pace = new GridSum(memory);
        tiny = new GridSum(memory);
        regrowingFromSmallest = new GridSum(memory);
        GridEquations problem = owner.problem;
        double mostChange = (problem.grid().resolvesPlants() ? CHANGE_IN_PLOT : CHANGE_IN_CELL) * Math.sqrt(tolerance);
        KernelBuilder program = new KernelBuilder();
        Expr fastest = Expr.of(0);
        Expr anyTiny = Expr.of(0);
        for (int field = 0; field < problem.fields(); field++) {
            Expr value = program.load(memory.current.get(field));
            Expr present = above(value, 0);
            anyTiny = anyTiny.plus(present.times(below(value, TINY)));
            if (owner.small.regrows(field)) {
                Expr gain = gain(program, field);
                Expr perHead = perHead(program, field);
                // Where neighbours feed a point, or drain it, the rate tells of them and the gain of the point itself.
                Expr change = gain.apply(Operator.ABS).apply(Operator.MIN, perHead.apply(Operator.ABS));
                Expr followed = owner.small.isFollowed(field, value, perHead);
                Expr own = change.times(1 / mostChange)
                        .times(followed)
                        .apply(Operator.MAX, gain.times(present).times(1 / MOST_GAIN));
                fastest = fastest.is(0) ? own : fastest.apply(Operator.MAX, own);
            }
        }
        pace.raise(program, fastest.times(inside(program)));
        tiny.add(program, anyTiny.times(inside(program)));
        kernel = program.compile();
    }

    private Expr inside(KernelBuilder program) {
        return memory.atStart(program).apply(owner.problem.inside());
    }

    private Expr gain(KernelBuilder program, int field) {
        return memory.atStart(program).apply(owner.problem.ownLoss(field)).apply(Operator.NEGATE);
    }

    private Expr perHead(KernelBuilder program, int field) {
        return owner.rate(program, field, owner.problem.factoredReaction(field), memory.current)
                .over(program.load(memory.current.get(field)).plus(Expr.of(NearZeroRules.SMALLEST)));
    }

    private Kernel compileRegrowth() {
        KernelBuilder program = new KernelBuilder();
        Expr any = Expr.of(0);
        for (int field : owner.small.regrowing()) {
            Expr value = program.load(memory.current.get(field));
            Expr perHead = perHead(program, field);
            Expr byItself = above(perHead, 0)
                    .times(perHead.apply(Operator.LESS, gain(program, field).times(2)));
            any = any.plus(byItself.times(above(value, 0)).times(below(value, NearZeroRules.NEAR_SMALLEST)));
        }
        regrowingFromSmallest.add(program, any.times(inside(program)));
        return program.compile();
    }

    private static Expr above(Expr value, double bound) {
        return Expr.of(bound).apply(Operator.LESS, value);
    }

    private static Expr below(Expr value, double bound) {
        return value.apply(Operator.LESS, Expr.of(bound));
    }

    /** The longest step that is allowed, or the given one if that is shorter. */
    double longest(double wanted, SolverState solverState) {
        run(kernel);
        sawTiny = tiny.take() > 0;
        if (sawTiny) {
            regrowth = regrowth == null ? compileRegrowth() : regrowth;
            run(regrowth);
            if (regrowingFromSmallest.take() > 0) {
                solverState.warnings.add(SolverWarning.REMNANT_TOO_SMALL);
            }
        }
        // A pace that is not a number limits nothing. The step itself reports that fault.
        double needed = pace.takeLargest();
        return needed * wanted > 1 ? Math.max(NearZeroRules.INSTANT, 1 / needed) : wanted;
    }

    private void run(Kernel search) {
        owner.eachBand(band -> {
            int end = memory.bands.end(band);
            int height = rowsPerSample == 1 ? end - memory.bands.first(band) : 1;
            for (int row = memory.bands.first(band); row < end; row += height * rowsPerSample) {
                memory.run(search, row, row + height);
            }
        });
    }

    /** Whether the last search met a value that may soon have to be held at {@link NearZeroRules#SMALLEST}. */
    boolean sawTiny() {
        return sawTiny;
    }
}
