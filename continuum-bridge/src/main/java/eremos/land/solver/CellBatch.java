package eremos.land.solver;

import eremos.common.grid.Grid;
import eremos.land.kernel.MemorySlot;
import java.util.List;

/**
 * Steps up to 64 independent cells together through an interval, and chooses each one's step lengths. Every cell first
 * tries the whole interval, so nothing is remembered between intervals. A finished cell makes room for another.
 */
final class CellBatch {
    private static final int MOST_CELLS = 64;

    /** A step's error is held to this share of the tolerance, since hundreds of them may add up in a drought. */
    private static final double STEP_SHARE = 0.1;

    private static final double MOST_GROWTH = 6;
    private static final double MOST_CUT = 0.1;

    private final GridEquations equations;
    private final NearZeroRules nearZero;
    private final double allowed;
    private final double[][] state;
    private final double[] biomassYears;
    private final GridMemory memory;
    private final RodasStep rodas;

    // The inputs that differ from cell to cell: their places among all inputs, and where their rows start.
    private final int[] varying;
    private final int[] varyingAt;

    // Where the rows of the step's state and results start in the memory.
    private final int[] currentAt;
    private final int[] trialAt;
    private final int[] errorsAt;
    private final int[] clippedAt;
    private final int[] flowsAt;

    // By place in the batch.
    private final int[] cells = new int[MOST_CELLS];
    private final double[] remaining = new double[MOST_CELLS];
    private final double[] wanted = new double[MOST_CELLS];
    private final long[] attempts = new long[MOST_CELLS];

    /** By cell, how many cells its steps stand for; or 0 if it takes none. */
    private final int[] copies;

    private double[][] inputs = {};
    private int firstInput;

    /** {@code state}, by field and cell, is stepped in place. Biomass is integrated into {@code biomassYears}, and flows are weighted by {@code copies}. */
    CellBatch(GridEquations equations, double tolerance, double[][] state, double[] biomassYears, int[] copies) {
        this.biomassYears = biomassYears;
        this.copies = copies;
        this.equations = equations;

        this.state = state;
        allowed = STEP_SHARE * tolerance;
        int width = Math.min(MOST_CELLS, equations.grid().cells());
        memory = new GridMemory(equations.on(new Grid(width, 1, equations.grid().cellM(), false)));
        nearZero = new NearZeroRules(memory);
        rodas = new RodasStep(memory, nearZero);
        List<String> names = GridEquations.inputs(equations.model());
        varying = equations.varying().stream().mapToInt(names::indexOf).toArray();
        varyingAt = equations.varying().stream()
                .mapToInt(name -> memory.slotOf(name, memory.current).offset())
                .toArray();
        currentAt = offsets(memory.current);
        trialAt = offsets(memory.trial);
        errorsAt = offsets(rodas.errors);
        clippedAt = offsets(rodas.clipped);
        flowsAt = offsets(rodas.flows);
    }

    private static int[] offsets(List<MemorySlot> slots) {
        return slots.stream().mapToInt(MemorySlot::offset).toArray();
    }

    /** See {@link Solver#loadInputs}. */
    void loadInputs(double[][] values, int index) {
        memory.loadUniformInputs(values, index);
        inputs = values;
        firstInput = index * equations.grid().cells();
    }

    /** Steps the cells from {@code first} to before {@code end}, and counts their flows and steps. */
    void advance(int first, int end, double years, SolverState solverState) {
        int active = 0;
        for (int next = first; next < end || active > 0; ) {
            for (; next < end && active < memory.columns; next++) {
                if (copies[next] > 0) {
                    put(active++, next, years, years, 0);
                }
            }
            chooseSteps(active);
            rodas.attempt(active);
            for (int place = 0; place < active; place++) {
                acceptOrReject(place, years, solverState);
            }
            active = dropFinished(active);
        }
    }

    private void chooseSteps(int active) {
        double[] array = memory.array();
        for (int place = 0; place < active; place++) {
            array[rodas.step.offset() + place] = remaining[place] / GridSolver.stepsIn(remaining[place], wanted[place]);
        }
    }

