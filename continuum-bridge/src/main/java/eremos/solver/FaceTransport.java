package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.ArrayList;
import java.util.List;

/**
 * Transport that differs from place to place. Each point sends a share of what it holds across each of its four faces,
 * and what one point sends another receives, so the total is kept.
 */
final class FaceTransport implements Transport {
    /** East, west, south and north, as steps in row and column. A direction's opposite is {@code direction ^ 1}. */
    static final int[][] STEPS = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};

    private final Sheet sheet;
    private final int field;
    private final Faces faces;
    private final boolean transposed;
    final List<Slot> sent = new ArrayList<>();
    private final Slot upper;
    private final Slot link;
    private double g;

    /** If {@code transposed}, its solves are with the transposes of the matrices, as the adjoint needs. */
    FaceTransport(Sheet sheet, int field, Faces faces, boolean transposed) {
        this.transposed = transposed;
        this.sheet = sheet;
        this.field = field;
        this.faces = faces;
        for (int direction = 0; direction < STEPS.length; direction++) {
            sent.add(sheet.plane());
        }
        upper = sheet.plane();
        link = sheet.plane();
    }

    /** The yearly share that the point at (down, across) sends in a direction. */
    Expr share(Program program, List<Slot> state, int direction, int down, int across) {
        int toDown = down + STEPS[direction][0];
        int toAcross = across + STEPS[direction][1];
        Problem problem = sheet.problem;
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
                program, Expr.symbol(alongRow ? Problem.FALL_EAST : Problem.FALL_SOUTH), state, faceDown, faceAcross);
        Expr runoff = sheet.bind(program, problem.ofClipped(problem.downhill(field)), state, down, across)
                .times(fall.times((direction % 2 == 0 ? 1 : -1) / spacing));
        Expr open = program.load(faces.open(direction / 2).shifted(faceDown, faceAcross));
        return spread.plus(runoff.plus(runoff.apply(Op.ABS)).times(0.5)).times(open);
    }

    @Override
    public Expr rate(Program program, List<Slot> state) {
        Expr rate = Expr.of(0);
        for (int direction = 0; direction < STEPS.length; direction++) {
            int down = STEPS[direction][0];
            int across = STEPS[direction][1];
            Expr out = share(program, state, direction, 0, 0);
            Expr in = share(program, state, direction ^ 1, down, across);
            program.store(sent.get(direction), out);
            rate = rate.plus(in.times(program.load(state.get(field).shifted(down, across)))
                    .minus(out.times(program.load(state.get(field)))));
        }
        return rate;
    }

    @Override
    public Expr fastest(Program program, List<Slot> state) {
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
        this.g = g;
    }

    @Override
    public void begin(Slot plane, int firstRow, int endRow) {
        int stride = upper.rowStride();
        solve(plane, 0, new Lines(firstRow * stride, endRow * stride, stride, 1, sheet.columns));
    }

    @Override
    public void join(Slot plane, int firstColumn, int endColumn) {
        solve(plane, 2, new Lines(firstColumn, endColumn, 1, upper.rowStride(), sheet.rows));
    }

    @Override
    public Expr solution(Program program, Slot plane) {
        return program.load(plane);
    }

    /** Lines that start at first, first + apart and so on before end. Each has n points, {@code along} apart. */
    private record Lines(int first, int end, int apart, int along, int n) {}

    /**
     * Eliminates all but the last point of each line, as {@code u[i] = p[i] + link[i] u[last]}. That serves closed and
     * periodic lines alike. The lines advance together, so that their divisions overlap.
     */
    private void solve(Slot plane, int direction, Lines lines) {
        if (lines.n() == 1) {
            return;
        }
        double[] m = sheet.memory();
        int p = sheet.index(plane, 0, 0);
        int c = upper.offset();
        int q = link.offset();
        int on = sent.get(direction).offset();
        int back = sent.get(direction + 1).offset();
        int along = lines.along();
        int last = (lines.n() - 1) * along;
        // Where to find a point's links to the points before and after it, and those across the line's two ends.
        int fromBefore = transposed ? back : on - along;
        int fromAfter = transposed ? on : back + along;
        int fromLast = transposed ? back : on + last;
        int fromFirst = transposed ? on + last : back;
        for (int i = 0; i < last; i += along) {
            for (int at = lines.first() + i; at < lines.end() + i; at += lines.apart()) {
                double before = g * m[at + (i == 0 ? fromLast : fromBefore)];
                double after = g * m[at + fromAfter];
                double pivot = 1 + g * (m[on + at] + m[back + at]);
                double scale = 1 / (i == 0 ? pivot : pivot - before * m[c + at - along]);
                double linked = i == 0 ? before : before * m[q + at - along];
                m[p + at] = scale * (i == 0 ? m[p + at] : m[p + at] + before * m[p + at - along]);
                m[q + at] =
                        linked < 1e-100 && i + along < last ? 0 : scale * (i + along < last ? linked : linked + after);
                m[c + at] = scale * after;
            }
        }
        for (int i = last - 2 * along; i >= 0; i -= along) {
            for (int at = lines.first() + i; at < lines.end() + i; at += lines.apart()) {
                m[p + at] += m[c + at] * m[p + at + along];
                double linked = m[q + at] + m[c + at] * m[q + at + along];
                m[q + at] = linked < 1e-100 ? 0 : linked;
            }
        }
        for (int start = lines.first(); start < lines.end(); start += lines.apart()) {
            int at = start + last;
            double before = g * m[at + fromBefore];
            double after = g * m[start + fromFirst];
            double pivot = 1 + g * (m[on + at] + m[back + at]) - before * m[q + at - along] - after * m[q + start];
            m[p + at] = (m[p + at] + before * m[p + at - along] + after * m[p + start]) / pivot;
        }
        for (int i = 0; i < last; i += along) {
            for (int start = lines.first(); start < lines.end(); start += lines.apart()) {
                m[p + start + i] += m[q + start + i] * m[p + start + last];
            }
        }
    }
}
