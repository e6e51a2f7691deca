package eremos.solver;

import eremos.kernel.Slot;
import java.util.List;

/** What lies between neighbouring points. Axis 0 holds each point's east face, and axis 1 its south face. */
final class Faces {
    private final Sheet sheet;
    private final List<Slot> open;
    private boolean loaded;

    Faces(Sheet sheet) {
        this.sheet = sheet;
        open = List.of(sheet.plane(), sheet.plane());
    }

    /** 1 where something can cross the face, else 0. */
    Slot open(int axis) {
        return open.get(axis);
    }

    void load() {
        if (loaded) {
            return;
        }
        loaded = true;
        boolean periodic = sheet.problem.grid().periodic();
        double[] memory = sheet.memory();
        for (int row = -1; row < sheet.rows; row++) {
            for (int column = -1; column < sheet.columns; column++) {
                memory[open(0).index(0, row, column)] = isOpen(column, sheet.columns, periodic) ? 1 : 0;
                memory[open(1).index(0, row, column)] = isOpen(row, sheet.rows, periodic) ? 1 : 0;
            }
        }
    }

    private static boolean isOpen(int before, int length, boolean periodic) {
        return length > 1 && (periodic || (before >= 0 && before < length - 1));
    }
}
