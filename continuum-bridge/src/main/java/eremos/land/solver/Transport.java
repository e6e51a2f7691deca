package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.List;

/**
 * Moves one field between neighbouring points. With X and Y the movement along rows and along columns, and g a weight
 * times the step, it solves {@code (1 - gX)(1 - gY) u = b}, which conserves the field's total. A solve has three
 * phases, so that the first and last can share a pass over memory with other work: {@link #begin}, {@link #join}, and a
 * kernel with {@link #solution}.
 */
interface Transport {
    /** The rate of change by transport. */
    Expr rate(List<MemorySlot> state);

    /** Makes a kernel store each point's outflows, times the factor, for the solves that follow. */
    default void storeShares(KernelBuilder builder, List<MemorySlot> state, Expr factor) {}

    /** A bound on the fastest rate at which transport damps a disturbance. */
    Expr fastest(List<MemorySlot> state);

    /** Called once the memory holds new inputs. */
    void load();

    /** Whether a step this long needs the solves. Slow transport is stable without them, and then u is b. */
    default boolean needsSolves(double step) {
        return true;
    }

    /** Sets g for the solves of a step of this length. */
    void prepare(double g, double step);

    /** Begins the solve in some rows of a plane that holds b. A band's rows come top down, in whole blocks. */
    void begin(MemorySlot plane, int firstRow, int endRow);

    default void beginAll(MemorySlot plane, RowBands bands) {
        for (int band = 0; band < bands.count(); band++) {
            begin(plane, bands.first(band), bands.end(band));
        }
    }

    /** Connects the bands' partial solutions, once all have begun. Columns do not depend on each other. */
    void join(MemorySlot plane, int firstColumn, int endColumn);

    /** The value of u, for a kernel that goes up each band once. */
    Expr solution(KernelBuilder builder, MemorySlot plane);

    /** Makes the adjoint of this transport at one stage of a step. */
    TransportAdjoint adjoint(TransportAdjoint.Stage stage);
}
