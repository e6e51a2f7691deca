package eremos.solver;

import eremos.kernel.Slot;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The transpose of the last thing that a {@link Rosenbrock} step may do: scale a field by 1 - U / M, where U is the
 * undershoot that clipping filled and M is the field's total.
 */
final class Repayment {
    private final Rosenbrock method;
    private final Sheet sheet;
    private final Grid grid;
    private final List<Slot> adjoint;
    private final List<Slot> sides;

    /** By field, the mean of the adjoint weighted by the field. */
    private final double[] means;

    /** {@code sides} are the planes that hold the adjoint times the step. */
    Repayment(Rosenbrock method, List<Slot> adjoint, List<Slot> sides) {
        this.method = method;
        this.adjoint = adjoint;
        this.sides = sides;
        sheet = method.sheet;
        grid = method.problem.grid();
        means = new double[adjoint.size()];
    }

    void beforeClipping() {
        for (int field = 0; field < means.length; field++) {
            double share = method.repaid[field];
            if (share > 0) {
                Slot plane = adjoint.get(field);
                Slot result = sheet.current.get(field);
                double mean = grid.mean(point -> sheet.at(plane, point) * sheet.at(result, point))
                        / grid.mean(point -> sheet.at(result, point));
                sheet.fill(plane, point -> (1 - share) * sheet.at(plane, point) + share * mean);
                means[field] = mean;
            }
        }
    }

    /** A point that undershot acts only through U. */
    void afterClipping() {
        double step = sheet.at(method.step, 0);
        for (int field = 0; field < means.length; field++) {
            if (method.repaid[field] > 0) {
                IntToDoubleFunction undershoot = method.undershoot(field, step, sheet.trial);
                Slot plane = adjoint.get(field);
                double mean = means[field];
                sheet.fill(plane, point -> undershoot.applyAsDouble(point) > 0 ? mean : sheet.at(plane, point));
                sheet.fill(sides.get(field), point -> step * sheet.at(plane, point));
            }
        }
    }
}
