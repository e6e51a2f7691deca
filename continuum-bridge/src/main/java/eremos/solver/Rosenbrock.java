package eremos.solver;

import eremos.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The implicit method: it chooses the lengths of the steps that {@link Stages} takes. The gap to the first-order result
 * y + h k1, which is h k2, sets them. An unstable step that clipping would hide still shows in it.
 */
final class Rosenbrock extends Integrator {
    /** The estimate is that of the first-order result, and overstates the error of the one that is kept. */
    private static final double ESTIMATE_PER_ERROR = 1.6;

    /**
     * An error that the field's own loss wipes out before the interval ends counts for less, but never for less than
     * this: meanwhile it acts on the other fields.
     */
    private static final double LEAST_WEIGHT = 0.3;

    /** A field this far below its usual size is held to an absolute error. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double SHORTEST_STEP_YEARS = 1e-11;
    private static final int MOST_STEPS_PER_YEAR = 5_000_000;
    private static final int SAMPLES = 23;

    final Stages stages;

    /** By field, for those that move. */
    final Map<Integer, Undershoot> undershoots = new LinkedHashMap<>();

    private final Method method;
    private final double[] weights;
    private final double[] floors;

    /** Where some points lie within a plane. */
    private final int[] samples;

    private int worstField;

    Rosenbrock(Problem problem, Method method, Team team, boolean keepsStages) {
        super(problem, team);
        this.method = method;
        stages = new Stages(this, method instanceof Method.Adaptive, keepsStages);
        for (int field : moving) {
            undershoots.put(field, new Undershoot(this, field, stages.clipping.unclipped.get(field)));
        }
        weights = new double[problem.fields()];
        floors = IntStream.range(0, weights.length)
                .mapToDouble(field -> NEGLIGIBLE * usualSize(problem.model(), field))
                .toArray();
        int points = problem.grid().cells();
        samples = IntStream.iterate(0, point -> point < points, point -> point + 1 + points / SAMPLES)
                .map(sheet::distance)
                .toArray();
    }

    private static double usualSize(Model model, int field) {
        double size = Math.abs(
                model.usualValues().getOrDefault(model.fields().get(field).name(), 0.0));
        return size > 0 && Double.isFinite(size) ? size : NEGLIGIBLE;
    }

    @Override
    public void checkStable(double years) {}

    @Override
    public void advance(double years, Ledger ledger, boolean rainChanged) {
        if (method instanceof Method.Fixed fixed) {
            // A start is seldom in balance or smooth, and the error made while it settles can outweigh all the rest.
            long steps = stepsIn(years, ledger.accepted == 0 ? fixed.stepYears() / 2 : fixed.stepYears());
            stages.allow(years / steps);
            for (long done = 0; done < steps; done++) {
                if (!take(years / steps)) {
                    throw breakdown(years / steps, done * years / steps, " A shorter solver.step_years may help.");
                }
                accept(ledger, years / steps);
            }
        } else if (method instanceof Method.Adaptive adaptive) {
            stages.allow(years);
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
                throw breakdown(length, years - remaining, "");
            }
        }
        ledger.step = wanted;
    }

    private Breakdown breakdown(double length, double elapsed, String advice) {
        try {
            stages.findFault(length, elapsed);
        } finally {
            // A search goes on with the same integrator, which must not keep the NaN in its sums.
            flows.discard();
            stages.squares.forEach(Sum::take);
            stages.squaredErrors.forEach(Sum::take);
        }
        return new Breakdown(
                problem.name(worstField),
                sheet.worstPoint(stages.first.get(worstField)),
                elapsed,
                "will not stay finite: it grows without bound, or changes too fast for any step to follow. Check its equation and the parameters."
                        + advice);
    }

    private void accept(Ledger ledger, double length) {
        sheet.accept();
        flows.book(ledger, length);
        ledger.accepted++;
    }

    /** Puts the result of one step in the trial state, and says whether that is finite. */
    private boolean take(double length) {
        stages.start(length);
        return finishStep();
    }

    private boolean finishStep() {
        boolean finite = stages.finish();
        undershoots.forEach((field, undershoot) -> undershoot.repay(floors[field]));
        return finite;
    }

    /** The same as {@link #take}, but it returns the largest relative error estimate of any field. */
    private double attempt(double length, double yearsAfter) {
        stages.start(length);
        for (int field = 0; field < weights.length; field++) {
            weights[field] = yearsAfter == 0
                    ? 1
                    : Math.max(LEAST_WEIGHT, StrictMath.exp(-slowestLoss(field, length) * yearsAfter));
        }
        boolean finite = finishStep();
        double worst = 0;
        for (int field = 0; field < floors.length; field++) {
            double size = stages.squares.get(field).take() + problem.grid().cells() * floors[field] * floors[field];
            double squaredError = stages.squaredErrors.get(field).take();
            double error =
                    Double.isFinite(size) ? weights[field] * length * Math.sqrt(squaredError / size) : Double.NaN;
            worstField = error > worst || Double.isNaN(error) ? field : worstField;
            worst = Math.max(worst, error);
        }
        return finite ? worst : Double.NaN;
    }

    /** The field's own loss rate where it is lowest, judged from a sample of the points. */
    private double slowestLoss(int field, double length) {
        double[] memory = sheet.memory();
        int plane = stages.dampings.get(field).offset();
        double most = 0;
        for (int sample : samples) {
            most = memory[plane + sample] > most ? memory[plane + sample] : most;
        }
        return (1 / most - 1) / (Stages.GAMMA * length);
    }
}
