package eremos.land.kernel;

import eremos.common.expression.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Describes what a kernel stores at each point. Rows are visited in order, so a store may read what the row before
 * wrote. At one point, a store may read its own slot or that of a later store, and gets the old value.
 */
public final class KernelBuilder {
    /** Beyond about this many instructions the JIT stops inlining, and vectors turn into objects. */
    private static final int LARGEST_KERNEL = 240;

    private final Map<String, MemorySlot> slots = new HashMap<>();
    private final List<Map.Entry<MemorySlot, Expr>> stores = new ArrayList<>();

    public Expr load(MemorySlot slot) {
        String name = slot.offset() + "/" + slot.strides();
        slots.put(name, slot);
        return Expr.symbol(name);
    }

    public KernelBuilder store(MemorySlot slot, Expr value) {
        if (stores.stream().anyMatch(store -> store.getKey().equals(slot))) {
            throw new IllegalStateException("a second store to a slot would undo the first");
        }
        stores.add(Map.entry(slot, value));
        return this;
    }

    public KernelBuilder add(MemorySlot slot, Expr value) {
        return value.is(0) ? this : store(slot, load(slot).plus(value));
    }

    public Kernel compile() {
        return compile(stores);
    }

    /** Compiles a kernel that goes from the last row to the first. It is never split, so any store sees the row before. */
    public Kernel compileUpward() {
        return whole(new InstructionList(slots, stores), true);
    }

    private static Kernel whole(InstructionList code, boolean upward) {
        boolean gains = code.size() <= LARGEST_KERNEL
                && VectorSupport.emulated().stream().noneMatch(code::applies);
        return new CompiledKernel(code, upward, code.vectorises() && gains);
    }

    private Kernel compile(List<Map.Entry<MemorySlot, Expr>> part) {
        InstructionList code = new InstructionList(slots, part);
        if (code.size() <= LARGEST_KERNEL || part.size() == 1) {
            boolean fits = code.instructions().size() <= KernelInterpreter.NEEDED_ABOVE;
            return fits ? whole(code, false) : new KernelInterpreter(code.instructions());
        }
        Kernel first = compile(part.subList(0, part.size() / 2));
        Kernel second = compile(part.subList(part.size() / 2, part.size()));
        return (memory, bank, firstRow, endRow, firstColumn, endColumn) -> {
            first.run(memory, bank, firstRow, endRow, firstColumn, endColumn);
            second.run(memory, bank, firstRow, endRow, firstColumn, endColumn);
        };
    }
}
