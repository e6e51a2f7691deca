package eremos.land.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps a grid on which nothing moves. Each cell takes steps of its own, so its result does not depend on the others.
 * Threads share out blocks of cells, whose flows are added in a fixed order.
 */
final class CellSolver implements Solver {
    private static final int BLOCK_CELLS = 2048;

    // A cell of a larger model takes longer, so that fewer make a block, and the threads' shares are more even.
    private static final int MOST_FIELDS_OF_SMALL_MODEL = 4;
    private static final int BLOCK_CELLS_OF_LARGE_MODEL = 512;

    /** On more cells, making a solver takes less time than one of its steps. */
    private static final int MOST_CELLS_KEPT = 50_000;

    private final GridEquations equations;
    private final double tolerance;
    private final int blockCells;
    private final ThreadTeam team;

    private final double[][] state;
    private final double[] biomassYears;
    private final List<SolverState> blockTotals;

    /** See {@link CellBatch}. */
    private final int[] copies;

    /** Comparing cells would cost a small model about as much as it saves. */
    private final boolean sharesSteps;

    /** The positions among the inputs of those that differ from cell to cell. */
    private final int[] varying;

    /** By thread. */
    private final @Nullable CellBatch[] batches;

    private double[][] inputs = {};
    private int index;

    CellSolver(GridEquations equations, double tolerance, ThreadTeam team) {
        this.equations = equations;
        this.tolerance = tolerance;
        this.team = team;

        int cells = equations.grid().cells();
        state = new double[equations.fields()][cells];
        biomassYears = new double[cells];
        boolean large = equations.fields() > MOST_FIELDS_OF_SMALL_MODEL;
        blockCells = large ? BLOCK_CELLS_OF_LARGE_MODEL : BLOCK_CELLS;
        sharesSteps = large;
        copies = new int[cells];
        equations.grid().inside().forEach(cell -> copies[cell] = 1);
        varying = equations.varying().stream()
                .mapToInt(GridEquations.inputs(equations.model())::indexOf)
                .toArray();
        int waterLosses = equations.model().water().losses().size();
        blockTotals = IntStream.range(0, (cells + blockCells - 1) / blockCells)
                .mapToObj(block -> new SolverState(waterLosses))
                .toList();
        batches = new CellBatch[team.size()];
    }

    @Override
    public void loadInputs(double[][] values, int gridIndex) {
        inputs = values;
        index = gridIndex;
    }

    @Override
    public void loadState(double[][] all, int gridIndex) {
        for (int field = 0; field < state.length; field++) {
            System.arraycopy(all[field], gridIndex * state[field].length, state[field], 0, state[field].length);
        }
    }

    @Override
    public void saveState(double[][] all, int gridIndex) {
        for (int field = 0; field < state.length; field++) {
            System.arraycopy(state[field], 0, all[field], gridIndex * state[field].length, state[field].length);
        }
    }

    @Override
    public void countBiomassYears(boolean asMean) {
        // They cost little here, so every step counts them.
        Arrays.fill(biomassYears, 0);
    }

    @Override
    public void moveBiomassYears(double[] target, int gridIndex, boolean asMean) {
        for (int cell = 0; cell < biomassYears.length; cell++) {
            target[asMean ? gridIndex : cell] += biomassYears[cell] / (asMean ? biomassYears.length : 1);
        }
    }

    @Override
    public void advance(double years, SolverState solverState, boolean rainChanged) {
        team.run(blockTotals.size(), (worker, block) -> {
            CellBatch batch = batches[worker];
            if (batch == null) {
                batch = new CellBatch(equations, tolerance, state, biomassYears, copies);
                batches[worker] = batch;
            }
            SolverState own = blockTotals.get(block);
            own.reset();
            own.accepted = 0;
            own.rejected = 0;
            batch.loadInputs(inputs, index);
            int first = block * blockCells;
            int end = Math.min(biomassYears.length, first + blockCells);
            if (sharesSteps) {
                countCopies(first, end);
            }
            batch.advance(first, end, years, own);
            if (sharesSteps) {
                fillCopies(first, end);
            }
        });
        addBlocksTo(solverState);
    }

    /** Lets the first of each run of like cells stand for them all. A district's cells are often alike. */
    private void countCopies(int first, int end) {
        int original = -1;
        for (int cell = first; cell < end; cell++) {
            if (equations.grid().isInside(cell)) {
                original = original >= 0 && areAlike(original, cell) ? original : cell;
                copies[cell] = 0;
                copies[original]++;
            }
        }
    }

    private boolean areAlike(int one, int other) {
        for (double[] field : state) {
            if (field[one] != field[other]) {
                return false;
            }
        }
        int offset = index * copies.length;
        for (int input : varying) {
            if (inputs[input][offset + one] != inputs[input][offset + other]) {
                return false;
            }
        }
        return true;
    }

    private void fillCopies(int first, int end) {
        int original = first;
        for (int cell = first; cell < end; cell++) {
            if (copies[cell] > 0) {
                original = cell;
            } else if (equations.grid().isInside(cell)) {
                for (double[] field : state) {
                    field[cell] = field[original];
                }
                biomassYears[cell] = biomassYears[original];
            }
        }
    }

    @Override
    public boolean isWorthKeeping() {
        return biomassYears.length <= MOST_CELLS_KEPT;
    }

    /** Adds the blocks' totals to the grid's, as means over the cells. */
    private void addBlocksTo(SolverState solverState) {
        int cells = equations.grid().cellsInside();
        double[] flows = new double[solverState.flows.length];
        long accepted = 0;
        long rejected = 0;
        for (SolverState block : blockTotals) {
            Arrays.setAll(flows, kind -> flows[kind] + block.flows[kind] / cells);
            accepted += block.accepted;
            rejected += block.rejected;
            solverState.warnings.addAll(block.warnings);
            block.warnings.clear();
        }
        // Growth is the grid's net gain, so one cell's loss is set against another's gain.
        double offset = cells > 1 ? Math.min(flows[SolverState.GROWTH], flows[SolverState.DIEBACK]) : 0;
        flows[SolverState.GROWTH] -= offset;
        flows[SolverState.DIEBACK] -= offset;
        Arrays.setAll(solverState.flows, kind -> solverState.flows[kind] + flows[kind]);
        solverState.accepted += Math.round((double) accepted / cells);
        solverState.rejected += Math.round((double) rejected / cells);
    }
}
