package eremos.land.solver;

import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import eremos.land.model.Model;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * One grid's running account with the solver: its flows so far, as means over the grid in the fields' own units, and
 * the step lengths that it has learnt.
 */
public final class SolverState {
    /** The biomass equation's own net gain, in the steps when there was one. */
    public static final int GROWTH = 0;

    /** Its net loss, in the other steps. */
    public static final int DIEBACK = 1;

    /** What was added by setting negative values to zero. */
    public static final int CLIPPED_BIOMASS = 2;

    public static final int CLIPPED_WATER = 3;
    public static final int HARVEST = 4;

    /** What a planting rate added, less what it thinned. */
    public static final int PLANTED = 5;

    /** The model's water losses follow from here, in their order. */
    public static final int FIRST_LOSS = 6;

    /** A long step cannot smooth a fast field that is rough along both rows and columns, as a first state may be. */
    private static final double FIRST_STEP_YEARS = 1e-7;

    final double[] flows;
    final Set<SolverWarning> warnings = EnumSet.noneOf(SolverWarning.class);
    double step = FIRST_STEP_YEARS;

    /** The step that suited the last sudden change of rain. */
    double stepAfterChange = Double.POSITIVE_INFINITY;

    long accepted;
    long rejected;

    public SolverState(int waterLosses) {
        flows = new double[FIRST_LOSS + waterLosses];
    }

    public double flow(int kind) {
        return flows[kind];
    }

    /** Enters what one of {@link GridEquations#flows} came to in a step. */
    void addFlow(int flow, double amount) {
        if (flow == 0) {
            flows[amount > 0 ? GROWTH : DIEBACK] += Math.abs(amount);
        } else {
            flows[HARVEST + flow - 1] += amount;
        }
    }

    void addClipped(Model model, int field, double added) {
        flows[CLIPPED_BIOMASS] += field == model.biomass().field() ? added : 0;
        flows[CLIPPED_WATER] += model.water().fields().contains(field) ? added : 0;
    }

    public Set<SolverWarning> warnings() {
        return warnings;
    }

    public long acceptedSteps() {
        return accepted;
    }

    public long rejectedSteps() {
        return rejected;
    }

    /** Starts the flows from zero, and keeps what it has learnt about steps. */
    public void reset() {
        Arrays.fill(flows, 0);
    }

    public void save(StateWriter out) {
        out.numbers(flows).number(step).number(stepAfterChange).count(accepted).count(rejected);
    }

    public void restore(StateReader in) {
        in.numbers(flows);
        step = in.number();
        stepAfterChange = in.number();
        accepted = in.count();
        rejected = in.count();
    }
}
