package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.common.text.Numbers;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Plain Euler steps, as in Stella and NetLogo. Clipping at zero would hide an instability, so it checks for one. */
final class ExplicitEuler extends GridSolver {
    /** A disturbance that decays at rate r grows under Euler steps once r times the step passes this. */
    private static final double STABLE_UP_TO = 2;

    /** Steps that change a remnant by more than this share put its recovery out by over a twentieth. */
    private static final double MOST_CHANGE = 0.1;

    private final double longest;
    private final Kernel update;
    private final Kernel damping;

    /** By field, what was clipped where only a remnant could bring it back. */
    private final List<GridSum> killed = new ArrayList<>();

    /** By field, counts the remnants that a step changes by too much. */
    private final List<GridSum> misjudged = new ArrayList<>();

    private final List<GridSum> totals = new ArrayList<>();
    private final List<MemorySlot> fastest = new ArrayList<>();

    ExplicitEuler(GridEquations problem, double longest, ThreadTeam team) {
        super(problem, team);
        this.longest = longest;
        KernelBuilder stepping = new KernelBuilder();
        KernelBuilder checking = new KernelBuilder();
        List<Expr> now = sheet.current.stream().map(stepping::load).toList();
        List<Expr> results = new ArrayList<>();
        for (int field = 0; field < problem.fields(); field++) {
            results.add(now.get(field)
                    .plus(stepping.load(step).times(rate(stepping, field, problem.reaction(field), sheet.current))));
            Expr rate = sheet.bind(checking, problem.ownLoss(field), sheet.current, 0, 0);
            Transport transport = transports.get(field);
            rate = transport == null ? rate : rate.plus(transport.fastest(checking, sheet.current));
            fastest.add(MemorySlot.plane(sheet.rows(1).offset(), 0));
            totals.add(new GridSum(sheet));
            checking.store(sheet.trial.get(field), rate);
            checking.store(fastest.get(field), checking.load(fastest.get(field)).apply(Operator.MAX, rate));
            totals.get(field).add(checking, checking.load(sheet.current.get(field)));
        }
        flows.sample(stepping, flow -> sheet.bind(stepping, flow, sheet.current, 0, 0));
        for (int field = 0; field < results.size(); field++) {
            Expr result = results.get(field);
            // Unlike a maximum with 0, this leaves minus infinity a fault that is seen.
            Expr positive = result.plus(result.apply(Operator.ABS)).times(0.5);
            killed.add(new GridSum(sheet));
            misjudged.add(new GridSum(sheet));
            if (small.regrows(field)) {
                misjudged
                        .get(field)
                        .add(
                                checking,
                                sheet.atStart(checking).apply(isRemnant(field)).times(changesMuch(checking, field)));
                killed.get(field)
                        .add(
                                stepping,
                                positive.minus(result)
                                        .times(sheet.atStart(stepping).apply(staysAtZero(field))));
            }
            finish(
                    stepping,
                    field,
                    result,
                    flushed(problem.model().fields().get(field).signed() ? result : positive));
        }
        update = stepping.compile();
        damping = checking.compile();
    }

    /** 1 where the field's equation leaves it at zero once it is there, else 0. */
    private Expr staysAtZero(int field) {
        return problem.whenEmpty(field).apply(Operator.ABS).apply(Operator.LESS, Expr.of(Double.MIN_NORMAL));
    }

    private Expr isRemnant(int field) {
        return Expr.symbol(problem.name(field))
                .apply(Operator.LESS, Expr.of(small.negligible(field)))
                .times(staysAtZero(field));
    }

    private Expr changesMuch(KernelBuilder program, int field) {
        Expr change = sheet.atStart(program).apply(problem.reaction(field)).times(program.load(step));
        return program.load(sheet.current.get(field))
                .times(MOST_CHANGE)
                .apply(Operator.LESS, change.apply(Operator.ABS));
    }

    @Override
    public void advance(double years, SolverState solverState, boolean rainChanged) {
        long steps = stepsIn(years, longest);
        double length = years / steps;
        sheet.memory()[step.offset()] = length;
        // The last interval may have broken down.
        flows.discard();
        for (long done = 0; done < steps; done++) {
            if (done % 64 == 0) {
                check(length, done * length);
            }
            eachBand(band -> {
                sheet.run(update, sheet.bands.first(band), sheet.bands.end(band));
                fillBorders(sheet.trial, sheet.bands.first(band), sheet.bands.end(band));
            });
            accept();
        }
        requireFinite(sheet.current, years);
        if (GridSum.takeAny(misjudged)) {
            solverState.warnings.add(SolverWarning.STEPS_TOO_LONG);
        }
        if (GridSum.takeAny(killed)) {
            solverState.warnings.add(SolverWarning.KILLED_BY_EULER_STEP);
        }
        flows.book(solverState, length);
        solverState.accepted += steps;
    }

    @Override
    void step(double length, SolverState solverState) {
        advance(length, solverState, false);
    }

    @Override
    public void checkStable(double years) {
        check(years / stepsIn(years, longest), 0);
    }

    private void check(double length, double elapsed) {
        sheet.run(damping, 0, sheet.rows);
        int worst = 0;
        double highest = 0;
        boolean finite = true;
        for (int field = 0; field < problem.fields(); field++) {
            finite &= Double.isFinite(totals.get(field).take());
            for (int column = 0; column < sheet.columns; column++) {
                if (sheet.at(fastest.get(field), column) > highest) {
                    highest = sheet.at(fastest.get(field), column);
                    worst = field;
                }
            }
            Arrays.fill(
                    sheet.memory(),
                    fastest.get(field).offset(),
                    fastest.get(field).offset() + sheet.columns,
                    0);
        }
        if (!finite) {
            requireFinite(sheet.current, elapsed);
        }
        if (highest * length > STABLE_UP_TO && Double.isFinite(highest)) {
            throw new SolverFailure(
                    problem.name(worst),
                    sheet.worstPoint(sheet.trial.get(worst)),
                    elapsed,
                    "cannot be stable with Euler steps of " + Numbers.rounded(length, 6)
                            + " years: it needs steps under "
                            + Numbers.rounded(STABLE_UP_TO / highest, 5) + ". Shorten solver.step_years, or use the"
                            + " implicit method by removing the solver key.");
        }
    }
}
