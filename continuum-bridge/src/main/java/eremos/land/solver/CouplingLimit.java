package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.grid.Grid;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the longest step for which W is close enough to the true matrix, from the Jacobian. The error estimate cannot see
 * a slow change that W mistakes for a stiff one and holds back, or an instability that is still too small to count.
 */
final class CouplingLimit {
    /** Neighbouring points of a plot are alike, so one in this many is looked at. Cells of a region are all looked at. */
    private static final int POINTS_PER_SAMPLE = 256;

    private static final int FEWEST_SAMPLES = 23;

    /** Samples that are this share of a row apart never line up in a few columns. */
    private static final double GOLDEN = 0.6180339887498949;

    /** W as a product holds a field back once γ h times its loss, and times its transport, both pass this. */
    private static final double MOST_STIFFNESS = 2;

    /** W may understate the determinant of the true matrix by this share of its own before steps become unstable. */
    private static final double MOST_NEGATIVE_FEEDBACK = 0.5;

    /** Where W overstates it, the slowest change is slowed by the same share. This is its limit, in tolerances. */
    private static final double MOST_POSITIVE_FEEDBACK = 10;

    private final GridEquations problem;
    private final GridMemory sheet;
    private final NearZeroRules small;
    private final int fields;
    private final int[] samples;
    private final double mostFeedback;
    private final Kernel kernel;

    // The kernel's results for one point.
    private final MemorySlot[][] jacobian;
    private final MemorySlot[] transports;

    private final double[][] matrix;

    CouplingLimit(GridSolver owner, double tolerance) {
        problem = owner.problem;
        sheet = owner.sheet;
        small = owner.small;
        fields = problem.fields();
        Grid grid = problem.grid();
        int count = Math.max(FEWEST_SAMPLES, grid.cells() / POINTS_PER_SAMPLE);
        samples = (grid.resolvesPlants() && count < grid.cells()
                        ? IntStream.range(0, count)
                                .map(i -> ((int) ((i + 0.5) * grid.rows() / count)) * grid.columns()
                                        + (int) (((i * GOLDEN) % 1) * grid.columns()))
                        : IntStream.range(0, grid.cells()))
                .filter(grid::isInside)
                .toArray();
        mostFeedback = Math.min(MOST_NEGATIVE_FEEDBACK, MOST_POSITIVE_FEEDBACK * tolerance);
        jacobian = new MemorySlot[fields][fields];
        transports = new MemorySlot[fields];
        matrix = new double[fields][fields];
        KernelBuilder program = new KernelBuilder();
        for (int field = 0; field < fields; field++) {
            for (int other = 0; other < fields; other++) {
                jacobian[field][other] =
                        output(program, sheet.bind(program, problem.slope(field, other), sheet.current, 0, 0));
            }
            Transport transport = owner.transports.get(field);
            transports[field] = output(
                    program,
                    transport == null || problem.solvesWithLoss(field)
                            ? Expr.of(0)
                            : transport.fastest(program, sheet.current));
        }
        kernel = program.compile();
    }

    private MemorySlot output(KernelBuilder program, Expr value) {
        MemorySlot slot = MemorySlot.plane(sheet.rows(1).offset(), 0);
        program.store(slot, value);
        return slot;
    }

    /** The longest step that is allowed, or the given one if that is shorter. */
    double longest(double wanted) {
        double[] memory = sheet.memory();
        double length = wanted;
        for (int point : samples) {
            int row = point / sheet.columns;
            int column = point % sheet.columns;
            sheet.run(kernel, row, row + 1, column, column + 1);
            for (int field = 0; field < fields; field++) {
                double loss = -memory[jacobian[field][field].offset() + column];
                double stiffness = RosenbrockStep.GAMMA * Math.min(loss, memory[transports[field].offset() + column]);
                length = stiffness * length > MOST_STIFFNESS ? MOST_STIFFNESS / stiffness : length;
                // The growth limit sees to the regrowing fields, at every point.
                boolean feedsItself = !small.regrows(field) && -loss * length > GrowthLimit.MOST_GAIN;
                length = feedsItself ? GrowthLimit.MOST_GAIN / -loss : length;
            }
            while (length > NearZeroRules.INSTANT && isTooCoupled(column, length)) {
                length *= 0.8;
            }
        }
        return Math.max(length, Math.min(wanted, NearZeroRules.INSTANT));
    }

    /** Compares the determinant of 1 - γ h J with that of its diagonal, which is all that W holds of it. */
    private boolean isTooCoupled(int column, double length) {
        double[] memory = sheet.memory();
        double weight = RosenbrockStep.GAMMA * length;
        for (int field = 0; field < fields; field++) {
            double[] line = matrix[field];
            MemorySlot[] slopes = jacobian[field];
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
