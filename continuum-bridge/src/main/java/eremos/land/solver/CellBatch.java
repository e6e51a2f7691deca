package eremos.land.solver;

import eremos.common.grid.Grid;
import eremos.land.kernel.MemorySlot;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes independent cells through an interval, some at a time, and chooses each one's steps. Every cell first tries the
 * whole interval, so nothing has to be remembered from one interval to the next. One that is done makes room for another.
 */
final class CellBatch {
    private static final int MOST_CELLS = 64;

    /** A step's error is held to this share of the tolerance, since hundreds of steps may add theirs up in a drought. */
    private static final double STEP_SHARE = 0.1;

    private static final double MOST_GROWTH = 6;
    private static final double MOST_CUT = 0.1;

    private final GridEquations problem;
    private final NearZeroRules small;
    private final double allowed;
    private final double[][] state;
    private final double[] biomassYears;
    private final GridMemory sheet;
    private final RodasStep method;

    // The inputs that differ from cell to cell: their places among all inputs, and their slots.
    private final int[] varying;
    private final List<MemorySlot> varyingSlots;

    // By place in the batch.
    private final int[] cells;
    private final double[] remaining;
    private final double[] wanted;
    private final long[] attempts;

    private double[][] inputs = {};
    private int firstInput;

    /** {@code state} is by field and cell, and is stepped in place. Each cell's biomass is integrated into {@code biomassYears}. */
    CellBatch(GridEquations problem, NearZeroRules small, double tolerance, double[][] state, double[] biomassYears) {
        this.biomassYears = biomassYears;
        this.problem = problem;
        this.small = small;
        this.state = state;
        allowed = STEP_SHARE * tolerance;
        int width = Math.min(MOST_CELLS, problem.grid().cells());
        sheet = new GridMemory(problem.on(new Grid(width, 1, problem.grid().cellM(), false)));
        method = new RodasStep(sheet, small);
        List<String> names = GridEquations.inputs(problem.model());
        varying = problem.varying().stream().mapToInt(names::indexOf).toArray();
        varyingSlots = IntStream.of(varying)
                .mapToObj(input -> sheet.slotOf(names.get(input), sheet.current))
                .toList();
        cells = new int[width];
        remaining = new double[width];
        wanted = new double[width];
        attempts = new long[width];
    }

    /** See {@link Solver#loadInputs}. */
    void loadInputs(double[][] values, int index) {
        sheet.loadUniformInputs(values, index);
        inputs = values;
        firstInput = index * problem.grid().cells();
    }

    /** Steps the cells from {@code first} to before {@code end}, and adds their flows and steps to the ledger. */
    void advance(int first, int end, double years, SolverState solverState) {
        double[] memory = sheet.memory();
        int active = 0;
        for (int next = first; next < end || active > 0; ) {
            for (; next < end && active < cells.length; next++) {
                if (problem.grid().isInside(next)) {
                    place(active++, next, years, years, 0);
                }
            }
            for (int place = 0; place < active; place++) {
                memory[method.step.offset() + place] =
                        remaining[place] / GridSolver.stepsIn(remaining[place], wanted[place]);
            }
            method.attempt(active);
            for (int place = 0; place < active; place++) {
                judge(place, years, solverState);
            }
            for (int place = active - 1; place >= 0; place--) {
                if (remaining[place] == 0 && place < --active) {
                    place(place, cells[active], remaining[active], wanted[active], attempts[active]);
                }
            }
        }
    }

    private void place(int place, int cell, double years, double step, long tried) {
        double[] memory = sheet.memory();
        cells[place] = cell;
        remaining[place] = years;
        wanted[place] = step;
        attempts[place] = tried;
        for (int field = 0; field < state.length; field++) {
            memory[sheet.current.get(field).offset() + place] = state[field][cell];
        }
        for (int i = 0; i < varying.length; i++) {
            memory[varyingSlots.get(i).offset() + place] = inputs[varying[i]][firstInput + cell];
        }
    }

    private double at(MemorySlot slot, int place) {
        return sheet.memory()[slot.offset() + place];
    }

    /** Keeps or rejects a cell's step, and chooses its next. */
    private void judge(int place, double years, SolverState solverState) {
        double length = at(method.step, place);
        double error =
                method.dampedGrowth(place) ? Double.NaN : at(method.errors.get(worstField(place)), place) / allowed;
        double factor = Double.isNaN(error) ? MOST_CUT : 0.9 / Math.sqrt(Math.sqrt(error));
        wanted[place] = length * Math.max(MOST_CUT, Math.min(MOST_GROWTH, factor));
        if (error <= 1) {
            accept(place, solverState);
            remaining[place] -= length;
        } else {
            solverState.rejected++;
        }
        double elapsed = years - remaining[place];
        if (wanted[place] < Math.min(RosenbrockSolver.SHORTEST_STEP_YEARS, remaining[place])
                || ++attempts[place] > 10_000 + RosenbrockSolver.MOST_STEPS_PER_YEAR * elapsed) {
            throw failure(place, elapsed);
        }
    }

    /** The field with the largest error, or the first whose error is NaN. */
    private int worstField(int place) {
        int worst = 0;
        for (int field = 1; field < state.length; field++) {
            double error = at(method.errors.get(field), place);
            double largest = at(method.errors.get(worst), place);
            worst = !Double.isNaN(largest) && !(error <= largest) ? field : worst;
        }
        return worst;
    }

    private void accept(int place, SolverState solverState) {
        for (int field = 0; field < state.length; field++) {
            double before = state[field][cells[place]];
            double after = at(sheet.trial.get(field), place);
            if (before > 0 && after > before && after < NearZeroRules.NEAR_SMALLEST && small.regrows(field)) {
                solverState.warnings.add(SolverWarning.REMNANT_TOO_SMALL);
            }
            state[field][cells[place]] = after;
            sheet.memory()[sheet.current.get(field).offset() + place] = after;
            double clipped = at(method.clipped.get(field), place);
            if (clipped != 0) {
                solverState.addClipped(problem.model(), field, clipped);
            }
        }
        for (int flow = 0; flow < method.flows.size(); flow++) {
            solverState.addFlow(flow, at(method.flows.get(flow), place));
        }
        biomassYears[cells[place]] += at(method.biomassYears, place);
        solverState.accepted++;
    }

    private SolverFailure failure(int place, double elapsed) {
        int worst = worstField(place);
        boolean finite = Double.isFinite(at(sheet.trial.get(worst), place));
        // A solve spreads a value that is not finite to other fields, so the rates are looked at first.
        method.findRates(place + 1);
        for (int field = 0; field < state.length; field++) {
            if (!Double.isFinite(at(method.firstRates.get(field), place))) {
                return new SolverFailure(problem.name(field), cells[place], elapsed, SolverFailure.NOT_FINITE);
            }
        }
        return new SolverFailure(
                problem.name(worst), cells[place], elapsed, finite ? SolverFailure.TOO_FAST : SolverFailure.NOT_FINITE);
    }
}
