package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import eremos.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The two-stage Rosenbrock method ROS2 with its second stage at the midpoint, in increment form, which leaves a steady state exactly as it is:
 *
 * <pre>
 * W k1 = f(y)      W k2 = f(y + h k1 / 2) - k1      y(t + h) = y + h (k1 + k2)
 * </pre>
 *
 * It has second order for any W that is 1 + O(h), so W need only hold what is stiff. Here it is a product of three
 * cheap factors: each field's own loss, its transport along rows, and its transport along columns. The gap to the
 * first-order result y + h k1 sets the step.
 */
final class Rosenbrock extends Integrator {
    /** Damps the stiffest modes fully. With 0.5 they persist, and the error estimate cannot see them. */
    static final double GAMMA = 1 - Math.sqrt(0.5);

    /** The estimate is that of the first-order result, and overstates the error of the one that is kept. */
    private static final double ESTIMATE_PER_ERROR = 1.6;

    /**
     * An error that the field's own loss wipes out before the interval ends counts for less, but never for less than
     * this: meanwhile it acts on the other fields.
     */
    private static final double LEAST_WEIGHT = 0.3;

    /** A field this far below its usual size is held to an absolute error. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double USUAL_RAIN_MM = 300;
    private static final double SHORTEST_STEP_YEARS = 1e-11;
    private static final int MOST_STEPS_PER_YEAR = 5_000_000;

    /** All that can be done to a block of about this many points is done while it is in the cache. */
    private static final int BLOCK_POINTS = 2048;

    private final int blockRows;

    private final Method method;
    final List<Slot> first = new ArrayList<>();

    /** Until the second stage, these planes hold the factor that each field's own loss puts on its rate. */
    final List<Slot> second = new ArrayList<>();

    private final List<Slot> squaredErrors = new ArrayList<>();
    private final List<Slot> squares = new ArrayList<>();

    /** By field, the share that the last step took back to repay an undershoot. */
    final double[] repaid;

    private final double[] slowestLosses;
    private final double[] floors;
    private final Kernel[] rates = new Kernel[2];
    private final Kernel[] updates = new Kernel[2];
    private final List<Transport> implicit = new ArrayList<>();
    private int worstField;

    Rosenbrock(Problem problem, Method method, Team team) {
        super(problem, team);
        this.method = method;
        floors = new double[problem.fields()];
        repaid = new double[floors.length];
        slowestLosses = new double[floors.length];
        blockRows = FlowSums.BLOCK_ROWS * Math.max(1, BLOCK_POINTS / (FlowSums.BLOCK_ROWS * sheet.columns));
        for (int field = 0; field < floors.length; field++) {
            first.add(sheet.plane());
            second.add(sheet.plane());

            squaredErrors.add(sheet.perColumn());
            squares.add(sheet.perColumn());
            floors[field] = NEGLIGIBLE * usualSize(problem.model(), field);
        }
        transports.forEach((field, transport) -> transport.solves(List.of(first.get(field), second.get(field))));
        compileStages();
        updates[1] = compileResult();
    }

    private static double usualSize(Model model, int field) {
        Map<String, Double> defaults = model.defaults();
        double size =
                Math.abs(model.fields().get(field).initial().evaluate(n -> defaults.getOrDefault(n, USUAL_RAIN_MM)));
        return size > 0 && Double.isFinite(size) ? size : NEGLIGIBLE;
    }

    private void compileStages() {
        Program one = new Program();
        Program predict = new Program();
        Program two = new Program();
        for (int field = 0; field < floors.length; field++) {
            Expr factor = lossFactor(one, field, sheet.current);
            one.store(first.get(field), rate(one, field, sheet.current).times(factor));
            one.store(second.get(field), factor);

            Expr change = predict.load(step).times(0.5).times(predict.load(first.get(field)));
            predict.store(
                    sheet.trial.get(field),
                    clipped(field, predict.load(sheet.current.get(field)).plus(change)));

            Expr residual = rate(two, field, sheet.trial).minus(two.load(first.get(field)));
            two.store(second.get(field), residual.times(two.load(second.get(field))));
        }

        flows.sample(two, sheet.trial);
        rates[0] = one.compile();
        updates[0] = predict.compile();
        rates[1] = two.compile();
    }

