package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import eremos.land.solver.TridiagonalSolver.Planes;
import java.util.List;
import java.util.function.Supplier;

/**
 * Moves a field by diffusion and runoff that differ from place to place. Each point sends a share of what it holds
 * across each of its four faces, and what one point sends another receives, so the total is conserved.
 */
final class FaceTransport implements Transport {
    /** East, west, south and north, as steps in row and column. A direction's opposite is {@code direction ^ 1}. */
    static final int[][] STEPS = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};

    /** Rows are transposed this many at a time, so that the divisions of several vectors overlap. */
    private static final int ROWS_PER_TRANSPOSE = 32;

    /** By direction, the share that each point sends in the solves. */
    final List<MemorySlot> sent;

    /** The weight g of the solves, as {@link Transport} defines it. */
    final MemorySlot weight;

    private final GridMemory memory;
    private final int field;
    private final CellFaces faces;

    /** Its kernels take as their bank the index at which the plane of values starts. */
    private final TridiagonalSolver alongColumns;

    /** Its kernels take the band as their bank, since each band has planes of its own for the transposed rows. */
    private final TridiagonalSolver alongRows;

    private final Planes transposedRows;

    /** If {@code transposed}, its solves are with the transposes of the matrices, as the adjoint needs. */
    FaceTransport(GridMemory memory, int field, boolean transposed) {
        this.memory = memory;
        this.field = field;
        faces = memory.faces();
        sent = List.of(memory.plane(), memory.plane(), memory.plane(), memory.plane());
        weight = memory.scalar();
        boolean periodic = memory.equations.grid().periodic();
        MemorySlot anyPlane = MemorySlot.plane(0, sent.get(0).rowStride()).repeatedEvery(1);
        Planes asStored = new Planes(anyPlane, sent.get(2), sent.get(3), memory.plane(), memory.plane());
        alongColumns = new TridiagonalSolver(asStored, weight, memory.rows, periodic, transposed);
        Supplier<MemorySlot> plane = () -> memory.transposedRows(Math.min(memory.rows, ROWS_PER_TRANSPOSE));
        transposedRows = new Planes(plane.get(), plane.get(), plane.get(), plane.get(), plane.get());
        alongRows = new TridiagonalSolver(transposedRows, weight, memory.columns, periodic, transposed);
    }

    /** The yearly share that the point at (down, across) sends in a direction. */
    Expr share(List<MemorySlot> state, int direction, int down, int across) {
        int toDown = down + STEPS[direction][0];
        int toAcross = across + STEPS[direction][1];
        GridEquations equations = memory.equations;
        Expr diffusion = equations.ofClipped(equations.diffusion(field));
        boolean alongRow = direction < 2;
        int faceDown = Math.min(down, toDown);
        int faceAcross = Math.min(across, toAcross);
        double spacing = alongRow ? equations.grid().cellM() : equations.grid().cellHeightM();
        Expr spread = memory.bind(diffusion, state, down, across)
                .plus(memory.bind(diffusion, state, toDown, toAcross))
                .times(0.5 / (spacing * spacing));
        // First-order upwinding: what runs downhill leaves at the speed of the point that it leaves.
        String gradient = alongRow ? GridEquations.FALL_EAST : GridEquations.FALL_SOUTH;
        Expr fall = memory.slotOf(gradient, state).shifted(faceDown, faceAcross);
        Expr runoff = memory.bind(equations.ofClipped(equations.downhill(field)), state, down, across)
                .times(fall.times((direction % 2 == 0 ? 1 : -1) / spacing));
        Expr open = faces.open(direction / 2).shifted(faceDown, faceAcross);
        return spread.plus(runoff.plus(runoff.abs()).times(0.5)).times(open);
    }

    /** The yearly share that the neighbour in a direction sends back to this point. */
    Expr shareOfNeighbour(List<MemorySlot> state, int direction) {
        return share(state, direction ^ 1, STEPS[direction][0], STEPS[direction][1]);
    }

    /** A plane's value at the neighbour in a direction. */
    static MemorySlot beyond(MemorySlot plane, int direction) {
        return plane.shifted(STEPS[direction][0], STEPS[direction][1]);
    }

    @Override
    public Expr rate(List<MemorySlot> state) {
        MemorySlot u = state.get(field);
        return Expr.sum(STEPS.length, direction -> {
            Expr inflow = shareOfNeighbour(state, direction).times(beyond(u, direction));
            return inflow.minus(share(state, direction, 0, 0).times(u));
        });
    }

    @Override
    public void storeShares(KernelBuilder builder, List<MemorySlot> state, Expr factor) {
        for (int direction = 0; direction < STEPS.length; direction++) {
            builder.store(sent.get(direction), share(state, direction, 0, 0).times(factor));
        }
    }

    @Override
    public Expr fastest(List<MemorySlot> state) {
        return Expr.sum(STEPS.length, direction -> share(state, direction, 0, 0))
                .times(2);
    }

    @Override
    public TransportAdjoint adjoint(TransportAdjoint.Stage stage) {
        return new FaceTransportAdjoint(memory, field, stage);
    }

    @Override
    public void load() {
        faces.load();
    }

    @Override
    public void prepare(double g, double step) {
        memory.array()[weight.offset()] = g;
    }

    /** Solves along rows, once enough of them are ready to be transposed or the band ends. */
    @Override
    public void begin(MemorySlot plane, int firstRow, int endRow) {
        int band = firstRow / memory.bands.height();
        int first = firstRow - (firstRow - memory.bands.first(band)) % ROWS_PER_TRANSPOSE;
        for (; first < endRow; first += ROWS_PER_TRANSPOSE) {
            int end = Math.min(memory.bands.end(band), first + ROWS_PER_TRANSPOSE);
            if (end <= endRow) {
                solveRows(plane, band, first, end - first);
            }
        }
    }

    private void solveRows(MemorySlot plane, int band, int first, int count) {
        int stride = plane.rowStride();
        int apart = transposedRows.values().rowStride();
        int values = transposedRows.values().index(band, 0, 0);
        int east = transposedRows.toNext().index(band, 0, 0);
        int west = transposedRows.toPrevious().index(band, 0, 0);
        transpose(memory.index(plane, first, 0), stride, values, apart, count, memory.columns);
        transpose(memory.index(sent.get(0), first, 0), stride, east, apart, count, memory.columns);
        transpose(memory.index(sent.get(1), first, 0), stride, west, apart, count, memory.columns);
        alongRows.solve(memory.array(), band, 0, count);
        transpose(values, apart, memory.index(plane, first, 0), stride, memory.columns, count);
    }

    /** Copies a rectangle, with its rows as columns. Four at a time make better use of each cache line written. */
    private void transpose(int from, int fromStride, int to, int toStride, int rows, int columns) {
        double[] array = memory.array();
        int row = 0;
        for (; row + 4 <= rows; row += 4) {
            int source = from + row * fromStride;
            for (int column = 0, target = to + row; column < columns; column++, target += toStride) {
                array[target] = array[source + column];
                array[target + 1] = array[source + fromStride + column];
                array[target + 2] = array[source + 2 * fromStride + column];
                array[target + 3] = array[source + 3 * fromStride + column];
            }
        }
        for (; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                array[to + column * toStride + row] = array[from + row * fromStride + column];
            }
        }
    }

    @Override
    public void join(MemorySlot plane, int firstColumn, int endColumn) {
        alongColumns.solve(memory.array(), memory.index(plane, 0, 0), firstColumn, endColumn);
    }

    @Override
    public Expr solution(KernelBuilder builder, MemorySlot plane) {
        return plane;
    }
}
