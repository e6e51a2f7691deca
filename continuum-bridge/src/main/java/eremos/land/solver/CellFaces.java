package eremos.land.solver;

import eremos.common.grid.Grid;
import eremos.land.kernel.MemorySlot;
import java.util.List;

/** Marks which faces between neighbouring points are open. Axis 0 is a point's east face, and axis 1 its south face. */
final class CellFaces {
    private final GridMemory memory;
    private final List<MemorySlot> open;
    private boolean loaded;

    CellFaces(GridMemory memory) {
        this.memory = memory;
        open = List.of(memory.plane(), memory.plane());
    }

    /** 1 where something can cross the face, else 0. */
    MemorySlot open(int axis) {
        return open.get(axis);
    }

    void load() {
        if (loaded) {
            return;
        }
        loaded = true;
        double[] array = memory.array();
        Grid grid = memory.equations.grid();
        grid.inside().forEach(cell -> {
            int row = cell / grid.columns();
            int column = cell % grid.columns();
            // The faces to the west and north matter at the grid's edge, where no cell has them as its own.
            for (int side = -1; side <= 1; side += 2) {
                int face = Math.min(0, side);
                array[open(0).index(0, row, column + face)] = isOpen(grid, cell, 0, side);
                array[open(1).index(0, row + face, column)] = isOpen(grid, cell, side, 0);
            }
        });
    }

    private static double isOpen(Grid grid, int cell, int down, int across) {
        int other = grid.neighbour(cell, down, across);
        return other >= 0 && other != cell ? 1 : 0;
    }
}
