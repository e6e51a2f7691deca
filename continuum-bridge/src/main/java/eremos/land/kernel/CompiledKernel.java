package eremos.land.kernel;

import eremos.common.expression.LookupTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A kernel in two forms that give the same bits: one point at a time, and on vector lanes. */
final class CompiledKernel implements Kernel {
    private static final int CACHED = 512;

    /** The JIT leaves out a branch that it has never seen taken, such as that to a second row. */
    private static final int TRIAL_ROWS = 2;

    private record Key(List<Instruction> instructions, boolean upward) {}

    private record Forms(GeneratedLoop scalar, JitWarmUp<GeneratedLoop> vector) {}

    /** Shared, so that later runs and other threads find the code already compiled by the JIT. */
    private static final Map<Key, Forms> CACHE = new LinkedHashMap<>(CACHED, 0.75f, true);

    private final boolean upward;
    private final GeneratedLoop scalar;
    private final JitWarmUp<GeneratedLoop> vector;
    private final LookupTable[] tables;
    private final int constants;
    private final MemorySlot[] outermost;
    private final int size;

    CompiledKernel(InstructionList code, boolean upward, boolean vectorises) {
        this.upward = upward;
        Forms forms = forms(code, upward, vectorises);
        scalar = forms.scalar();
        vector = forms.vector();
        tables = new LookupTable[code.instructions().size()];
        for (int i = 0; i < tables.length; i++) {
            if (code.instructions().get(i) instanceof Instruction.Lookup lookup) {
                tables[i] = lookup.table();
            }
        }
        constants = LoopEmitter.constantsFor(code);
        size = code.size();
        outermost = code.outermostSlots().toArray(MemorySlot[]::new);
    }

    private static synchronized Forms forms(InstructionList code, boolean upward, boolean vectorises) {
        Forms forms = CACHE.computeIfAbsent(
                new Key(code.instructions(), upward),
                key -> new Forms(
                        LoopEmitter.emit(code, 1, upward),
                        new JitWarmUp<>(
                                vectorises, lanes -> LoopEmitter.emit(code, lanes, upward), CompiledKernel::idle)));
        if (CACHE.size() > CACHED) {
            CACHE.remove(CACHE.keySet().iterator().next());
        }
        return forms;
    }

    private static void idle(GeneratedLoop loop) {
        loop.run(ScratchMemory.NONE, ScratchMemory.NONE, new LookupTable[0], 0, 0, 0, 0, 0, 1);
    }

    /** It takes the columns that fill whole vectors, and then the rest, so that sums have one order in either form. */
    @Override
    public void run(double[] memory, int bank, int firstRow, int endRow, int firstColumn, int endColumn) {
        int rest = endColumn - (endColumn - firstColumn) % MemorySlot.PARTS;
        if (firstRow < endRow && firstColumn < rest) {
            runWhole(memory, bank, firstRow, endRow, firstColumn, rest);
        }
        if (rest < endColumn) {
            runScalar(memory, bank, firstRow, endRow, rest, endColumn);
        }
    }

    private void runWhole(double[] memory, int bank, int firstRow, int endRow, int firstColumn, int endColumn) {
        GeneratedLoop wide = vector.loopFor((long) (endRow - firstRow) * (endColumn - firstColumn));
        if (wide != null && vector.isFast()) {
            runWide(wide, memory, bank, firstRow, endRow, firstColumn, endColumn, vector.isCheckDue());
        } else if (wide != null && vector.startsTrial(wide)) {
            int rows = Math.min(TRIAL_ROWS, endRow - firstRow);
            int tried = upward ? endRow - rows : firstRow;
            int next = upward ? firstRow : firstRow + rows;
            runWide(wide, memory, bank, tried, tried + rows, firstColumn, endColumn, true);
            runScalar(memory, bank, next, next + endRow - firstRow - rows, firstColumn, endColumn);
        } else {
            runScalar(memory, bank, firstRow, endRow, firstColumn, endColumn);
        }
    }

    private void runScalar(double[] memory, int bank, int firstRow, int endRow, int firstColumn, int endColumn) {
        scalar.run(memory, ScratchMemory.NONE, tables, bank, firstRow, endRow, firstColumn, endColumn, 1);
    }

    private void runWide(
            GeneratedLoop wide,
            double[] memory,
            int bank,
            int firstRow,
            int endRow,
            int firstColumn,
            int endColumn,
            boolean timed) {
        // One check for the whole call, as the launcher turns off those that vectors make at every access.
        for (MemorySlot slot : outermost) {
            Objects.checkIndex(slot.index(bank, firstRow, firstColumn), memory.length);
            Objects.checkIndex(slot.index(bank, endRow - 1, endColumn - 1), memory.length);
        }
        double[] scratch = ScratchMemory.of(constants);
        long began = timed ? System.nanoTime() : 0;
        wide.run(memory, scratch, tables, bank, firstRow, endRow, firstColumn, endColumn, VectorSupport.lanes());
        if (timed) {
            vector.timed((long) size * (endColumn - firstColumn) * (endRow - firstRow), System.nanoTime() - began);
        }
    }
}
