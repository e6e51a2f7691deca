package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.List;

/**
 * Transport that differs from place to place. Each point sends a share of what it holds across each of its four faces,
 * and what one point sends another receives, so the total is kept.
 */
final class FaceTransport implements Transport {
    /** East, west, south and north, as steps in row and column. A direction's opposite is {@code direction ^ 1}. */
    static final int[][] STEPS = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};

    /** Rows are turned into columns this many at a time, so that the divisions of several vectors overlap. */
    private static final int TURNED_ROWS = 32;

    /** By direction, the share that each point sends in the solves. */
    final List<MemorySlot> sent = new ArrayList<>();

    /** The g of the solves. */
    final MemorySlot weight;

    private final GridMemory sheet;
    private final int field;
    private final CellFaces faces;

    /** Its bank is where the plane of values starts. */
    private final TridiagonalSolver alongColumns;

    /** Its bank is the band, since each has planes of its own for the turned rows. */
    private final TridiagonalSolver alongRows;

    private final TridiagonalSolver.Planes turned;

    /** If {@code transposed}, its solves are with the transposes of the matrices, as the adjoint needs. */
    FaceTransport(GridMemory sheet, int field, CellFaces faces, boolean transposed) {
        this.sheet = sheet;
        this.field = field;
        this.faces = faces;
        for (int direction = 0; direction < STEPS.length; direction++) {
            sent.add(sheet.plane());
        }
        weight = sheet.scalar();
        boolean periodic = sheet.problem.grid().periodic();
        MemorySlot anyPlane = MemorySlot.plane(0, sent.get(0).rowStride()).repeatedEvery(1);
        TridiagonalSolver.Planes upright =
                new TridiagonalSolver.Planes(anyPlane, sent.get(2), sent.get(3), sheet.plane(), sheet.plane());
        alongColumns = new TridiagonalSolver(upright, weight, sheet.rows, periodic, transposed);
        int width = Math.min(sheet.rows, TURNED_ROWS);
        turned = new TridiagonalSolver.Planes(
                sheet.turned(width),
                sheet.turned(width),
                sheet.turned(width),
                sheet.turned(width),
                sheet.turned(width));
        alongRows = new TridiagonalSolver(turned, weight, sheet.columns, periodic, transposed);
    }

    /** The yearly share that the point at (down, across) sends in a direction. */
    Expr share(KernelBuilder program, List<MemorySlot> state, int direction, int down, int across) {
        int toDown = down + STEPS[direction][0];
        int toAcross = across + STEPS[direction][1];
        GridEquations problem = sheet.problem;
        Expr diffusion = problem.ofClipped(problem.diffusion(field));
        boolean alongRow = direction < 2;
        int faceDown = Math.min(down, toDown);
        int faceAcross = Math.min(across, toAcross);
        double spacing = alongRow ? problem.grid().cellM() : problem.grid().cellHeightM();
        Expr spread = sheet.bind(program, diffusion, state, down, across)
                .plus(sheet.bind(program, diffusion, state, toDown, toAcross))
                .times(0.5 / (spacing * spacing));
        // First-order upwinding: what runs downhill leaves at the speed of the point that it leaves.
        Expr fall = sheet.bind(
                program,
                Expr.symbol(alongRow ? GridEquations.FALL_EAST : GridEquations.FALL_SOUTH),
                state,
                faceDown,
                faceAcross);
        Expr runoff = sheet.bind(program, problem.ofClipped(problem.downhill(field)), state, down, across)
                .times(fall.times((direction % 2 == 0 ? 1 : -1) / spacing));
        Expr open = program.load(faces.open(direction / 2).shifted(faceDown, faceAcross));
        return spread.plus(runoff.plus(runoff.apply(Operator.ABS)).times(0.5)).times(open);
    }

    @Override
    public Expr rate(KernelBuilder program, List<MemorySlot> state) {
        Expr rate = Expr.of(0);
        for (int direction = 0; direction < STEPS.length; direction++) {
            int down = STEPS[direction][0];
            int across = STEPS[direction][1];
            Expr out = share(program, state, direction, 0, 0);
            Expr in = share(program, state, direction ^ 1, down, across);
            rate = rate.plus(in.times(program.load(state.get(field).shifted(down, across)))
                    .minus(out.times(program.load(state.get(field)))));
        }
        return rate;
    }

    @Override
    public void storeShares(KernelBuilder program, List<MemorySlot> state, Expr factor) {
        for (int direction = 0; direction < STEPS.length; direction++) {
            program.store(
                    sent.get(direction), share(program, state, direction, 0, 0).times(factor));
        }
    }

    @Override
    public Expr fastest(KernelBuilder program, List<MemorySlot> state) {
        Expr sum = Expr.of(0);
        for (int direction = 0; direction < STEPS.length; direction++) {
            sum = sum.plus(share(program, state, direction, 0, 0));
        }
        return sum.times(2);
    }

    @Override
    public void load() {
        faces.load();
    }

    @Override
    public boolean needsSolves(double step) {
        return true;
    }

    @Override
    public void prepare(double g, double step) {
        sheet.memory()[weight.offset()] = g;
    }

    /** It waits until it has enough rows to turn, or the band ends. */
    @Override
    public void begin(MemorySlot plane, int firstRow, int endRow) {
        int band = firstRow / sheet.bands.height();
        int first = firstRow - (firstRow - sheet.bands.first(band)) % TURNED_ROWS;
        for (; first < endRow; first += TURNED_ROWS) {
            int end = Math.min(sheet.bands.end(band), first + TURNED_ROWS);
            if (end <= endRow) {
                solveRows(plane, band, first, end - first);
            }
        }
    }

    private void solveRows(MemorySlot plane, int band, int first, int count) {
        int stride = plane.rowStride();
        int apart = turned.values().rowStride();
        int values = turned.values().index(band, 0, 0);
        turn(sheet.index(plane, first, 0), stride, values, apart, count, sheet.columns);
        turn(sheet.index(sent.get(0), first, 0), stride, turned.on().index(band, 0, 0), apart, count, sheet.columns);
        turn(sheet.index(sent.get(1), first, 0), stride, turned.back().index(band, 0, 0), apart, count, sheet.columns);
        alongRows.solve(sheet.memory(), band, 0, count);
        turn(values, apart, sheet.index(plane, first, 0), stride, sheet.columns, count);
    }

    /** Copies a rectangle, with its rows as columns. Four at a time make better use of each cache line written. */
    private void turn(int from, int fromStride, int to, int toStride, int rows, int columns) {
        double[] memory = sheet.memory();
        int row = 0;
        for (; row + 4 <= rows; row += 4) {
            int source = from + row * fromStride;
            for (int column = 0, target = to + row; column < columns; column++, target += toStride) {
                memory[target] = memory[source + column];
                memory[target + 1] = memory[source + fromStride + column];
                memory[target + 2] = memory[source + 2 * fromStride + column];
                memory[target + 3] = memory[source + 3 * fromStride + column];
            }
        }
        for (; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                memory[to + column * toStride + row] = memory[from + row * fromStride + column];
            }
        }
    }

    @Override
    public void join(MemorySlot plane, int firstColumn, int endColumn) {
        alongColumns.solve(sheet.memory(), sheet.index(plane, 0, 0), firstColumn, endColumn);
    }

    @Override
    public Expr solution(KernelBuilder program, MemorySlot plane) {
        return program.load(plane);
    }
}
