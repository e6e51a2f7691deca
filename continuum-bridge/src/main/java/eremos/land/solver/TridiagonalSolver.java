package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves {@code (1 - gT) u = b} in place down each column of some planes, where T moves a share of each point to the
 * next row and another to the one before. The columns go on vector lanes.
 *
 * <p>On a periodic line all but the last point are eliminated, as {@code u[i] = p[i] + link[i] u[last]}.
 */
final class TridiagonalSolver {
    /**
     * Each has a spare row before the first and after the last.
     *
     * @param values b, and then u
     * @param on the share that goes to the next row, which is 0 in the last row of a closed line
     * @param back the share that goes to the row before
     * @param upper working memory, as is {@code link}
     */
    record Planes(MemorySlot values, MemorySlot on, MemorySlot back, MemorySlot upper, MemorySlot link) {}

    private final Planes planes;
    private final MemorySlot g;
    private final int n;
    private final boolean periodic;
    private final boolean transposed;
    private final Kernel down;
    private final Kernel up;

    /** On a periodic line, these find the last point and then add its part to the others. */
    private final List<Kernel> closing = new ArrayList<>();

    /** If {@code transposed}, it solves with the transpose of T. */
    TridiagonalSolver(Planes planes, MemorySlot g, int n, boolean periodic, boolean transposed) {
        this.planes = planes;
        this.g = g;
        this.n = n;
        this.periodic = periodic;
        this.transposed = transposed;
        down = eliminate();
        up = substitute();
        if (periodic) {
            closing.add(findLast());
            KernelBuilder all = new KernelBuilder();
            closing.add(all.add(planes.values, all.load(planes.link).times(all.load(last())))
                    .compile());
        }
    }

    /** The spare row after the values, which holds b[last] and then u[last]. */
    private MemorySlot last() {
        return planes.values.onlyRow(n);
    }

    private Expr before(KernelBuilder program) {
        return program.load(g).times(program.load(transposed ? planes.back : planes.on.shifted(-1, 0)));
    }

    private Expr after(KernelBuilder program) {
        return program.load(g).times(program.load(transposed ? planes.on : planes.back.shifted(1, 0)));
    }

    private Expr diagonal(KernelBuilder program) {
        return Expr.of(1).plus(program.load(g).times(program.load(planes.on).plus(program.load(planes.back))));
    }

    private Expr fromAbove(KernelBuilder program, MemorySlot plane) {
        return before(program).times(program.load(plane.shifted(-1, 0)));
    }

    private Kernel eliminate() {
        KernelBuilder program = new KernelBuilder();
        Expr scale = Expr.of(1).over(diagonal(program).minus(fromAbove(program, planes.upper)));
        program.store(planes.values, scale.times(program.load(planes.values).plus(fromAbove(program, planes.values))));
        if (periodic) {
            program.store(planes.link, GridSolver.flushed(scale.times(fromAbove(program, planes.link))));
        }
        return program.store(planes.upper, scale.times(after(program))).compile();
    }

    private Kernel substitute() {
        KernelBuilder program = new KernelBuilder();
        Expr upper = program.load(planes.upper);
        program.add(planes.values, upper.times(program.load(planes.values.shifted(1, 0))));
        if (periodic) {
            Expr link = program.load(planes.link).plus(upper.times(program.load(planes.link.shifted(1, 0))));
            program.store(planes.link, GridSolver.flushed(link));
        }
        return program.compileUpward();
    }

    private Kernel findLast() {
        KernelBuilder program = new KernelBuilder();
        Expr known =
                fromAbove(program, planes.values).plus(after(program).times(program.load(planes.values.onlyRow(0))));
        Expr linked = fromAbove(program, planes.link).plus(after(program).times(program.load(planes.link.onlyRow(0))));
        return program.store(
                        last(),
                        program.load(last()).plus(known).over(diagonal(program).minus(linked)))
                .compile();
    }

    /** Solves the columns from {@code first} to before {@code end}, of the planes as they lie in this bank. */
    void solve(double[] memory, int bank, int first, int end) {
        if (n == 1) {
            return;
        }
        Rows rows = new Rows(memory, bank, first, end);
        rows.copy(planes.on, n - 1, -1);
        rows.copy(planes.back, 0, n);
        rows.fill(planes.values, -1, 0);
        rows.fill(planes.upper, -1, 0);
        int eliminated = periodic ? n - 1 : n;
        if (periodic) {
            rows.copy(planes.values, n - 1, n);
            rows.fill(planes.link, -1, 1);
            rows.fill(planes.link, n - 1, 1);
        }
        rows.fill(planes.values, eliminated, 0);
        down.run(memory, bank, 0, eliminated, first, end);
        up.run(memory, bank, 0, eliminated, first, end);
        if (periodic) {
            closing.get(0).run(memory, bank, n - 1, n, first, end);
            closing.get(1).run(memory, bank, 0, n, first, end);
        }
    }

    private record Rows(double[] memory, int bank, int first, int end) {
        void copy(MemorySlot plane, int from, int to) {
            System.arraycopy(memory, plane.index(bank, from, first), memory, plane.index(bank, to, first), end - first);
        }

        void fill(MemorySlot plane, int row, double value) {
            Arrays.fill(memory, plane.index(bank, row, first), plane.index(bank, row, end), value);
        }
    }
}