    /** Moves the last cells into the places of those that are finished, and returns how many are left. */
    private int dropFinished(int active) {
        int left = active;
        for (int place = active - 1; place >= 0; place--) {
            if (remaining[place] == 0 && place < --left) {
                put(place, cells[left], remaining[left], wanted[left], attempts[left]);
            }
        }
        return left;
    }

    private void put(int place, int cell, double years, double step, long tried) {
        double[] array = memory.array();
        cells[place] = cell;
        remaining[place] = years;
        wanted[place] = step;
        attempts[place] = tried;
        for (int field = 0; field < state.length; field++) {
            array[currentAt[field] + place] = state[field][cell];
        }
        for (int i = 0; i < varying.length; i++) {
            array[varyingAt[i] + place] = inputs[varying[i]][firstInput + cell];
        }
    }

    private double at(MemorySlot slot, int place) {
        return memory.array()[slot.offset() + place];
    }

    /** Keeps or rejects a cell's step, and chooses its next. */
    private void acceptOrReject(int place, double years, SolverState solverState) {
        double length = at(rodas.step, place);
        double error = rodas.dampedGrowth(place) ? Double.NaN : largestError(place) / allowed;
        double factor = Double.isNaN(error) ? MOST_CUT : 0.9 / Math.sqrt(Math.sqrt(error));
        wanted[place] = length * Math.max(MOST_CUT, Math.min(MOST_GROWTH, factor));
        if (error <= 1) {
            accept(place, solverState);
            remaining[place] -= length;
        } else {
            solverState.rejected += copies[cells[place]];
        }
        double elapsed = years - remaining[place];
        if (RosenbrockSolver.isStalled(wanted[place], remaining[place], ++attempts[place], elapsed)) {
            throw failure(place, elapsed);
        }
    }

    private double largestError(int place) {
        double[] array = memory.array();
        double largest = array[errorsAt[0] + place];
        for (int field = 1; field < errorsAt.length; field++) {
            largest = Math.max(largest, array[errorsAt[field] + place]);
        }
        return largest;
    }

    /** The field with the largest error, or the first whose error is NaN. */
    private int worstField(int place) {
        int worst = 0;
        for (int field = 1; field < state.length; field++) {
            double error = at(rodas.errors.get(field), place);
            double largest = at(rodas.errors.get(worst), place);
            worst = !Double.isNaN(largest) && !(error <= largest) ? field : worst;
        }
        return worst;
    }

    private void accept(int place, SolverState solverState) {
        double[] array = memory.array();
        int weight = copies[cells[place]];
        for (int field = 0; field < state.length; field++) {
            double before = array[currentAt[field] + place];
            double after = array[trialAt[field] + place];
            if (after < NearZeroRules.NEAR_SMALLEST && before > 0 && after > before && nearZero.regrows(field)) {
                solverState.warnings.add(SolverWarning.REMNANT_TOO_SMALL);
            }
            state[field][cells[place]] = after;
            array[currentAt[field] + place] = after;
            double clipped = array[clippedAt[field] + place];
            if (clipped != 0) {
                solverState.addClipped(equations.model(), field, weight * clipped);
            }
        }
        for (int flow = 0; flow < flowsAt.length; flow++) {
            solverState.addFlow(flow, weight * array[flowsAt[flow] + place]);
        }
        biomassYears[cells[place]] += at(rodas.biomassYears, place);
        solverState.accepted += weight;
    }

    private SolverFailure failure(int place, double elapsed) {
        int worst = worstField(place);
        boolean finite = Double.isFinite(at(memory.trial.get(worst), place));
        String fault = finite ? SolverFailure.TOO_FAST : SolverFailure.NOT_FINITE;
        // A solve spreads a value that is not finite to other fields, so the rates are looked at first.
        rodas.findRates(place + 1);
        for (int field = 0; field < state.length; field++) {
            if (!Double.isFinite(at(rodas.firstRates.get(field), place))) {
                return new SolverFailure(equations.name(field), cells[place], elapsed, SolverFailure.NOT_FINITE);
            }
        }
        return new SolverFailure(equations.name(worst), cells[place], elapsed, fault);
    }
}
