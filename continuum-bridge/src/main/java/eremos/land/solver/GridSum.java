package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.Arrays;
import java.util.List;

/** A sum over the grid. Each band has parts of its own, so the order of adding never depends on threads or lanes. */
final class GridSum {
    private final GridMemory sheet;
    private final MemorySlot parts;

    GridSum(GridMemory sheet) {
        this.sheet = sheet;
        parts = sheet.parts();
    }

    void add(KernelBuilder program, Expr value) {
        program.add(parts.inBandsOf(sheet.bands.height()), value);
    }

    /** Makes a kernel keep the largest of some values that are not negative, in place of their sum. */
    void raise(KernelBuilder program, Expr value) {
        MemorySlot slot = parts.inBandsOf(sheet.bands.height());
        program.store(slot, program.load(slot).apply(Operator.MAX, value));
    }

    /** That largest value, after which it starts again from zero. */
    double takeLargest() {
        double largest = 0;
        for (int band = 0; band < sheet.bands.count(); band++) {
            for (int part = 0; part < MemorySlot.PARTS; part++) {
                largest = Math.max(largest, sheet.memory()[parts.index(0, band, part)]);
            }
        }
        take();
        return largest;
    }

    double value() {
        double[] memory = sheet.memory();
        double sum = 0;
        for (int band = 0; band < sheet.bands.count(); band++) {
            for (int part = 0; part < MemorySlot.PARTS; part++) {
                sum += memory[parts.index(0, band, part)];
            }
        }
        return sum;
    }

    /** The value, after which it starts again from zero. */
    double take() {
        double sum = value();
        for (int band = 0; band < sheet.bands.count(); band++) {
            int first = parts.index(0, band, 0);
            Arrays.fill(sheet.memory(), first, first + MemorySlot.PARTS, 0);
        }
        return sum;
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
        sheet.memory()[parts.offset()] -= amount;
    }
}
