package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Sums the budgets' flows while the rates are computed. */
final class FlowSums {
    private final Sheet sheet;
    private final List<Expr> flows;
    private final List<Sum> sums = new ArrayList<>();
    private final List<Sum> clipped = new ArrayList<>();
    private final Sum diedOut;
    private final double perPoint;

    FlowSums(Sheet sheet) {
        this.sheet = sheet;
        Problem problem = sheet.problem;
        flows = problem.flows();
        flows.forEach(flow -> sums.add(new Sum(sheet)));
        problem.model().fields().forEach(field -> clipped.add(new Sum(sheet)));
        diedOut = new Sum(sheet);
        perPoint = 1.0 / problem.grid().cellsInside();
    }

    /** Makes a kernel add each flow's rate, which {@code bind} takes at some state. */
    void sample(Program program, UnaryOperator<Expr> bind) {
        for (int flow = 0; flow < flows.size(); flow++) {
            sums.get(flow).add(program, bind.apply(flows.get(flow).times(sheet.problem.inside())));
        }
    }

    /** What clipping has added to a field since the last booking. */
    Sum clipped(int field) {
        return clipped.get(field);
    }

    /** Makes a kernel count what a field loses by dying out. */
    void addDiedOut(Program program, int field, Expr lost) {
        if (field == sheet.problem.model().biomass().field()) {
            diedOut.add(program, lost);
        }
    }

    /** Enters the sums in a ledger, with each sample standing for this many years, and starts afresh. */
    void book(Ledger ledger, double years) {
        for (int flow = 0; flow < flows.size(); flow++) {
            ledger.addFlow(flow, (sums.get(flow).take() * years - (flow == 0 ? diedOut.take() : 0)) * perPoint);
        }
        for (int field = 0; field < clipped.size(); field++) {
            ledger.addClipped(sheet.problem.model(), field, clipped.get(field).take() * perPoint);
        }
    }

    void discard() {
        sums.forEach(Sum::take);
        clipped.forEach(Sum::take);
        diedOut.take();
    }
}
