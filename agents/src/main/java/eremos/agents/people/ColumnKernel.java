package eremos.agents.people;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.Arrays;
import java.util.List;

/** Some formulas, compiled into one loop over columns of numbers. A row is a household, a cell or a route. */
final class ColumnKernel {
    /** The most rows of one run. So few keep all columns in the processor's cache. */
    static final int ROWS = 512;

    /** Columns that lay a power of two apart would compete for the same lines of that cache. */
    private static final int STRIDE = ROWS + MemorySlot.PARTS;

    /** The symbols that the formulas use, in the order of their columns. */
    final List<String> inputs;

    final double[] memory;
    private final int firstOutput;
    private final Kernel kernel;

    ColumnKernel(List<Expr> formulas) {
        List<String> symbols = formulas.stream()
                .flatMap(formula -> formula.symbols().stream())
                .distinct()
                .toList();
        inputs = symbols;
        firstOutput = symbols.size() * STRIDE;
        memory = new double[(symbols.size() + formulas.size()) * STRIDE];
        KernelBuilder program = new KernelBuilder();
        for (int i = 0; i < formulas.size(); i++) {
            program.store(
                    MemorySlot.plane(firstOutput + i * STRIDE, 0),
                    formulas.get(i).replace(symbol -> MemorySlot.plane(input(symbols.indexOf(symbol.name())), 0)));
        }
        kernel = program.compile();
    }

    /** Where in the memory an input's column begins. */
    static int input(int position) {
        return position * STRIDE;
    }

    /** Where in the memory a formula's values begin. */
    int output(int formula) {
        return firstOutput + formula * STRIDE;
    }

    /** Fills an input with a map's values in some cells. */
    void gather(int position, double[] map, int[] cells, int first, int rows) {
        int start = input(position);
        if (map.length == 1) {
            fill(position, map[0], rows);
            return;
        }
        for (int row = 0; row < rows; row++) {
            memory[start + row] = map[cells[first + row]];
        }
    }

    void fill(int position, double value, int rows) {
        Arrays.fill(memory, input(position), input(position) + rows, value);
    }

    void run(int rows) {
        kernel.run(memory, 0, 0, 1, 0, rows);
    }
}
