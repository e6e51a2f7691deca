package eremos.land.solver;

import eremos.common.grid.Grid;
import eremos.land.kernel.MemorySlot;
import java.util.List;

/** What lies between neighbouring points. Axis 0 holds each point's east face, and axis 1 its south face. */
final class CellFaces {
    private final GridMemory sheet;
    private final List<MemorySlot> open;
    private boolean loaded;

    CellFaces(GridMemory sheet) {
        this.sheet = sheet;
        open = List.of(sheet.plane(), sheet.plane());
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
        double[] memory = sheet.memory();
        Grid grid = sheet.problem.grid();
        grid.inside().forEach(cell -> {
            int row = cell / grid.columns();
            int column = cell % grid.columns();
            // The faces to the west and north matter at the grid's edge, where no cell has them as its own.
            for (int side = -1; side <= 1; side += 2) {
                int face = Math.min(0, side);
                memory[open(0).index(0, row, column + face)] = isOpen(grid, cell, 0, side);
                memory[open(1).index(0, row + face, column)] = isOpen(grid, cell, side, 0);
            }
        });
    }

    private static double isOpen(Grid grid, int cell, int down, int across) {
        int other = grid.neighbour(cell, down, across);
        return other >= 0 && other != cell ? 1 : 0;
    }
}
