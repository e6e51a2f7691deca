package eremos.land.solver;

import eremos.common.grid.Grid;
import eremos.land.kernel.MemorySlot;
import java.util.List;
import java.util.Map;

/**
 * The transpose of an {@link UndershootCorrection}, which scales a field by 1 - U / M, where U is what clipping filled and M is
 * the field's total.
 */
final class UndershootAdjoint {
    private final Map<Integer, UndershootCorrection> undershoots;
    private final GridMemory memory;
    private final MemorySlot step;
    private final Grid grid;
    private final List<MemorySlot> adjoint;
    private final List<MemorySlot> sides;

    /** By field, the mean of the adjoint weighted by the field. */
    private final double[] means;

    /** {@code sides} are the planes that hold the adjoint times the step. */
    UndershootAdjoint(RosenbrockSolver method, List<MemorySlot> adjoint, List<MemorySlot> sides) {
        this.adjoint = adjoint;
        this.sides = sides;
        undershoots = method.undershoots;
        memory = method.sheet;
        step = method.step;
        grid = method.problem.grid();
        means = new double[adjoint.size()];
    }

    void beforeClipping() {
        undershoots.forEach((field, undershoot) -> {
            double share = undershoot.repaid;
            if (share > 0) {
                MemorySlot plane = adjoint.get(field);
                MemorySlot result = memory.current.get(field);
                double mean = grid.mean(point -> memory.at(plane, point) * memory.at(result, point))
                        / grid.mean(point -> memory.at(result, point));
                memory.fill(plane, point -> (1 - share) * memory.at(plane, point) + share * mean);
                means[field] = mean;
            }
        });
    }

    /** A point that undershot acts only through U. */
    void afterClipping() {
        double length = memory.at(step, 0);
        undershoots.forEach((field, undershoot) -> {
            if (undershoot.repaid > 0) {
                MemorySlot plane = adjoint.get(field);
                double mean = means[field];
                memory.fill(plane, point -> memory.at(undershoot.depths, point) > 0 ? mean : memory.at(plane, point));
                memory.fill(sides.get(field), point -> length * memory.at(plane, point));
            }
        });
    }
}
