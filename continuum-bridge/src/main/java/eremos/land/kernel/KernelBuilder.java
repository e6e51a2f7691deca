package eremos.land.kernel;

import eremos.common.expression.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Builds a {@link Kernel} from the expressions that it is to store at each point. Rows are visited in order, so a store
 * may read what the row before wrote. At one point, a store may read its own slot or that of a later store, and gets
 * the old value.
 */
public final class KernelBuilder {
    private final Set<MemorySlot> read = new HashSet<>();
    private final Set<Expr> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Map.Entry<MemorySlot, Expr>> stores = new ArrayList<>();

    /** The value that a slot holds before this kernel stores to it. */
    public Expr load(MemorySlot slot) {
        read.add(slot);
        return slot;
    }

    /** Every symbol in the value must be a {@link MemorySlot}. */
    public KernelBuilder store(MemorySlot slot, Expr value) {
        if (stores.stream().anyMatch(store -> store.getKey().equals(slot))) {
            throw new IllegalStateException("a second store to a slot would undo the first");
        }
        noteReads(value);
        stores.add(Map.entry(slot, value));
        return this;
    }

    private void noteReads(Expr expr) {
        if (expr instanceof MemorySlot slot) {
            read.add(slot);
        } else if (visited.add(expr)) {
            expr.operands().forEach(this::noteReads);
        }
    }

    public KernelBuilder add(MemorySlot slot, Expr value) {
        return value.is(0) ? this : store(slot, slot.plus(value));
    }

    public Kernel compile() {
        return compile(stores);
    }

    /** Compiles a kernel that goes from the last row to the first. It is never split into several loops. */
    public Kernel compileUpward() {
        return CompiledKernel.of(new InstructionList(read, stores), true);
    }

    private Kernel compile(List<Map.Entry<MemorySlot, Expr>> part) {
        InstructionList code = new InstructionList(read, part);
        if (code.size() <= CompiledKernel.LARGEST_VECTORISED || part.size() == 1) {
            boolean fits = code.instructions().size() <= KernelInterpreter.NEEDED_ABOVE;
            return fits ? CompiledKernel.of(code, false) : new KernelInterpreter(code.instructions());
        }
        Kernel first = compile(part.subList(0, part.size() / 2));
        Kernel second = compile(part.subList(part.size() / 2, part.size()));
        return (memory, bank, firstRow, endRow, firstColumn, endColumn) -> {
            first.run(memory, bank, firstRow, endRow, firstColumn, endColumn);
            second.run(memory, bank, firstRow, endRow, firstColumn, endColumn);
        };
    }
}
