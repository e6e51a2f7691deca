package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Program;
import eremos.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Sums the budgets' flows while the rates are computed. */
final class FlowSums {
    private final Sheet sheet;
    private final List<Expr> flows = new ArrayList<>();
    private final List<Sum> sums = new ArrayList<>();
    private final List<Sum> clipped = new ArrayList<>();
    private final double perPoint;

    FlowSums(Sheet sheet) {
        this.sheet = sheet;
        Problem problem = sheet.problem;
        flows.add(problem.ownRate(problem.model().biomass().field()));
        flows.add(problem.harvest());
        flows.add(problem.planting());
        problem.model().water().losses().values().forEach(loss -> flows.add(problem.baked(loss)));
        flows.forEach(flow -> sums.add(new Sum(sheet)));
        problem.model().fields().forEach(field -> clipped.add(new Sum(sheet)));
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

    /** Enters the sums in a ledger, with each sample standing for this many years, and starts afresh. */
    void book(Ledger ledger, double years) {
        double growth = sums.get(0).take() * years * perPoint;
        ledger.flows[growth > 0 ? Ledger.GROWTH : Ledger.DIEBACK] += Math.abs(growth);
        for (int flow = 1; flow < flows.size(); flow++) {
            ledger.flows[Ledger.HARVEST + flow - 1] += sums.get(flow).take() * years * perPoint;
        }
        Model model = sheet.problem.model();
        for (int field = 0; field < clipped.size(); field++) {
            double added = clipped.get(field).take() * perPoint;
            ledger.flows[Ledger.CLIPPED_BIOMASS] += field == model.biomass().field() ? added : 0;
            ledger.flows[Ledger.CLIPPED_WATER] += model.water().fields().contains(field) ? added : 0;
        }
    }

    void discard() {
        sums.forEach(Sum::take);
        clipped.forEach(Sum::take);
    }
}
