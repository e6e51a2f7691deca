package eremos.land.kernel;

import java.util.List;

/** Interprets a kernel's instructions. It is slow, and is used only where they would not fit in a Java method. */
record KernelInterpreter(List<Instruction> instructions) implements Kernel {
    /** An instruction takes up to about 20 bytes, and a loop can jump back by 32,768. */
    static final int NEEDED_ABOVE = 1500;

    @Override
    public void run(double[] memory, int bank, int firstRow, int endRow, int firstColumn, int endColumn) {
        double[] values = new double[instructions.size()];
        for (int row = firstRow; row < endRow; row++) {
            for (int column = firstColumn; column < endColumn; column++) {
                for (int i = 0; i < values.length; i++) {
                    Instruction instruction = instructions.get(i);
                    if (instruction instanceof Instruction.Load load) {
                        values[i] = memory[load.slot().index(bank, row, column)];
                    } else if (instruction instanceof Instruction.Store store) {
                        int source = store.operands().get(0);
                        memory[store.slot().index(bank, row, column)] = values[source];
                    } else {
                        values[i] = compute(instruction, values);
                    }
                }
            }
        }
    }

    private static double compute(Instruction instruction, double[] values) {
        if (instruction instanceof Instruction.Constant constant) {
            return constant.value();
        }
        List<Integer> operands = instruction.operands();
        double first = values[operands.get(0)];
        double last = values[operands.get(operands.size() - 1)];
        if (instruction instanceof Instruction.Lookup lookup) {
            return lookup.table().at(first, lookup.slope());
        }
        return instruction instanceof Instruction.Apply apply
                ? apply.op().apply(first, last)
                : Math.fma(first, values[operands.get(1)], last);
    }
}
