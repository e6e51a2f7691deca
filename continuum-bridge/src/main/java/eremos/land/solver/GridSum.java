package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.Arrays;
import java.util.List;

/** Sums a value over the grid. Each band has its own partial sums, so threads and SIMD cannot change the result. */
final class GridSum {
    private final GridMemory memory;
    private final MemorySlot parts;
    private final int count;

    GridSum(GridMemory memory) {
        this.memory = memory;
        parts = memory.parts();
        count = memory.bands.count() * MemorySlot.PARTS;
    }

    void add(KernelBuilder builder, Expr value) {
        builder.add(parts.inBandsOf(memory.bands.height()), value);
    }

    /** Makes a kernel keep the largest of some values that are not negative, in place of their sum. */
    void keepLargest(KernelBuilder builder, Expr value) {
        MemorySlot slot = parts.inBandsOf(memory.bands.height());
        builder.store(slot, slot.max(value));
    }

    /** That largest value, after which it starts again from zero. */
    double takeLargest() {
        double largest = 0;
        for (int part = 0; part < count; part++) {
            largest = Math.max(largest, memory.array()[index(part)]);
        }
        take();
        return largest;
    }

    double value() {
        double[] array = memory.array();
        double sum = 0;
        for (int part = 0; part < count; part++) {
            sum += array[index(part)];
        }
        return sum;
    }

    /** The value, after which it starts again from zero. */
    double take() {
        double sum = value();
        for (int part = 0; part < count; part += MemorySlot.PARTS) {
            Arrays.fill(memory.array(), index(part), index(part) + MemorySlot.PARTS, 0);
        }
        return sum;
    }

    private int index(int part) {
        return parts.index(0, part / MemorySlot.PARTS, part);
    }

    /** Whether any of these sums is above zero. They then all start again. */
    static boolean takeAny(List<GridSum> sums) {
        boolean any = false;
        for (GridSum sum : sums) {
            any |= sum.take() > 0;
        }
        return any;
    }

    void subtract(double amount) {
        memory.array()[parts.offset()] -= amount;
    }
}
