package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Steps one grid through time. This class holds what the methods share: memory, transport, threads and budgets. */
public abstract sealed class Integrator permits Rosenbrock, ExplicitEuler {
    /** Below this, waking another thread costs more than it saves. */
    private static final int POINTS_PER_THREAD = 16_384;

    /** Also a multiple of every vector's length, and of a cache line. */
    private static final int STRIP = FlowSums.BLOCK_ROWS;

    /** Adding and subtracting this turns far smaller values into 0, before they become slow subnormal numbers. */
    private static final Expr TINY = Expr.of(1e-100);

    static final String NOT_FINITE = "is no longer a finite number. Look in its equation for a division by zero, or a"
            + " root or logarithm of a negative number, and check the parameters.";

    final Problem problem;
    final Sheet sheet;
    final Slot step;
    final FlowSums flows;

    /** By field, for those that move. */
    final Map<Integer, Transport> transports = new LinkedHashMap<>();

    private final Team team;
    private final int pieces;

    Integrator(Problem problem, Team team) {
        this.problem = problem;
        this.team = team;
        sheet = new Sheet(problem);
        step = sheet.scalar();
        pieces = Math.max(1, Math.min(team.size(), problem.grid().cells() / POINTS_PER_THREAD));
        Faces faces = null;
        for (int field = 0; field < problem.fields() && problem.grid().cells() > 1; field++) {
            if (problem.movesUnevenly(field)) {
                faces = faces == null ? new Faces(sheet) : faces;
                transports.put(field, new FaceTransport(sheet, field, faces, false));
            } else if (!problem.diffusion(field).is(0)) {
                transports.put(field, new EvenDiffusion(sheet, field));
            }
        }
        flows = new FlowSums(sheet);
    }

    public static Integrator of(Problem problem, Method method, Team team) {
        return method instanceof Method.Euler euler
                ? new ExplicitEuler(problem, euler.stepYears(), team)
                : new Rosenbrock(problem, method, team);
    }

    /**
     * Takes in one grid.
     *
     * @param state by field, the points of one or more grids in a row
     * @param inputs in the order of {@link Problem#inputs}: a varying input has a value for each point, and any other
     *     has one for each grid, or one for all
     * @param index which of the grids
     */
    public final void load(double[][] state, double[][] inputs, int index) {
        sheet.loadInputs(inputs, index);
        share(sheet.rows, (first, end) -> sheet.loadRows(state, index, first, end));
        sheet.current.forEach(sheet::fillBorder);
        transports.values().forEach(Transport::load);
    }

    public final void save(double[][] state, int index) {
        share(sheet.rows, (first, end) -> sheet.save(state, index, first, end));
    }

    /** Steps the loaded grid through exactly this many years, with its inputs held. */
    public abstract void advance(double years, Ledger ledger, boolean rainChanged);

    /** Throws a {@link Breakdown} if the method cannot be stable on the loaded grid. */
    public abstract void checkStable(double years);

    /** The whole rate of change of a field. */
    final Expr rate(Program program, int field, List<Slot> state) {
        Expr reaction = sheet.bind(program, problem.reaction(field).times(problem.inside()), state, 0, 0);
        Transport transport = transports.get(field);
        return transport == null ? reaction : reaction.plus(transport.rate(program, state));
    }

    /** The value without its negative part, unless the field may have one. */
    final Expr clipped(int field, Expr value) {
        // This is max(0, value), but cheaper on vector lanes.
        return problem.model().fields().get(field).signed()
                ? value
                : value.plus(value.apply(Op.ABS)).times(0.5);
    }

    /** What is kept of a step's result. */
    final Expr kept(int field, Expr result) {
        return clipped(field, result).plus(TINY).minus(TINY);
    }

    /** Stores a step's results as the trial state. The kernel must go down whole columns. */
    final void finish(Program program, List<Expr> results) {
        List<Expr> added = new ArrayList<>();
        for (int field = 0; field < results.size(); field++) {
            Expr kept = kept(field, results.get(field));
            program.store(sheet.trial.get(field), kept);
            added.add(kept.minus(results.get(field)));
        }
        flows.clipped(program, added);
    }

    final void fillBorders(List<Slot> state) {
        if (!transports.isEmpty()) {
            state.forEach(sheet::fillBorder);
        }
    }

    /** Throws if any of these planes, one for each field, holds a value that is not finite. */
    final void requireFinite(List<Slot> planes, double elapsed) {
        for (int field = 0; field < planes.size(); field++) {
            int point = sheet.worstPoint(planes.get(field));
            if (!Double.isFinite(sheet.at(planes.get(field), point))) {
                throw new Breakdown(problem.name(field), point, elapsed, NOT_FINITE);
            }
        }
    }

    /** The number of equal steps, none longer than {@code longest}, that fill an interval. */
    static long stepsIn(double years, double longest) {
        return Math.max(1, (long) Math.ceil(years / longest * (1 - 1e-9)));
    }

    /** Work on rows or columns from {@code first} to before {@code end}. */
    interface Span {
        void run(int first, int end);
    }

    final boolean isShared() {
        return pieces > 1;
    }

    /** Shares out rows or columns among the threads. */
    final void share(int count, Span span) {
        if (pieces == 1) {
            span.run(0, count);
            return;
        }
        int strips = (count + STRIP - 1) / STRIP;
        team.run(pieces, (worker, piece) -> {
            int first = strips * piece / pieces * STRIP;
            int end = Math.min(count, strips * (piece + 1) / pieces * STRIP);
            if (first < end) {
                span.run(first, end);
            }
        });
    }
}
