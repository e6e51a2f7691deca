package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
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

    /** Below this, a field could reach {@link SmallValues#SMALLEST} within a few steps. */
    private static final double TINY = 1e-150;

    private final Integrator owner;
    private final Sheet sheet;
    private final int rowsPerSample;
    private final Kernel kernel;

    /** The steps a year that the most demanding point needs. */
    private final Sum pace;

    // These count points.
    private final Sum tiny;
    private final Sum regrowingFromSmallest;

    /** Few runs need it. */
    private @Nullable Kernel regrowth;

    private boolean sawTiny;

    /** It looks at one row in {@code rowsPerSample}. */
    GrowthLimit(Integrator owner, double tolerance, int rowsPerSample) {
        this.owner = owner;
        this.rowsPerSample = rowsPerSample;
        sheet = owner.sheet;
        pace = new Sum(sheet);
        tiny = new Sum(sheet);
        regrowingFromSmallest = new Sum(sheet);
        Problem problem = owner.problem;
        double mostChange = (problem.grid().resolvesPlants() ? CHANGE_IN_PLOT : CHANGE_IN_CELL) * Math.sqrt(tolerance);
        Program program = new Program();
        Expr fastest = Expr.of(0);
        Expr anyTiny = Expr.of(0);
        for (int field = 0; field < problem.fields(); field++) {
            Expr value = program.load(sheet.current.get(field));
            Expr present = above(value, 0);
            anyTiny = anyTiny.plus(present.times(below(value, TINY)));
            if (owner.small.regrows(field)) {
                Expr gain = gain(program, field);
                Expr perHead = perHead(program, field);
                // Where neighbours feed a point, or drain it, the rate tells of them and the gain of the point itself.
                Expr change = gain.apply(Op.ABS).apply(Op.MIN, perHead.apply(Op.ABS));
                Expr followed = owner.small.isFollowed(field, value, perHead);
                Expr own = change.times(1 / mostChange)
                        .times(followed)
                        .apply(Op.MAX, gain.times(present).times(1 / MOST_GAIN));
                fastest = fastest.is(0) ? own : fastest.apply(Op.MAX, own);
            }
        }
        pace.raise(program, fastest.times(inside(program)));
        tiny.add(program, anyTiny.times(inside(program)));
        kernel = program.compile();
    }

    private Expr inside(Program program) {
        return sheet.atStart(program).apply(owner.problem.inside());
    }

    private Expr gain(Program program, int field) {
        return sheet.atStart(program).apply(owner.problem.ownLoss(field)).apply(Op.NEGATE);
    }

    private Expr perHead(Program program, int field) {
        return owner.rate(program, field, owner.problem.factoredReaction(field), sheet.current)
                .over(program.load(sheet.current.get(field)).plus(Expr.of(SmallValues.SMALLEST)));
    }

    private Kernel compileRegrowth() {
        Program program = new Program();
        Expr any = Expr.of(0);
        for (int field : owner.small.regrowing()) {
            Expr value = program.load(sheet.current.get(field));
            Expr perHead = perHead(program, field);
            Expr byItself = above(perHead, 0)
                    .times(perHead.apply(Op.LESS, gain(program, field).times(2)));
            any = any.plus(byItself.times(above(value, 0)).times(below(value, SmallValues.NEAR_SMALLEST)));
        }
        regrowingFromSmallest.add(program, any.times(inside(program)));
        return program.compile();
    }

    private static Expr above(Expr value, double bound) {
        return Expr.of(bound).apply(Op.LESS, value);
    }

    private static Expr below(Expr value, double bound) {
        return value.apply(Op.LESS, Expr.of(bound));
    }

    /** The longest step that is allowed, or the given one if that is shorter. */
    double longest(double wanted, Ledger ledger) {
        run(kernel);
        sawTiny = tiny.take() > 0;
        if (sawTiny) {
            regrowth = regrowth == null ? compileRegrowth() : regrowth;
            run(regrowth);
            if (regrowingFromSmallest.take() > 0) {
                ledger.warnings.add(SolverWarning.REMNANT_TOO_SMALL);
            }
        }
        // A pace that is not a number limits nothing. The step itself reports that fault.
        double needed = pace.takeLargest();
        return needed * wanted > 1 ? Math.max(SmallValues.INSTANT, 1 / needed) : wanted;
    }

    private void run(Kernel search) {
        owner.eachBand(band -> {
            int end = sheet.bands.end(band);
            int height = rowsPerSample == 1 ? end - sheet.bands.first(band) : 1;
            for (int row = sheet.bands.first(band); row < end; row += height * rowsPerSample) {
                sheet.run(search, row, row + height);
            }
        });
    }

    /** Whether the last search met a value that may soon have to be held at {@link SmallValues#SMALLEST}. */
    boolean sawTiny() {
        return sawTiny;
    }
}
