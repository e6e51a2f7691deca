package eremos.kernel;

import eremos.expression.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A kernel in two forms that give the same bits: one point at a time, and on vector lanes. */
final class CompiledKernel implements Kernel {
    private static final int CACHED = 512;
    private static final int TRIAL_ROWS = 2;
    private static final int TRIAL_VECTORS = 4;

    private record Key(List<Instruction> instructions, boolean upward) {}

    private record Forms(Loop scalar, WarmUp vector) {}

    /** Shared, so that later runs and other threads find the code already compiled by the JIT. */
    private static final Map<Key, Forms> CACHE = new LinkedHashMap<>(CACHED, 0.75f, true);

    private final boolean upward;
    private final Loop scalar;
    private final WarmUp vector;
    private final Table[] tables;
    private final double[] constants;
    private final Slot[] outermost;

    CompiledKernel(Code code, boolean upward, boolean vectorises) {
        this.upward = upward;
        Forms forms = forms(code, upward, vectorises);
        scalar = forms.scalar();
        vector = forms.vector();
        tables = new Table[code.instructions().size()];
        for (int i = 0; i < tables.length; i++) {
            if (code.instructions().get(i) instanceof Instruction.Lookup lookup) {
                tables[i] = lookup.table();
            }
        }
        constants = new double[tables.length];
        outermost = code.outermostSlots().toArray(Slot[]::new);
    }

    private static synchronized Forms forms(Code code, boolean upward, boolean vectorises) {
        Forms forms = CACHE.computeIfAbsent(
                new Key(code.instructions(), upward),
                key -> new Forms(Emitter.emit(code, 1, upward), new WarmUp(code, upward, vectorises)));
        if (CACHE.size() > CACHED) {
            CACHE.remove(CACHE.keySet().iterator().next());
        }
        return forms;
    }

    @Override
    public void run(double[] memory, int bank, int firstRow, int endRow, int firstColumn, int endColumn) {
        Loop wide = vector.loopFor((long) (endRow - firstRow) * (endColumn - firstColumn));
        int vectors = wide == null || firstRow >= endRow ? 0 : (endColumn - firstColumn) / VectorSupport.lanes();
        int rest = firstColumn;
        if (wide != null && vectors > 0) {
            if (vector.isFast()) {
                rest = runWide(wide, memory, bank, firstRow, endRow, firstColumn, vectors, vector.isCheckDue());
            } else if (vector.startsTrial(wide, memory, constants, tables)) {
                // Columns do not depend on each other, but rows must keep their order.
                int rows = Math.min(TRIAL_ROWS, endRow - firstRow);
                int top = upward ? endRow - rows : firstRow;
                rest = runWide(
                        wide, memory, bank, top, top + rows, firstColumn, Math.min(TRIAL_VECTORS, vectors), true);
                int next = upward ? firstRow : firstRow + rows;
                scalar.run(
                        memory, constants, tables, bank, next, next + endRow - firstRow - rows, firstColumn, rest, 1);
            }
        }
        if (rest < endColumn) {
            scalar.run(memory, constants, tables, bank, firstRow, endRow, rest, endColumn, 1);
        }
    }

    /** Returns the column at which it ended. */
    private int runWide(
            Loop wide,
            double[] memory,
            int bank,
            int firstRow,
            int endRow,
            int firstColumn,
            int vectors,
            boolean timed) {
        int endColumn = firstColumn + vectors * VectorSupport.lanes();
        // One check for the whole call, as the launcher turns off those that vectors make at every access.
        for (Slot slot : outermost) {
            Objects.checkIndex(slot.index(bank, firstRow, firstColumn), memory.length);
            Objects.checkIndex(slot.index(bank, endRow - 1, endColumn - 1), memory.length);
        }
        long began = timed ? System.nanoTime() : 0;
        wide.run(memory, constants, tables, bank, firstRow, endRow, firstColumn, endColumn, VectorSupport.lanes());
        if (timed) {
            vector.timed((long) vectors * (endRow - firstRow), System.nanoTime() - began);
        }
        return endColumn;
    }
}
