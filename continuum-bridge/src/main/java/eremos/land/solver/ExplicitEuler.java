package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.text.Numbers;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.List;

/** Takes plain Euler steps, as Stella and NetLogo do. It checks for instability, which clipping would hide. */
final class ExplicitEuler extends GridSolver {
    /** A disturbance that decays at rate r grows under Euler steps once r times the step passes this. */
    private static final double STABLE_UP_TO = 2;

    /** Steps that change a remnant by more than this share misjudge its time of recovery by over a twentieth. */
    private static final double MOST_CHANGE = 0.1;

    private static final String TOO_LONG = "cannot be stable with Euler steps of %s years: it needs steps under %s."
            + " Shorten solver.step_years, or use the implicit method by removing the solver key.";

    private final double longest;
    private final Kernel stepKernel;
    private final Kernel stabilityCheck;

    /** By field, what was clipped where only a remnant could bring it back. */
    private final List<GridSum> killed = new ArrayList<>();

    /** By field, counts the remnants that a step changes by too much. */
    private final List<GridSum> misjudged = new ArrayList<>();

    private final List<GridSum> totals = new ArrayList<>();
    private final List<MemorySlot> fastest = new ArrayList<>();

    ExplicitEuler(GridEquations equations, double longest, ThreadTeam team) {
        super(equations, team);
        this.longest = longest;
        KernelBuilder stepping = new KernelBuilder();
        KernelBuilder checking = new KernelBuilder();
        for (int field = 0; field < equations.fields(); field++) {
            Expr rate = memory.atStart(equations.ownLoss(field)).plus(fastestTransport(field));
            fastest.add(memory.rows(1).onlyRow(0));
            totals.add(new GridSum(memory));
            checking.store(memory.trial.get(field), rate);
            checking.store(fastest.get(field), fastest.get(field).max(rate));
            totals.get(field).add(checking, memory.current.get(field));
        }
        flows.sample(stepping, memory::atStart);
        for (int field = 0; field < equations.fields(); field++) {
            Expr now = memory.current.get(field);
            Expr result = now.plus(step.times(rate(field, equations.reaction(field), memory.current)));
            // Unlike a maximum with 0, this keeps minus infinity as a fault that is seen.
            Expr positive = result.plus(result.abs()).times(0.5);
            killed.add(new GridSum(memory));
            misjudged.add(new GridSum(memory));
            if (nearZero.regrows(field)) {
                Expr staysAtZero =
                        memory.atStart(equations.whenEmpty(field)).abs().lessThan(Double.MIN_NORMAL);
                Expr isRemnant = now.lessThan(nearZero.negligible(field)).times(staysAtZero);
                Expr change = memory.atStart(equations.reaction(field)).times(step);
                Expr changesMuch = now.times(MOST_CHANGE).lessThan(change.abs());
                misjudged.get(field).add(checking, isRemnant.times(changesMuch));
                killed.get(field).add(stepping, positive.minus(result).times(staysAtZero));
            }
            storeResult(stepping, field, result, flushed(equations.isSigned(field) ? result : positive));
        }
        stepKernel = stepping.compile();
        stabilityCheck = checking.compile();
    }

    @Override
    public void advance(double years, SolverState solverState, boolean rainChanged) {
        long steps = stepsIn(years, longest);
        double length = years / steps;
        memory.array()[step.offset()] = length;
        // The last interval may have failed, and left its sums behind.
        flows.discard();
        for (long done = 0; done < steps; done++) {
            if (done % 64 == 0) {
                check(length, done * length);
            }
            update(stepKernel);
            accept();
        }
        requireFinite(memory.current, years);
        if (GridSum.takeAny(misjudged)) {
            solverState.warnings.add(SolverWarning.STEPS_TOO_LONG);
        }
        if (GridSum.takeAny(killed)) {
            solverState.warnings.add(SolverWarning.KILLED_BY_EULER_STEP);
        }
        flows.addTo(solverState, length);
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
        memory.run(stabilityCheck);
        double[] array = memory.array();
        int worst = 0;
        double highest = 0;
        boolean finite = true;
        for (int field = 0; field < equations.fields(); field++) {
            finite &= Double.isFinite(totals.get(field).take());
            int first = fastest.get(field).offset();
            for (int i = first; i < first + memory.columns; i++) {
                if (array[i] > highest) {
                    highest = array[i];
                    worst = field;
                }
                array[i] = 0;
            }
        }
        if (!finite) {
            requireFinite(memory.current, elapsed);
        }
        if (highest * length > STABLE_UP_TO && Double.isFinite(highest)) {
            String fault = TOO_LONG.formatted(Numbers.rounded(length, 6), Numbers.rounded(STABLE_UP_TO / highest, 5));
            throw new SolverFailure(equations.name(worst), memory.worstPoint(memory.trial.get(worst)), elapsed, fault);
        }
    }
}
