package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The working memory for one grid: a single array, divided into planes with a border one point wide. State is copied
 * in, stepped and copied out, so one sheet serves any number of patches and stays in the processor's cache.
 */
final class GridMemory {
    // The lengths of an array's header, a cache line and a page, in values.
    private static final int HEADER = 2;
    private static final int LINE = 8;
    private static final int PAGE = 512;

    private static final int MOST_VALUES = 1 << MemorySlot.INDEX_BITS;

    final GridEquations problem;
    final int columns;
    final int rows;
    final RowBands bands;

    /** Each field now, and as it would be after the step being tried. {@link #accept} exchanges them. */
    final List<MemorySlot> current = new ArrayList<>();

    final List<MemorySlot> trial = new ArrayList<>();

    private final List<String> fieldNames;
    private final List<String> inputNames;
    private final List<MemorySlot> inputs = new ArrayList<>();
    private final int stride;
    private int size;
    private double[] memory = new double[0];
    private int bank;

    GridMemory(GridEquations problem) {
        this.problem = problem;
        columns = problem.grid().columns();
        rows = problem.grid().rows();
        bands = RowBands.of(problem.grid());
        // Sweeps overwrite a row's last line, so the next row's border cannot lie in it.
        stride = (columns + LINE - 1) / LINE * LINE + LINE;
        for (int field = 0; field < problem.fields(); field++) {
            MemorySlot first = plane();
            MemorySlot second = plane();
            current.add(first.alternatingWith(second));
            trial.add(second.alternatingWith(first));
        }
        fieldNames = problem.model().fieldNames();
        inputNames = GridEquations.inputs(problem.model());
        inputNames.forEach(name -> inputs.add(problem.varying().contains(name) ? plane() : scalar()));
    }

    MemorySlot plane() {
        int length = (rows + 2) * stride + LINE;
        if (length > PAGE) {
            // Planes a whole number of pages apart would fight over the same few lines of the cache.
            length += Math.floorMod(9 * LINE - length, PAGE);
        }
        align(stride + 1);
        return MemorySlot.plane(take(length) + stride + 1, stride);
    }

    /** A plane for each field. */
    List<MemorySlot> planes() {
        return fieldNames.stream().map(field -> plane()).toList();
    }

    /** Some rows without a border. */
    MemorySlot rows(int count) {
        align(0);
        return MemorySlot.plane(take(count * stride), stride);
    }

    /** Room in each band's bank for this many rows as columns, with a spare row before and after. */
    MemorySlot turned(int count) {
        int width = (count + LINE - 1) / LINE * LINE;
        int length = (columns + 2) * width + LINE;
        align(0);
        return MemorySlot.plane(take(bands.count() * length) + width, width).repeatedEvery(length);
    }

    /** The parts of a sum, for each band. A processor fetches lines in pairs, so one is left free between threads. */
    MemorySlot parts() {
        align(0);
        int apart = 2 * MemorySlot.PARTS;
        return MemorySlot.parts(take(bands.count() * apart), apart);
    }

    /** It has room for that many values for each row. */
    MemorySlot perRow(int values) {
        return MemorySlot.perRow(take(values * rows));
    }

    MemorySlot scalar() {
        return MemorySlot.scalar(take(1));
    }

    /** Puts the value this far into the next slot on a cache line's boundary, allowing for the array's header. */
    private void align(int ahead) {
        take(Math.floorMod(-(size + ahead + HEADER), LINE));
    }

    private int take(int length) {
        if (length < 0 || length > MOST_VALUES - size) {
            throw new OutOfMemoryError("the grid needs more than the solver's 8 GB of working memory");
        }
        size += length;
        return size - length;
    }

    /** The array, which is made on first use: every slot must have been taken by then. */
    double[] memory() {
        if (memory.length != size) {
            memory = new double[size];
        }
        return memory;
    }

    /** A model's expression as a kernel sees it, at the point that many rows and columns away. */
    Expr bind(KernelBuilder program, Expr expr, List<MemorySlot> state, int down, int across) {
        return expr.replace(symbol -> program.load(slotOf(symbol.name(), state).shifted(down, across)));
    }

    /** The value of a model's expression at one point, now. */
    double evaluate(Expr expr, int point) {
        return expr.evaluate(name -> at(slotOf(name, current), point));
    }

