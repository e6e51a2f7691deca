package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.List;

/**
 * How one field moves between neighbouring points. With X and Y the movement along rows and along columns, it solves
 * {@code (1 - gX)(1 - gY) u = b}, which keeps the field's total. A solve has three phases, so that the first and the
 * last can share a pass over memory with other work: {@link #begin}, {@link #join}, and a kernel with {@link #solution}.
 */
interface Transport {
    /** The rate of change by transport. */
    Expr rate(KernelBuilder program, List<MemorySlot> state);

    /** Makes a kernel store what the solves that follow need to know of the state. They take each point's outflow times the factor. */
    default void storeShares(KernelBuilder program, List<MemorySlot> state, Expr factor) {}

    /** A bound on the fastest rate at which transport damps a disturbance. */
    Expr fastest(KernelBuilder program, List<MemorySlot> state);

    /** Called once a sheet holds new inputs. */
    void load();

    /** Slow transport is stable without them, and then u is b. */
    boolean needsSolves(double step);

    /** Sets g for the solves of a step of this length. */
    void prepare(double g, double step);

    /** Takes b in some rows of the plane. A band's rows come from the top down, in whole blocks. */
    void begin(MemorySlot plane, int firstRow, int endRow);

    default void beginAll(MemorySlot plane, RowBands bands) {
        for (int band = 0; band < bands.count(); band++) {
            begin(plane, bands.first(band), bands.end(band));
        }
    }

    /** Called once all bands have begun. Columns do not depend on each other. */
    void join(MemorySlot plane, int firstColumn, int endColumn);

    /** The value of u, for a kernel that goes up each band once. */
    Expr solution(KernelBuilder program, MemorySlot plane);
}
