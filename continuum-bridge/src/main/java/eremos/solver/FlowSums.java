package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import eremos.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * Sums the budgets' flows while the rates are computed. Sums are kept for each column of each block of rows, so their
 * order is the same however the grid is shared among threads and lanes.
 */
final class FlowSums {
    private static final int BLOCK_SHIFT = 3;

    /** Threads must share out rows in whole blocks. */
    static final int BLOCK_ROWS = 1 << BLOCK_SHIFT;

    private final Sheet sheet;
    private final int blocks;
    private final List<Expr> flows = new ArrayList<>();
    private final List<Slot> byBlock = new ArrayList<>();
    private final List<Slot> byColumn = new ArrayList<>();
    private final List<Slot> clipped = new ArrayList<>();
    private final double perPoint;
    private final Kernel gather;

    FlowSums(Sheet sheet) {
        this.sheet = sheet;
        Problem problem = sheet.problem;
        blocks = (sheet.rows + BLOCK_ROWS - 1) / BLOCK_ROWS;
        flows.add(problem.ownRate(problem.model().biomass().field()));
        flows.add(problem.harvest());
        flows.add(problem.planting());
        problem.model().water().losses().values().forEach(loss -> flows.add(problem.baked(loss)));
        Program program = new Program();
        for (int flow = 0; flow < flows.size(); flow++) {
            byBlock.add(sheet.rows(blocks));
            byColumn.add(sheet.perColumn());
            program.add(byColumn.get(flow), program.load(byBlock.get(flow)));
            program.store(byBlock.get(flow), Expr.of(0));
        }
        gather = program.compile();
        problem.model().fields().forEach(field -> clipped.add(sheet.perColumn()));
        perPoint = 1.0 / problem.grid().cellsInside();
    }

    /** Makes a kernel add each flow's rate at this state. */
    void sample(Program program, List<Slot> state) {
        for (int flow = 0; flow < flows.size(); flow++) {
            program.add(
                    byBlock.get(flow).inBlocks(BLOCK_SHIFT),
                    sheet.bind(program, flows.get(flow).times(sheet.problem.inside()), state, 0, 0));
        }
    }

    /** Makes a kernel, which must go down whole columns, add what clipping gave each field. */
    void clipped(Program program, List<Expr> added) {
        for (int field = 0; field < added.size(); field++) {
            program.add(clipped.get(field), added.get(field));
        }
    }

    /** What clipping has added to a field since the last booking, summed over the points. */
    double clippedSoFar(int field) {
        double added = sheet.drain(clipped.get(field));
        sheet.memory()[clipped.get(field).offset()] = added;
        return added;
    }

    /** Notes that some of that has been taken back. */
    void unclip(int field, double amount) {
        sheet.memory()[clipped.get(field).offset()] -= amount;
    }

    /** Enters the sums in a ledger, with each sample standing for this many years, and starts afresh. */
    void book(Ledger ledger, double years) {
        sheet.run(gather, 0, blocks, 0, sheet.columns);
        double growth = sheet.drain(byColumn.get(0)) * years * perPoint;
        ledger.flows[growth > 0 ? Ledger.GROWTH : Ledger.DIEBACK] += Math.abs(growth);
        for (int flow = 1; flow < flows.size(); flow++) {
            ledger.flows[Ledger.HARVEST + flow - 1] += sheet.drain(byColumn.get(flow)) * years * perPoint;
        }
        Model model = sheet.problem.model();
        for (int field = 0; field < clipped.size(); field++) {
            double added = sheet.drain(clipped.get(field)) * perPoint;
            ledger.flows[Ledger.CLIPPED_BIOMASS] += field == model.biomass().field() ? added : 0;
            ledger.flows[Ledger.CLIPPED_WATER] += model.water().fields().contains(field) ? added : 0;
        }
    }

    void discard() {
        book(new Ledger(flows.size()), 0);
    }
}
