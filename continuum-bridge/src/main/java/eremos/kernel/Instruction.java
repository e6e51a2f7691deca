package eremos.kernel;

import eremos.expression.Op;
import eremos.expression.Table;
import java.util.List;

/** One step of a kernel. Operands are the positions of earlier instructions. */
sealed interface Instruction {
    default List<Integer> operands() {
        return List.of();
    }

    record Constant(double value) implements Instruction {}

    record Load(Slot slot) implements Instruction {}

    record Apply(Op op, List<Integer> operands) implements Instruction {}

    record Lookup(Table table, boolean slope, List<Integer> operands) implements Instruction {}

    record Store(Slot slot, List<Integer> operands) implements Instruction {}
}