    /** Binds a model's expressions to the state before the step. */
    UnaryOperator<Expr> atStart(KernelBuilder program) {
        return expr -> bind(program, expr, current, 0, 0);
    }

    MemorySlot slotOf(String name, List<MemorySlot> state) {
        int field = fieldNames.indexOf(name);
        return field >= 0 ? state.get(field) : inputs.get(inputNames.indexOf(name));
    }

    void run(Kernel kernel, int firstRow, int endRow) {
        run(kernel, firstRow, endRow, 0, columns);
    }

    void run(Kernel kernel, int firstRow, int endRow, int firstColumn, int endColumn) {
        kernel.run(memory, bank, firstRow, endRow, firstColumn, endColumn);
    }

    /** Takes in some rows of one of the grids that the arrays hold, one after another. */
    void load(double[][] state, int index, int firstRow, int endRow) {
        for (int field = 0; field < state.length; field++) {
            copyIn(state[field], index, current.get(field), firstRow, endRow);
        }
    }

    void loadInputs(double[][] values, int index) {
        loadUniformInputs(values, index);
        for (int input = 0; input < values.length; input++) {
            if (inputs.get(input).perColumn()) {
                copyIn(values[input], index, inputs.get(input), 0, rows);
            }
        }
    }

    /** Takes in only the inputs that are the same at every point. */
    void loadUniformInputs(double[][] values, int index) {
        memory();
        for (int input = 0; input < values.length; input++) {
            if (!inputs.get(input).perColumn()) {
                memory[inputs.get(input).offset()] = values[input][values[input].length == 1 ? 0 : index];
            }
        }
    }

    void copyIn(double[] values, int index, MemorySlot plane, int firstRow, int endRow) {
        for (int row = firstRow; row < endRow; row++) {
            System.arraycopy(values, (index * rows + row) * columns, memory, index(plane, row, 0), columns);
        }
        fillBorder(plane, firstRow, endRow);
    }

    void save(double[][] state, int index, int firstRow, int endRow) {
        for (int field = 0; field < state.length; field++) {
            for (int row = firstRow; row < endRow; row++) {
                int to = (index * rows + row) * columns;
                System.arraycopy(memory, current.get(field).index(bank, row, 0), state[field], to, columns);
            }
        }
    }

    void fillBorder(MemorySlot plane) {
        fillBorder(plane, 0, rows);
    }

    /** Fills the parts of the border that mirror these rows: the opposite edge's, or on a closed grid their own. */
    void fillBorder(MemorySlot plane, int firstRow, int endRow) {
        boolean periodic = problem.grid().periodic();
        double[] values = memory;
        int first = index(plane, 0, 0);
        int last = first + (rows - 1) * stride;
        int west = periodic ? columns - 1 : 0;
        int east = columns - 1 - west;
        for (int start = first + firstRow * stride; start < first + endRow * stride; start += stride) {
            values[start - 1] = values[start + west];
            values[start + columns] = values[start + east];
        }
        if (firstRow == 0) {
            System.arraycopy(values, first, values, periodic ? last + stride : first - stride, columns);
        }
        if (endRow == rows) {
            System.arraycopy(values, last, values, periodic ? first - stride : last + stride, columns);
        }
    }

    void accept() {
        bank = 1 - bank;
    }

    int index(MemorySlot slot, int row, int column) {
        return slot.index(bank, row, column);
    }

    /** How far a point lies from the first of its plane. */
    int distance(int point) {
        return point / columns * stride + point % columns;
    }

    double at(MemorySlot plane, int point) {
        return memory[index(plane, point / columns, point % columns)];
    }

    /** Sets the points of the landscape. */
    void fill(MemorySlot plane, IntToDoubleFunction values) {
        problem.grid()
                .inside()
                .forEach(point ->
                        memory[plane.index(bank, point / columns, point % columns)] = values.applyAsDouble(point));
    }

    /** The first point at which a plane is not finite, or else the one where it is largest. */
    int worstPoint(MemorySlot plane) {
        int worst = 0;
        for (int point = 0; point < rows * columns; point++) {
            if (!Double.isFinite(at(plane, point))) {
                return point;
            }
            worst = Math.abs(at(plane, point)) > Math.abs(at(plane, worst)) ? point : worst;
        }
        return worst;
    }
}
