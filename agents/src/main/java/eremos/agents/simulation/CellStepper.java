package eremos.agents.simulation;

import eremos.land.Land;
import java.util.List;
import sim.engine.SimState;
import sim.engine.Steppable;

/** Steps the cell agents on the land's threads. Each changes only itself, so their order cannot matter. */
final class CellStepper implements Steppable {
    /** Fewer are not worth handing to another thread. */
    private static final int CELLS_PER_PIECE = 4096;

    private final transient Land land;

    /** A cell that is bare by nature can never be degraded, so it needs no step. */
    private final CellAgent[] vegetated;

    CellStepper(Land land, List<CellAgent> cells) {
        this.land = land;
        vegetated = cells.stream().filter(cell -> !cell.isBareByNature()).toArray(CellAgent[]::new);
    }

    @Override
    public void step(SimState state) {
        land.share((vegetated.length + CELLS_PER_PIECE - 1) / CELLS_PER_PIECE, piece -> {
            int end = Math.min(vegetated.length, (piece + 1) * CELLS_PER_PIECE);
            for (int cell = piece * CELLS_PER_PIECE; cell < end; cell++) {
                vegetated[cell].step(state);
            }
        });
    }
}
