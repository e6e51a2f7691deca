package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.ArrayList;
import java.util.List;

/** Diffusion at one rate everywhere, with the five-point Laplacian. All rows share one factored matrix. */
final class EvenDiffusion implements Transport {
    /** Explicit steps are stable up to 2; they stay accurate well short of that. */
    private static final double EXPLICIT_BELOW = 1.2;

    private final Sheet sheet;
    private final int field;
    private final boolean periodic;

    /** The diffusion coefficient over the squared spacing. */
    private final Expr exchange;

    private final double spectrum;
    private final LineFactors alongRows;
    private final LineFactors alongColumns;
    private final List<Slot> factorSlots = new ArrayList<>();
    private final Slot sums;
    private final Slot rowScale;
    private final Slot rowLink;
    private final Slot rowGaps;
    private final List<Kernel> forward = new ArrayList<>();
    private final List<Kernel> backward = new ArrayList<>();
    private List<Slot> planes = List.of();
    private double exchangeNow;

    EvenDiffusion(Sheet sheet, int field) {
        this.sheet = sheet;
        this.field = field;
        Grid grid = sheet.problem.grid();
        periodic = grid.periodic();
        exchange = sheet.problem.diffusion(field).times(1 / (grid.cellM() * grid.cellM()));
        spectrum = largestEigenvalue(sheet.columns) + largestEigenvalue(sheet.rows);
        alongRows = new LineFactors(sheet.columns, periodic);
        alongColumns = sheet.rows == sheet.columns ? alongRows : new LineFactors(sheet.rows, periodic);
        factors().forEach(factor -> factorSlots.add(sheet.perRow()));
        sums = sheet.perColumn();
        rowScale = sheet.perColumn();
        rowLink = sheet.perColumn();
        rowGaps = sheet.perRow();
    }

    private List<double[]> factors() {
        LineFactors f = alongColumns;
        return List.of(f.lower, f.gather, f.scale, f.spread, f.upper);
    }

    private double largestEigenvalue(int n) {
        int halfWaves = periodic ? n - n % 2 : n - 1;
        double sine = StrictMath.sin(Math.PI * halfWaves / (2.0 * n));
        return 4 * sine * sine;
    }

    @Override
    public Expr rate(Program program, List<Slot> state) {
        Slot u = state.get(field);
        Expr across = program.load(u.shifted(0, -1)).plus(program.load(u.shifted(0, 1)));
        Expr down = program.load(u.shifted(-1, 0)).plus(program.load(u.shifted(1, 0)));
        Expr laplacian = across.plus(down).minus(program.load(u).times(4));
        return sheet.bind(program, exchange, state, 0, 0).times(laplacian);
    }

    @Override
    public Expr fastest(Program program, List<Slot> state) {
        return sheet.bind(program, exchange, state, 0, 0).times(spectrum);
    }

    @Override
    public void load() {
        exchangeNow = sheet.evaluate(exchange, 0);
    }

    @Override
    public void solves(List<Slot> planes) {
        this.planes = planes;
        for (Slot plane : planes) {
            Program down = new Program();
            // This kernel also finishes the solve along rows.
            Expr here = down.load(plane).times(down.load(rowScale));
            if (periodic) {
                here = here.minus(down.load(rowLink).times(down.load(rowGaps)));
                down.add(sums, factor(down, 1).times(here));
            }
            down.store(plane, here.plus(factor(down, 0).times(down.load(plane.shifted(-1, 0)))));
            forward.add(down.compile());

            Program up = new Program();
            Expr own = factor(up, 2).times(up.load(plane));
            if (periodic) {
                own = own.minus(factor(up, 3).times(up.load(sums)));
            }
            // The plane's border holds zeros, which end the line.
            up.store(plane, own.plus(factor(up, 4).times(up.load(plane.shifted(1, 0)))));
            backward.add(up.compileUpward());
        }
    }

    private Expr factor(Program program, int position) {
        return program.load(factorSlots.get(position));
    }

    @Override
    public boolean prepare(double g, double step) {
        if (step * exchangeNow * spectrum < EXPLICIT_BELOW) {
            return false;
        }
        alongRows.factor(g * exchangeNow);
        alongColumns.factor(g * exchangeNow);
        List<double[]> factors = factors();
        for (int i = 0; i < factors.size(); i++) {
            System.arraycopy(
                    factors.get(i), 0, sheet.memory(), factorSlots.get(i).offset(), sheet.rows);
        }
        System.arraycopy(alongRows.scale, 0, sheet.memory(), rowScale.offset(), sheet.columns);
        System.arraycopy(alongRows.link, 0, sheet.memory(), rowLink.offset(), sheet.columns);
        return true;
    }

    @Override
    public void solveRows(int plane, int firstRow, int endRow) {
        Slot slot = planes.get(plane);
        double[] memory = sheet.memory();
        RowSweeps.solve(memory, slot.index(0, firstRow, 0), slot.rowStride(), endRow - firstRow, alongRows);
        int last = sheet.columns - 1;
        for (int row = firstRow; periodic && row < endRow; row++) {
            int start = slot.index(0, row, 0);
            memory[rowGaps.offset() + row] =
                    alongRows.scale[0] * memory[start] - alongRows.scale[last] * memory[start + last];
        }
    }

    @Override
    public void eliminate(int plane, int firstRow, int endRow, int firstColumn, int endColumn) {
        if (firstRow == 0) {
            sheet.clear(sums, firstColumn, endColumn);
        }
        sheet.run(forward.get(plane), firstRow, endRow, firstColumn, endColumn);
    }

    @Override
    public void substitute(int plane, int firstRow, int endRow, int firstColumn, int endColumn) {
        sheet.run(backward.get(plane), firstRow, endRow, firstColumn, endColumn);
    }
}
