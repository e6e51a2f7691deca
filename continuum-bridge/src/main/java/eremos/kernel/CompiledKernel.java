package eremos.kernel;

import eremos.expression.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A kernel in two forms that give the same bits: one point at a time, and on vector lanes. */
final class CompiledKernel {
    /** The vector form costs the JIT a third of a second, so a kernel must first show that it is much used. */
    private static final long POINTS_BEFORE_VECTORS = 1_000_000;

    /** Warming up needs a second copy of the memory. On a grid this large, a slow first row matters less. */
    private static final int LARGEST_WARMED = 8_000_000;

    private static final int CACHED = 512;

    private record Key(List<Instruction> instructions, boolean upward) {}

    /** Shared, so that later runs and other threads find the code already compiled by the JIT. */
    private static final Map<Key, CompiledKernel> CACHE = new LinkedHashMap<>(CACHED, 0.75f, true);

    private final Code code;
    private final boolean upward;
    private final Table[] tables;
    private final Loop scalar;

    /** Of the slots with the same strides, those that lie first and last in memory. */
    private final Slot[] outermost;

    private volatile @Nullable Loop vector;
    private boolean asked;

    /** Threads race on this count. It only chooses between equal forms. */
    private long pointsToGo;

    private CompiledKernel(Code code, boolean upward, boolean vectorises) {
        this.code = code;
        this.upward = upward;
        tables = new Table[code.instructions().size()];
        for (int i = 0; i < tables.length; i++) {
            if (code.instructions().get(i) instanceof Instruction.Lookup lookup) {
                tables[i] = lookup.table();
            }
        }
        scalar = Emitter.emit(code, 1, upward);
        outermost = code.outermostSlots().toArray(Slot[]::new);
        pointsToGo = vectorises ? POINTS_BEFORE_VECTORS + 1 : 0;
    }

    static synchronized Kernel of(Code code, boolean upward, boolean vectorises) {
        CompiledKernel kernel = CACHE.computeIfAbsent(
                new Key(code.instructions(), upward), key -> new CompiledKernel(code, upward, vectorises));
        if (CACHE.size() > CACHED) {
            CACHE.remove(CACHE.keySet().iterator().next());
        }
        double[] constants = new double[kernel.tables.length];
        return (memory, bank, firstRow, endRow, firstColumn, endColumn) ->
                kernel.run(memory, constants, bank, firstRow, endRow, firstColumn, endColumn);
    }

    private void run(
            double[] memory, double[] constants, int bank, int firstRow, int endRow, int firstColumn, int endColumn) {
        if (pointsToGo > 0) {
            pointsToGo -= (long) (endRow - firstRow) * (endColumn - firstColumn);
            if (pointsToGo <= 0) {
                vectorise(memory.length);
            }
        }
        Loop wide = vector;
        int split = firstColumn;
        if (wide != null && endColumn - firstColumn >= VectorSupport.lanes() && firstRow < endRow) {
            requireWithin(memory, bank, firstRow, endRow, firstColumn, endColumn);
            split = endColumn - (endColumn - firstColumn) % VectorSupport.lanes();
            wide.run(memory, constants, tables, bank, firstRow, endRow, firstColumn, split, VectorSupport.lanes());
        }
        if (split < endColumn) {
            scalar.run(memory, constants, tables, bank, firstRow, endRow, split, endColumn, 1);
        }
    }

    /** One check for the whole call, as the launcher turns off those that vectors make at every access. */
    private void requireWithin(double[] memory, int bank, int firstRow, int endRow, int firstColumn, int endColumn) {
        for (Slot slot : outermost) {
            Objects.checkIndex(slot.index(bank, firstRow, firstColumn), memory.length);
            Objects.checkIndex(slot.index(bank, endRow - 1, endColumn - 1), memory.length);
        }
    }

    private synchronized void vectorise(int memory) {
        if (!asked && memory <= LARGEST_WARMED) {
            WarmUp.start(code, upward, tables, memory, loop -> vector = loop);
        } else if (!asked && VectorSupport.lanes() > 1) {
            vector = Emitter.emit(code, VectorSupport.lanes(), upward);
        }
        asked = true;
    }
}