    /** The inverse of the first factor of W. */
    Expr lossFactor(Program program, int field, List<Slot> state) {
        Expr gain = sheet.bind(program, problem.ownLoss(field), state, 0, 0).apply(Op.NEGATE);
        Expr twiceLoss = gain.apply(Op.ABS).minus(gain);
        return Expr.of(1)
                .over(Expr.of(1).plus(program.load(step).times(GAMMA / 2).times(twiceLoss)));
    }

    private Kernel compileResult() {
        Program program = new Program();
        List<Expr> results = new ArrayList<>();
        for (int field = 0; field < floors.length; field++) {
            Expr now = program.load(sheet.current.get(field));
            Expr k1 = program.load(first.get(field));
            Expr k2 = program.load(second.get(field));
            Expr result = now.plus(program.load(step).times(k1.plus(k2)));
            if (method instanceof Method.Adaptive) {
                // The gap to the first-order result is h k2. An unstable step that clipping would hide still shows in
                // it.
                program.add(squaredErrors.get(field), k2.times(k2));
            }
            Expr kept = kept(field, result);
            program.add(
                    squares.get(field),
                    kept.times(kept).times(sheet.bind(program, problem.inside(), sheet.current, 0, 0)));
            results.add(result);
        }
        finish(program, results);
        return program.compile();
    }

    @Override
    public void checkStable(double years) {}

    @Override
    public void advance(double years, Ledger ledger, boolean rainChanged) {
        if (method instanceof Method.Fixed fixed) {
            long steps = stepsIn(years, fixed.stepYears());
            for (long done = 0; done < steps; done++) {
                if (!Double.isFinite(attempt(years / steps, 0))) {
                    throw breakdown(done * years / steps, " A shorter solver.step_years may help.");
                }
                accept(ledger, years / steps);
            }
        } else if (method instanceof Method.Adaptive adaptive) {
            adapt(years, ledger, rainChanged, ESTIMATE_PER_ERROR * adaptive.tolerance());
        }
    }

    private void adapt(double years, Ledger ledger, boolean rainChanged, double allowed) {
        boolean justChanged = rainChanged;
        double wanted = justChanged ? Math.min(ledger.step, 1.5 * ledger.stepAfterChange) : ledger.step;
        double remaining = years;
        for (long attempts = 0; remaining > 0; attempts++) {
            long steps = stepsIn(remaining, wanted);
            double length = remaining / steps;
            double error = attempt(length, remaining - length) / allowed;
            double factor = Double.isNaN(error) ? 0.2 : Math.max(0.2, Math.min(3, 0.9 / Math.sqrt(error)));
            // A step that was cut short to land on the end says little against the one wanted.
            wanted = factor == 3 ? Math.max(wanted, length * factor) : length * factor;
            if (error <= 1) {
                accept(ledger, length);
                remaining = steps == 1 ? 0 : remaining - length;
                ledger.stepAfterChange = justChanged ? wanted : ledger.stepAfterChange;
                justChanged = false;
            } else {
                flows.discard();
                ledger.rejected++;
            }
            if (wanted < Math.min(SHORTEST_STEP_YEARS, remaining)
                    || attempts > 10_000 + MOST_STEPS_PER_YEAR * (years - remaining)) {
                throw breakdown(years - remaining, "");
            }
        }
        ledger.step = wanted;
    }

    private Breakdown breakdown(double elapsed, String advice) {
        requireFinite(first, elapsed);
        requireFinite(sheet.trial, elapsed);
        return new Breakdown(
                problem.name(worstField),
                sheet.worstPoint(first.get(worstField)),
                elapsed,
                "will not stay finite: it grows without bound, or changes too fast for any step to follow. Check its equation and the parameters."
                        + advice);
    }

    private void accept(Ledger ledger, double length) {
        sheet.accept();
        fillBorders(sheet.current);
        flows.book(ledger, length);
        ledger.accepted++;
    }

