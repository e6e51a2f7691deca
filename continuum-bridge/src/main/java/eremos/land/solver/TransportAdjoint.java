package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.MemorySlot;
import java.util.List;

/** Carries the adjoint back through one field's {@link Transport}, at one stage of a step. */
interface TransportAdjoint {
    /**
     * The planes of a stage.
     *
     * @param state by field, where the rates were taken
     * @param increment what the solves gave
     * @param solved the adjoint of that increment, which {@link #solve} turns into the adjoint of their right side
     * @param weight the adjoint of the field's rate
     * @param damping the factor on each point's outflow in the solves, or 1 if there is none
     */
    record Stage(List<MemorySlot> state, MemorySlot increment, MemorySlot solved, MemorySlot weight, Expr damping) {}

    /** Called once the memory holds new inputs. */
    void load();

    /** Called first, once the stage's state is in place. */
    default void prepare() {}

    /** Undoes the solves of a step of this length, whose matrices were {@code 1 - gX} and {@code 1 - gY}. */
    void solve(double g, double step);

    /** Called once the weight and its border are in place, before any kernel uses {@link #contributionTo}. */
    default void gather() {}

    /** The field's rate of change by transport. */
    Expr rate();

    /** The damping times its adjoint through the solves, once those have been undone. */
    default Expr byDamping() {
        return Expr.of(0);
    }

    /** What this transport adds to the adjoint of a field at the stage's state. */
    Expr contributionTo(int other);
}
