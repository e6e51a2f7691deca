package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.Arrays;
import java.util.List;

/** A sum over the grid. Each band has parts of its own, so the order of adding never depends on threads or lanes. */
final class Sum {
    private final Sheet sheet;
    private final Slot parts;

    Sum(Sheet sheet) {
        this.sheet = sheet;
        parts = sheet.parts();
    }

    void add(Program program, Expr value) {
        program.add(parts.inBandsOf(sheet.bands.height()), value);
    }

    /** Makes a kernel keep the largest of some values that are not negative, in place of their sum. */
    void raise(Program program, Expr value) {
        Slot slot = parts.inBandsOf(sheet.bands.height());
        program.store(slot, program.load(slot).apply(Op.MAX, value));
    }

    /** That largest value, after which it starts again from zero. */
    double takeLargest() {
        double largest = 0;
        for (int band = 0; band < sheet.bands.count(); band++) {
            for (int part = 0; part < Slot.PARTS; part++) {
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
            for (int part = 0; part < Slot.PARTS; part++) {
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
            Arrays.fill(sheet.memory(), first, first + Slot.PARTS, 0);
        }
        return sum;
    }

    /** Whether any of these sums is above zero. They then all start again. */
    static boolean takeAny(List<Sum> sums) {
        boolean any = false;
        for (Sum sum : sums) {
            any |= sum.take() > 0;
        }
        return any;
    }

    void subtract(double amount) {
        sheet.memory()[parts.offset()] -= amount;
    }
}