    /** Puts the result of one step in the trial state, and returns the largest relative error estimate of any field. */
    private double attempt(double length, double yearsAfter) {
        sheet.memory()[step.offset()] = length;
        implicit.clear();
        Arrays.fill(repaid, 0);
        for (Transport transport : transports.values()) {
            if (transport.prepare(GAMMA * length, length)) {
                implicit.add(transport);
            }
        }
        stage(0);
        Arrays.setAll(slowestLosses, field -> slowestLoss(field, length));
        fillBorders(sheet.trial);
        stage(1);
        double worst = 0;
        for (int field = 0; field < floors.length; field++) {
            double size = sheet.drain(squares.get(field)) + problem.grid().cells() * floors[field] * floors[field];
            if (transports.containsKey(field)
                    && flows.clippedSoFar(field)
                            > 1e-15 * Math.sqrt(size * problem.grid().cells())) {
                repayUndershoot(field, length);
            }
            double squaredError = sheet.drain(squaredErrors.get(field));
            double error = Double.isFinite(size) ? length * Math.sqrt(squaredError / size) : Double.NaN;
            error *= Math.max(LEAST_WEIGHT, StrictMath.exp(-slowestLosses[field] * yearsAfter));
            worstField = error > worst || Double.isNaN(error) ? field : worstField;
            worst = Math.max(worst, error);
        }
        return worst;
    }

    /**
     * Implicit transport dips slightly below zero beside a sharp peak. What clipping added there is taken back from all
     * points in proportion, so that transport keeps the field's total. Where the equation itself takes from an empty
     * field, the loss is real, and stays in the budget.
     */
    private void repayUndershoot(int field, double length) {
        Grid grid = problem.grid();
        double undershoot = grid.mean(undershoot(field, length, sheet.current));
        double mean = grid.mean(point -> sheet.at(sheet.trial.get(field), point));
        if (undershoot < mean) {
            repaid[field] = undershoot / mean;
            sheet.scale(sheet.trial.get(field), 1 - repaid[field]);
            flows.unclip(field, undershoot * grid.cellsInside());
        }
    }

    /** By point, how far transport took the step from this state below zero. */
    IntToDoubleFunction undershoot(int field, double length, List<Slot> state) {
        Expr whenEmpty = problem.reaction(field).replace(Map.of(problem.name(field), Expr.of(0)));
        return point -> {
            double k1 = sheet.at(first.get(field), point);
            double gap = length * sheet.at(second.get(field), point);
            double result = sheet.at(state.get(field), point) + length * k1 + gap;
            return result < 0 && sheet.evaluate(whenEmpty, state, point) >= 0 ? -result : 0;
        };
    }

    /** The field's own loss rate where it is lowest, judged from a sample of the points. */
    private double slowestLoss(int field, double length) {
        int points = problem.grid().cells();
        double factor = 0;
        for (int point = 0; point < points; point += 1 + points / 23) {
            factor = Math.max(factor, sheet.at(second.get(field), point));
        }
        return (1 / factor - 1) / (GAMMA * length);
    }

    private void stage(int stage) {
        // One thread can start down the columns as it goes. Several must wait until all rows are done.
        share(sheet.rows, (firstRow, endRow) -> {
            for (int row = firstRow; row < endRow; row += blockRows) {
                int end = Math.min(endRow, row + blockRows);
                sheet.run(rates[stage], row, end, 0, sheet.columns);
                for (Transport transport : implicit) {
                    transport.solveRows(stage, row, end);
                    if (!isShared()) {
                        transport.eliminate(stage, row, end, 0, sheet.columns);
                    }
                }
            }
        });
        share(sheet.columns, (firstColumn, endColumn) -> {
            if (isShared()) {
                implicit.forEach(transport -> transport.eliminate(stage, 0, sheet.rows, firstColumn, endColumn));
            }
            for (int end = sheet.rows; end > 0; end -= blockRows) {
                int row = Math.max(0, end - blockRows);
                for (Transport transport : implicit) {
                    transport.substitute(stage, row, end, firstColumn, endColumn);
                }
                sheet.run(updates[stage], row, end, firstColumn, endColumn);
            }
        });
    }
}
