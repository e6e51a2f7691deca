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
        blockCells = equations.fields() > MOST_FIELDS_OF_SMALL_MODEL ? BLOCK_CELLS_OF_LARGE_MODEL : BLOCK_CELLS;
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
                batch = new CellBatch(equations, tolerance, state, biomassYears);
                batches[worker] = batch;
            }
            SolverState own = blockTotals.get(block);
            own.reset();
            own.accepted = 0;
            own.rejected = 0;
            batch.loadInputs(inputs, index);
            batch.advance(block * blockCells, Math.min(biomassYears.length, (block + 1) * blockCells), years, own);
        });
        addBlocksTo(solverState);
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
