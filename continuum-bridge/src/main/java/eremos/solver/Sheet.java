package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The working memory for one grid: a single array, divided into planes with a border one point wide. State is copied
 * in, stepped and copied out, so one sheet serves any number of patches and stays in the processor's cache.
 */
final class Sheet {
    // The lengths of an array's header, a cache line and a page, in values.
    private static final int HEADER = 2;
    private static final int LINE = 8;
    private static final int PAGE = 512;

    final Problem problem;
    final int columns;
    final int rows;

    /** Each field now, and as it would be after the step being tried. {@link #accept} exchanges them. */
    final List<Slot> current = new ArrayList<>();

    final List<Slot> trial = new ArrayList<>();

    private final List<String> fieldNames;
    private final List<String> inputNames;
    private final List<Slot> inputs = new ArrayList<>();
    private final int stride;
    private int size;
    private double[] memory = new double[0];
    private int bank;

    Sheet(Problem problem) {
        this.problem = problem;
        columns = problem.grid().columns();
        rows = problem.grid().rows();
        stride = (columns + 2 + LINE - 1) / LINE * LINE;
        for (int field = 0; field < problem.fields(); field++) {
            Slot first = plane();
            Slot second = plane();
            current.add(first.alternatingWith(second));
            trial.add(second.alternatingWith(first));
        }
        fieldNames = problem.model().fieldNames();
        inputNames = Problem.inputs(problem.model());
        inputNames.forEach(name -> inputs.add(problem.varying().contains(name) ? plane() : scalar()));
    }

    Slot plane() {
        int length = (rows + 2) * stride + LINE;
        if (length > PAGE) {
            // Planes a whole number of pages apart would fight over the same few lines of the cache.
            length += Math.floorMod(9 * LINE - length, PAGE);
        }
        align(stride + 1);
        return Slot.plane(take(length) + stride + 1, stride);
    }

    /** Some rows without a border. */
    Slot rows(int count) {
        align(0);
        return Slot.plane(take(count * stride), stride);
    }

    Slot perColumn() {
        align(0);
        return Slot.plane(take(columns), 0);
    }

    Slot perRow() {
        return Slot.perRow(take(rows));
    }

    Slot scalar() {
        return Slot.scalar(take(1));
    }

    /** Puts the value this far into the next slot on a cache line's boundary, allowing for the array's header. */
    private void align(int ahead) {
        take(Math.floorMod(-(size + ahead + HEADER), LINE));
    }

    private int take(int length) {
        size = Math.addExact(size, length);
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
    Expr bind(Program program, Expr expr, List<Slot> state, int down, int across) {
        return expr.replace(symbol -> program.load(slotOf(symbol.name(), state).shifted(down, across)));
    }

    /** The value of a model's expression at one point, now. */
    double evaluate(Expr expr, int point) {
        return evaluate(expr, current, point);
    }

    double evaluate(Expr expr, List<Slot> state, int point) {
        return expr.evaluate(name -> at(slotOf(name, state), point));
    }

    private Slot slotOf(String name, List<Slot> state) {
        int field = fieldNames.indexOf(name);
        return field >= 0 ? state.get(field) : inputs.get(inputNames.indexOf(name));
    }

    void run(Kernel kernel, int firstRow, int endRow, int firstColumn, int endColumn) {
        kernel.run(memory, bank, firstRow, endRow, firstColumn, endColumn);
    }

    /** Takes in the state and inputs of one of the grids that the arrays hold, one after another. */
    void load(double[][] state, double[][] values, int index) {
        loadInputs(values, index);
        loadRows(state, index, 0, rows);
        current.forEach(this::fillBorder);
    }

    /** It leaves the borders to be filled. */
    void loadRows(double[][] state, int index, int firstRow, int endRow) {
        for (int field = 0; field < state.length; field++) {
            copyRows(state[field], index * rows * columns, current.get(field), firstRow, endRow);
        }
    }

    void loadInputs(double[][] values, int index) {
        memory();
        int points = rows * columns;
        for (int input = 0; input < values.length; input++) {
            Slot slot = inputs.get(input);
            if (slot.perColumn()) {
                copyIn(values[input], index * points, slot);
            } else {
                memory[slot.offset()] = values[input][values[input].length == 1 ? 0 : index];
            }
        }
    }

    void copyIn(double[] values, int from, Slot plane) {
        copyRows(values, from, plane, 0, rows);
        fillBorder(plane);
    }

    private void copyRows(double[] values, int from, Slot plane, int firstRow, int endRow) {
        for (int row = firstRow; row < endRow; row++) {
            System.arraycopy(values, from + row * columns, memory, plane.index(bank, row, 0), columns);
        }
    }

    void save(double[][] state, int index, int firstRow, int endRow) {
        for (int field = 0; field < state.length; field++) {
            for (int row = firstRow; row < endRow; row++) {
                int to = (index * rows + row) * columns;
                System.arraycopy(memory, current.get(field).index(bank, row, 0), state[field], to, columns);
            }
        }
    }

    /** Gives each edge point a neighbour: the opposite edge, or on a closed grid itself. */
    void fillBorder(Slot plane) {
        boolean periodic = problem.grid().periodic();
        double[] values = memory;
        int first = plane.index(bank, 0, 0);
        int last = first + (rows - 1) * stride;
        int west = periodic ? columns - 1 : 0;
        int east = columns - 1 - west;
        for (int start = first; start <= last; start += stride) {
            values[start - 1] = values[start + west];
            values[start + columns] = values[start + east];
        }
        System.arraycopy(values, periodic ? last : first, values, first - stride, columns);
        System.arraycopy(values, periodic ? first : last, values, last + stride, columns);
    }

    void accept() {
        bank = 1 - bank;
    }

    double at(Slot plane, int point) {
        return memory[plane.index(bank, point / columns, point % columns)];
    }

    void clear(Slot perColumn, int firstColumn, int endColumn) {
        Arrays.fill(memory, perColumn.offset() + firstColumn, perColumn.offset() + endColumn, 0);
    }

    /** Adds up sums that were kept by column, and clears them. The order never depends on threads or lanes. */
    double drain(Slot perColumn) {
        double sum = 0;
        for (int i = perColumn.offset(); i < perColumn.offset() + columns; i++) {
            sum += memory[i];
            memory[i] = 0;
        }
        return sum;
    }

    void scale(Slot plane, double factor) {
        fill(plane, point -> at(plane, point) * factor);
    }

    /** Sets the points of the landscape. */
    void fill(Slot plane, IntToDoubleFunction values) {
        problem.grid()
                .inside()
                .forEach(point ->
                        memory[plane.index(bank, point / columns, point % columns)] = values.applyAsDouble(point));
    }

    /** The first point at which a plane is not finite, or else the one where it is largest. */
    int worstPoint(Slot plane) {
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
