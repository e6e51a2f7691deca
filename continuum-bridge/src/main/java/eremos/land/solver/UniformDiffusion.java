package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.grid.Grid;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import eremos.land.kernel.TridiagonalSweeps;
import eremos.land.kernel.TridiagonalSweeps.Along;
import java.util.Arrays;
import java.util.List;

/**
 * Diffusion at one rate everywhere, with the five-point Laplacian. All rows share one factored matrix, and so do all
 * columns, which are solved band by band as {@link TridiagonalFactors} describes.
 */
final class UniformDiffusion implements Transport {
    /** Explicit steps are stable up to 2; they stay accurate well short of that. */
    private static final double EXPLICIT_BELOW = 1.2;

    private final GridMemory sheet;
    private final int field;
    private final boolean periodic;
    private final int bands;

    /** Whether anything enters a band's columns from beyond its ends. */
    private final boolean joined;

    /** The diffusion coefficient over the squared spacing. */
    private final Expr exchange;

    private final double spectrum;
    private final TridiagonalFactors alongRows;
    private final TridiagonalFactors alongColumns;
    private final TridiagonalSweeps wholeBlock;
    private final TridiagonalSweeps lastBlock;

    // The factors as kernels read them.
    private final MemorySlot along;
    private final MemorySlot down;
    private final MemorySlot scale;
    private final MemorySlot reach;
    private final MemorySlot upper;

    // A row for each edge of a band: the y just above it, and the u just below it.
    private final MemorySlot above;
    private final MemorySlot below;

    private final MemorySlot gap;
    private double exchangeNow;

    /** The a of the factors, which is 0 while transport is slow enough to need no solves. */
    private double factored = Double.NaN;

    UniformDiffusion(GridMemory sheet, int field) {
        this.sheet = sheet;
        this.field = field;
        Grid grid = sheet.problem.grid();
        periodic = grid.periodic();
        bands = sheet.bands.count();
        joined = periodic || bands > 1;
        exchange = sheet.problem.diffusion(field).times(1 / (grid.cellM() * grid.cellM()));
        spectrum = largestEigenvalue(sheet.columns) + largestEigenvalue(sheet.rows);
        alongColumns = new TridiagonalFactors(sheet.bands, periodic);
        alongRows = bands == 1 && sheet.rows == sheet.columns
                ? alongColumns
                : new TridiagonalFactors(new RowBands(sheet.columns, sheet.columns), periodic);
        along = sheet.rows(Along.values().length);
        down = sheet.perRow(2);
        scale = sheet.perRow(1);
        reach = sheet.perRow(1);
        upper = sheet.perRow(1);
        above = sheet.rows(bands + 1);
        below = sheet.rows(bands + 1);
        gap = sheet.rows(1);
        wholeBlock = TridiagonalSweeps.of(
                Math.min(sheet.rows, TridiagonalSweeps.BLOCK), along.rowStride(), periodic, joined);
        lastBlock = TridiagonalSweeps.of(
                (sheet.rows - 1) % TridiagonalSweeps.BLOCK + 1, along.rowStride(), periodic, joined);
    }

    private double largestEigenvalue(int n) {
        int halfWaves = periodic ? n - n % 2 : n - 1;
        double sine = StrictMath.sin(Math.PI * halfWaves / (2.0 * n));
        return 4 * sine * sine;
    }

    @Override
    public Expr rate(KernelBuilder program, List<MemorySlot> state) {
        MemorySlot u = state.get(field);
        Expr across = program.load(u.shifted(0, -1)).plus(program.load(u.shifted(0, 1)));
        Expr upAndDown = program.load(u.shifted(-1, 0)).plus(program.load(u.shifted(1, 0)));
        Expr laplacian = across.plus(upAndDown).minus(program.load(u).times(4));
        return sheet.bind(program, exchange, state, 0, 0).times(laplacian);
    }

    @Override
    public Expr fastest(KernelBuilder program, List<MemorySlot> state) {
        return sheet.bind(program, exchange, state, 0, 0).times(spectrum);
    }

    @Override
    public void load() {
        exchangeNow = sheet.evaluate(exchange, 0);
    }

    @Override
    public boolean needsSolves(double step) {
        return step * exchangeNow * spectrum >= EXPLICIT_BELOW;
    }

