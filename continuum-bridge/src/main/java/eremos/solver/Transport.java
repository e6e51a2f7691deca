package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.List;

/**
 * How one field moves between neighbouring points. With X and Y the movement along rows and along columns, it solves
 * {@code (1 - gX) u = b} and {@code (1 - gY) u = b} in place. Both keep the field's total.
 */
interface Transport {
    /** The rate of change by transport. It may add stores to the program, for the solves that follow. */
    Expr rate(Program program, List<Slot> state);

    /** A bound on the fastest rate at which transport damps a disturbance. */
    Expr fastest(Program program, List<Slot> state);

    /** Called once a sheet holds new inputs. */
    void load();

    /** Sets g, and says whether the solves are needed: slow transport is stable without them. */
    boolean prepare(double g, double step);

    /** Takes the planes that will be solved, before the sheet's memory is made. */
    void solves(List<Slot> planes);

    void solveRows(int plane, int firstRow, int endRow);

    /** The first half of the solve along columns. It takes blocks of rows from the top down. */
    void eliminate(int plane, int firstRow, int endRow, int firstColumn, int endColumn);

    /** The second half, which takes them from the bottom up, and leaves each block solved. */
    void substitute(int plane, int firstRow, int endRow, int firstColumn, int endColumn);
}
