package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.KernelBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Sums the budgets' flows while the rates are computed. */
final class FlowSums {
    private final GridMemory memory;
    private final List<Expr> flows;
    private final List<GridSum> sums = new ArrayList<>();
    private final List<GridSum> clipped = new ArrayList<>();
    private final GridSum diedOut;
    private final double perPoint;

    FlowSums(GridMemory memory) {
        this.memory = memory;
        GridEquations problem = memory.problem;
        flows = problem.flows();
        flows.forEach(flow -> sums.add(new GridSum(memory)));
        problem.model().fields().forEach(field -> clipped.add(new GridSum(memory)));
        diedOut = new GridSum(memory);
        perPoint = 1.0 / problem.grid().cellsInside();
    }

    /** Makes a kernel add each flow's rate, which {@code bind} takes at some state. */
    void sample(KernelBuilder program, UnaryOperator<Expr> bind) {
        for (int flow = 0; flow < flows.size(); flow++) {
            sums.get(flow).add(program, bind.apply(flows.get(flow).times(memory.problem.inside())));
        }
    }

    /** What clipping has added to a field since the last booking. */
    GridSum clipped(int field) {
        return clipped.get(field);
    }

    /** Makes a kernel count what a field loses by dying out. */
    void addDiedOut(KernelBuilder program, int field, Expr lost) {
        if (field == memory.problem.model().biomass().field()) {
            diedOut.add(program, lost);
        }
    }

    /** Enters the sums in a ledger, with each sample standing for this many years, and starts afresh. */
    void book(SolverState solverState, double years) {
        for (int flow = 0; flow < flows.size(); flow++) {
            solverState.addFlow(flow, (sums.get(flow).take() * years - (flow == 0 ? diedOut.take() : 0)) * perPoint);
        }
        for (int field = 0; field < clipped.size(); field++) {
            solverState.addClipped(
                    memory.problem.model(), field, clipped.get(field).take() * perPoint);
        }
    }

    void discard() {
        sums.forEach(GridSum::take);
        clipped.forEach(GridSum::take);
        diedOut.take();
    }
}