    @Override
    public void prepare(double g, double step) {
        double a = needsSolves(step) ? g * exchangeNow : 0;
        if (a == factored) {
            return;
        }
        factored = a;
        alongColumns.factor(a);
        if (alongRows != alongColumns) {
            alongRows.factor(a);
        }
        double[] memory = sheet.memory();
        TridiagonalFactors f = alongColumns;
        for (int row = 0; row < sheet.rows; row++) {
            memory[down.offset() + 2 * row] = f.lower[row];
            memory[down.offset() + 2 * row + 1] = f.gather[row];
        }
        System.arraycopy(f.scale, 0, memory, scale.offset(), sheet.rows);
        System.arraycopy(f.reach, 0, memory, reach.offset(), sheet.rows);
        // A kernel carries u / scale up a band, but starts from the u below it.
        System.arraycopy(f.upper, 1, memory, upper.offset(), sheet.rows - 1);
        for (int band = 0; band < bands; band++) {
            memory[upper.offset() + sheet.bands.end(band) - 1] = a;
        }
        layOutRowFactors(memory, alongRows, a);
    }

    /** The sweeps work on z = u / scale, and their s is u[0] - u[n-1] on the closed line. */
    private void layOutRowFactors(double[] memory, TridiagonalFactors f, double a) {
        int last = sheet.columns - 1;
        System.arraycopy(f.lower, 0, memory, table(Along.LOWER), last + 1);
        System.arraycopy(f.upper, 1, memory, table(Along.UPPER), last);
        System.arraycopy(f.scale, 0, memory, table(Along.SCALE), last + 1);
        if (periodic) {
            System.arraycopy(f.gather, 0, memory, table(Along.GATHER), last + 1);
            memory[table(Along.GATHER) + last] -= f.scale[last];
            int spread = table(Along.SPREAD);
            for (int i = 0; i <= last; i++) {
                memory[spread + i] = -a * f.link * f.reach[i];
            }
            memory[spread + last] += a * f.link;
        }
    }

    private boolean isImplicit() {
        return factored != 0;
    }

    private int table(Along table) {
        return along.index(0, table.ordinal(), 0);
    }

    @Override
    public void begin(MemorySlot plane, int firstRow, int endRow) {
        int band = firstRow / sheet.bands.height();
        if (firstRow == sheet.bands.first(band)) {
            clear(above, band + 1, 0, sheet.columns);
            clear(below, band, 0, sheet.columns);
        }
        for (int row = firstRow; isImplicit() && row < endRow; row += TridiagonalSweeps.BLOCK) {
            TridiagonalSweeps sweeps = row + TridiagonalSweeps.BLOCK < sheet.rows ? wholeBlock : lastBlock;
            sweeps.run(
                    sheet.memory(),
                    sheet.index(plane, row, 0),
                    along.offset(),
                    down.offset() + 2 * row,
                    above.index(0, band + 1, 0),
                    below.index(0, band, 0),
                    sheet.columns);
        }
    }

    /** Each band has left its own part of the y above the next band, and of its own first u. */
    @Override
    public void join(MemorySlot plane, int first, int end) {
        clear(above, 0, first, end);
        clear(below, bands, first, end);
        if (!isImplicit() || !joined) {
            return;
        }
        TridiagonalFactors f = alongColumns;
        for (int band = 1; band < bands; band++) {
            add(above, band + 1, f.reach[sheet.bands.end(band) - 1], above, band, first, end);
            add(below, band, f.fromBefore[band], above, band, first, end);
        }
        for (int band = bands - 2; band >= 0; band--) {
            add(below, band, f.fromAfter[band], below, band + 1, first, end);
        }
        if (periodic) {
            System.arraycopy(sheet.memory(), below.offset() + first, sheet.memory(), gap.offset() + first, end - first);
            add(gap, 0, -f.scale[sheet.rows - 1], above, bands, first, end);
            for (int band = 0; band < bands; band++) {
                add(above, band, f.link * f.linkBefore[band], gap, 0, first, end);
                add(below, band + 1, f.link * f.linkAfter[band], gap, 0, first, end);
            }
        }
    }

    private void clear(MemorySlot rows, int row, int first, int end) {
        Arrays.fill(sheet.memory(), rows.index(0, row, first), rows.index(0, row, end), 0);
    }

    private void add(
            MemorySlot target, int targetRow, double factor, MemorySlot source, int sourceRow, int first, int end) {
        double[] memory = sheet.memory();
        int to = target.index(0, targetRow, 0);
        int from = source.index(0, sourceRow, 0);
        for (int column = first; column < end; column++) {
            memory[to + column] += factor * memory[from + column];
        }
    }

    @Override
    public Expr solution(KernelBuilder program, MemorySlot plane) {
        int height = sheet.bands.height();
        MemorySlot previous = below.shifted(1, 0).inBandsOf(height);
        Expr own = program.load(plane);
        if (joined) {
            own = own.plus(program.load(reach).times(program.load(above.inBandsOf(height))));
        }
        Expr carried = own.plus(program.load(upper).times(program.load(previous)));
        program.store(previous, carried);
        return program.load(scale).times(carried);
    }
}
