package eremos.solver;

import eremos.kernel.Slot;
import java.util.List;
import java.util.Map;

/**
 * The transpose of an {@link Undershoot}, which scales a field by 1 - U / M, where U is what clipping filled and M is
 * the field's total.
 */
final class Repayment {
    private final Map<Integer, Undershoot> undershoots;
    private final Sheet sheet;
    private final Slot step;
    private final Grid grid;
    private final List<Slot> adjoint;
    private final List<Slot> sides;

    /** By field, the mean of the adjoint weighted by the field. */
    private final double[] means;

    /** {@code sides} are the planes that hold the adjoint times the step. */
    Repayment(Rosenbrock method, List<Slot> adjoint, List<Slot> sides) {
        this.adjoint = adjoint;
        this.sides = sides;
        undershoots = method.undershoots;
        sheet = method.sheet;
        step = method.step;
        grid = method.problem.grid();
        means = new double[adjoint.size()];
    }

    void beforeClipping() {
        undershoots.forEach((field, undershoot) -> {
            double share = undershoot.repaid;
            if (share > 0) {
                Slot plane = adjoint.get(field);
                Slot result = sheet.current.get(field);
                double mean = grid.mean(point -> sheet.at(plane, point) * sheet.at(result, point))
                        / grid.mean(point -> sheet.at(result, point));
                sheet.fill(plane, point -> (1 - share) * sheet.at(plane, point) + share * mean);
                means[field] = mean;
            }
        });
    }

    /** A point that undershot acts only through U. */
    void afterClipping() {
        double length = sheet.at(step, 0);
        undershoots.forEach((field, undershoot) -> {
            if (undershoot.repaid > 0) {
                Slot plane = adjoint.get(field);
                double mean = means[field];
                sheet.fill(plane, point -> sheet.at(undershoot.depths, point) > 0 ? mean : sheet.at(plane, point));
                sheet.fill(sides.get(field), point -> length * sheet.at(plane, point));
            }
        });
    }
}
