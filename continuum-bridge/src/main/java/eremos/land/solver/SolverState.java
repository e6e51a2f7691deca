package eremos.land.solver;

import eremos.common.state.SavedState;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;

/**
 * What the solver carries from one call to the next for one grid: the flows of its budgets so far, as means over the grid in
 * the fields' own units, and the step lengths that suited it.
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
        flows[CLIPPED_BIOMASS] += model.biomass().share(field) * added;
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

    /** Saves the states of all grids, with a value for each grid in every entry. */
    public static void save(List<SolverState> all, Model model, SavedState out) {
        List<String> names = flowNames(model);
        names.forEach(name -> out.putNumbers("flows/" + name, all, state -> state.flows[names.indexOf(name)]));
        out.putNumbers("step", all, state -> state.step)
                .putNumbers("step_after_change", all, state -> state.stepAfterChange)
                .putNumbers("accepted", all, state -> (double) state.accepted)
                .putNumbers("rejected", all, state -> (double) state.rejected);
    }

    /** A flow that the saved state lacks starts from zero. */
    public static void restore(List<SolverState> all, Model model, SavedState in) {
        List<String> names = flowNames(model);
        all.forEach(SolverState::reset);
        names.stream()
                .filter(in.group("flows")::has)
                .forEach(name ->
                        restore(all, in, "flows/" + name, (state, value) -> state.flows[names.indexOf(name)] = value));
        restore(all, in, "step", (state, value) -> state.step = value);
        restore(all, in, "step_after_change", (state, value) -> state.stepAfterChange = value);
        restore(all, in, "accepted", (state, value) -> state.accepted = (long) value);
        restore(all, in, "rejected", (state, value) -> state.rejected = (long) value);
    }

    private static void restore(
            List<SolverState> all, SavedState in, String name, ObjDoubleConsumer<SolverState> setter) {
        double[] values = in.fill(name, new double[all.size()]);
        for (int grid = 0; grid < values.length; grid++) {
            setter.accept(all.get(grid), values[grid]);
        }
    }

    private static List<String> flowNames(Model model) {
        List<String> names =
                new ArrayList<>(List.of("growth", "dieback", "clipped_biomass", "clipped_water", "harvest", "planted"));
        model.water().losses().keySet().forEach(loss -> names.add("loss " + loss));
        return names;
    }
}
