package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.Arrays;

/**
 * Finds the longest step that the equations allow at the present state, from their Jacobian. It covers what the error
 * estimate cannot see: a disturbance that is still too small to count, a remnant among living neighbours, and a slow
 * change that W mistakes for a stiff one and so holds back.
 */
final class StepLimit {
    /** Neighbouring points of a plot are alike, so one in this many is looked at. Cells of a region are all looked at. */
    private static final int POINTS_PER_SAMPLE = 256;

    private static final int FEWEST_SAMPLES = 23;

    /** A step times the rate at which a field feeds on itself must stay under this. */
    private static final double MOST_GAIN = 1;

    /** W as a product holds a field back once γ h times its loss, and times its transport, both pass this. */
    private static final double MOST_STIFFNESS = 2;

    /** W may understate the determinant of the true matrix by this share of its own before steps become unstable. */
    private static final double MOST_NEGATIVE_FEEDBACK = 0.5;

    /** Where W overstates it, the slowest change is slowed by the same share. This is its limit, in tolerances. */
    private static final double MOST_POSITIVE_FEEDBACK = 10;

    // A regrowing field may change by this many times the root of the tolerance in a step, as a share of its own value.
    private static final double CHANGE_IN_CELL = 2;
    private static final double CHANGE_IN_PLOT = 4;

    /** Below this, a field could reach {@link SmallValues#SMALLEST} within a few steps. */
    private static final double TINY = 1e-150;

    private final Integrator owner;
    private final Problem problem;
    private final Sheet sheet;
    private final int fields;
    private final int stride;
    private final double mostFeedback;
    private final double mostChange;
    private final Kernel kernel;

    // The kernel's results for one point.
    private final Slot[][] jacobian;
    private final Slot[] rates;
    private final Slot[] transports;

    private final double[][] matrix;
    private boolean sawTiny;

    StepLimit(Integrator owner, double tolerance) {
        this.owner = owner;
        problem = owner.problem;
        sheet = owner.sheet;
        fields = problem.fields();
        boolean plot = problem.grid().resolvesPlants();
        // An odd stride does not keep to a few columns of a grid of even width.
        stride = plot ? Math.min(POINTS_PER_SAMPLE, problem.grid().cells() / FEWEST_SAMPLES) | 1 : 1;
        mostFeedback = Math.min(MOST_NEGATIVE_FEEDBACK, MOST_POSITIVE_FEEDBACK * tolerance);
        mostChange = (plot ? CHANGE_IN_PLOT : CHANGE_IN_CELL) * Math.sqrt(tolerance);
        jacobian = new Slot[fields][fields];
        rates = new Slot[fields];
        transports = new Slot[fields];
        matrix = new double[fields][fields];
        Program program = new Program();
        for (int field = 0; field < fields; field++) {
            for (int other = 0; other < fields; other++) {
                jacobian[field][other] =
                        output(program, sheet.bind(program, problem.slope(field, other), sheet.current, 0, 0));
            }
            Expr rate = sheet.bind(program, problem.reaction(field), sheet.current, 0, 0);
            Transport transport = owner.transports.get(field);
            rates[field] =
                    output(program, transport == null ? rate : rate.plus(transport.rate(program, sheet.current)));
            transports[field] = output(
                    program,
                    transport == null || problem.solvesWithLoss(field)
                            ? Expr.of(0)
                            : transport.fastest(program, sheet.current));
        }
        kernel = program.compile();
    }

    private Slot output(Program program, Expr value) {
        Slot slot = Slot.plane(sheet.rows(1).offset(), 0);
        program.store(slot, value);
        return slot;
    }

    /** The longest step that is allowed, or the given one if that is shorter. */
    double longest(double wanted, Ledger ledger) {
        sawTiny = false;
        double longest = wanted;
        for (int point = 0; point < problem.grid().cells(); point += stride) {
            if (problem.grid().isInside(point)) {
                int row = point / sheet.columns;
                int column = point % sheet.columns;
                sheet.run(kernel, row, row + 1, column, column + 1);
                longest = longestAt(row, column, longest, ledger);
            }
        }
        return longest;
    }

    /** Whether the last search met a value that may soon have to be held at {@link SmallValues#SMALLEST}. */
    boolean sawTiny() {
        return sawTiny;
    }

    private double longestAt(int row, int column, double wanted, Ledger ledger) {
        double[] memory = sheet.memory();
        double pace = 1 / wanted;
        for (int field = 0; field < fields; field++) {
            double value = memory[sheet.index(sheet.current.get(field), row, column)];
            double gain = memory[jacobian[field][field].offset() + column];
            double rate = memory[rates[field].offset() + column];
            double stiffness = Math.min(-gain, memory[transports[field].offset() + column]);
            pace = faster(pace, Stages.GAMMA * stiffness / MOST_STIFFNESS);
            sawTiny |= value > 0 && value < TINY;
            if (owner.small.regrows(field) ? value > 0 : Math.abs(value) > owner.small.negligible(field)) {
                pace = faster(pace, gain / MOST_GAIN);
            }
            if (owner.small.regrows(field) && value > SmallValues.SMALLEST * (rate > 0 ? 0.5 : 2)) {
                // Where neighbours feed a point, or drain it, the rate tells of them and the gain of the point itself.
                pace = faster(pace, Math.min(Math.abs(gain), Math.abs(rate) / value) / mostChange);
                if (value < SmallValues.NEAR_SMALLEST && rate > 0 && rate < 2 * gain * value) {
                    ledger.warnings.add(SolverWarning.REMNANT_TOO_SMALL);
                }
            }
        }
        double length = Math.max(SmallValues.INSTANT, Math.min(wanted, 1 / pace));
        while (length > SmallValues.INSTANT && isTooCoupled(column, length)) {
            length *= 0.8;
        }
        return length;
    }

    /** Unlike a maximum, it passes over NaN, which the step itself then reports. */
    private static double faster(double pace, double other) {
        return other > pace ? other : pace;
    }

    /** Compares the determinant of 1 - γ h J with that of its diagonal, which is all that W holds of it. */
    private boolean isTooCoupled(int column, double length) {
        double[] memory = sheet.memory();
        double weight = Stages.GAMMA * length;
        for (int field = 0; field < fields; field++) {
            double[] line = matrix[field];
            Slot[] slopes = jacobian[field];
            double scale = weight / (1 + weight * Math.max(0, -memory[slopes[field].offset() + column]));
            Arrays.setAll(line, other -> -scale * memory[slopes[other].offset() + column]);
            line[field] = 1;
        }
        double ratio = 1;
        for (int pivot = 0; pivot < fields; pivot++) {
            ratio *= matrix[pivot][pivot];
            for (int below = pivot + 1; below < fields; below++) {
                double factor = matrix[below][pivot] / matrix[pivot][pivot];
                for (int other = pivot + 1; other < fields; other++) {
                    matrix[below][other] -= factor * matrix[pivot][other];
                }
            }
        }
        return ratio < 1 - mostFeedback || ratio > 1 + MOST_NEGATIVE_FEEDBACK;
    }
}
