package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.Arrays;
import java.util.List;

/**
 * Solves {@code (1 - gT) u = b} in place down each column of some planes, where T moves a share of each point to the
 * next row and another to the one before. Neighbouring columns are solved together in SIMD lanes.
 *
 * <p>On a periodic line all but the last point are eliminated, as {@code u[i] = p[i] + link[i] u[last]}.
 */
final class TridiagonalSolver {
    /**
     * The planes of a solve. Each has a spare row before the first and after the last.
     *
     * @param values b, and then u
     * @param toNext the share that goes to the next row, which is 0 in the last row of a closed line
     * @param toPrevious the share that goes to the row before
     * @param upper working memory, as is {@code link}
     */
    record Planes(MemorySlot values, MemorySlot toNext, MemorySlot toPrevious, MemorySlot upper, MemorySlot link) {}

    private final Planes planes;
    private final MemorySlot g;
    private final int n;
    private final boolean periodic;
    private final boolean transposed;
    private final Kernel down;
    private final Kernel up;

    /** On a periodic line, these find the last point and then add its part to the others. */
    private final List<Kernel> closing;

    /** If {@code transposed}, it solves with the transpose of T. */
    TridiagonalSolver(Planes planes, MemorySlot g, int n, boolean periodic, boolean transposed) {
        this.planes = planes;
        this.g = g;
        this.n = n;
        this.periodic = periodic;
        this.transposed = transposed;
        down = eliminate();
        up = substitute();
        KernelBuilder addLast = new KernelBuilder().add(planes.values, planes.link.times(last()));
        closing = periodic ? List.of(findLast(), addLast.compile()) : List.of();
    }

    /** The spare row after the values, which holds b[last] and then u[last]. */
    private MemorySlot last() {
        return planes.values.onlyRow(n);
    }

    private Expr before() {
        return g.times(transposed ? planes.toPrevious : planes.toNext.shifted(-1, 0));
    }

    private Expr after() {
        return g.times(transposed ? planes.toNext : planes.toPrevious.shifted(1, 0));
    }

    private Expr diagonal() {
        return Expr.of(1).plus(g.times(planes.toNext.plus(planes.toPrevious)));
    }

    private Expr fromAbove(MemorySlot plane) {
        return before().times(plane.shifted(-1, 0));
    }

    private Kernel eliminate() {
        KernelBuilder builder = new KernelBuilder();
        Expr scale = Expr.of(1).over(diagonal().minus(fromAbove(planes.upper)));
        builder.store(planes.values, scale.times(planes.values.plus(fromAbove(planes.values))));
        if (periodic) {
            builder.store(planes.link, GridSolver.flushed(scale.times(fromAbove(planes.link))));
        }
        return builder.store(planes.upper, scale.times(after())).compile();
    }

    private Kernel substitute() {
        KernelBuilder builder = new KernelBuilder();

        builder.add(planes.values, planes.upper.times(planes.values.shifted(1, 0)));
        if (periodic) {
            Expr link = planes.link.plus(planes.upper.times(planes.link.shifted(1, 0)));
            builder.store(planes.link, GridSolver.flushed(link));
        }
        return builder.compileUpward();
    }

    private Kernel findLast() {
        Expr known = fromAbove(planes.values).plus(after().times(planes.values.onlyRow(0)));
        Expr linked = fromAbove(planes.link).plus(after().times(planes.link.onlyRow(0)));
        Expr solved = last().plus(known).over(diagonal().minus(linked));
        return new KernelBuilder().store(last(), solved).compile();
    }

    /** Solves the columns from {@code first} to before {@code end}, of the planes as they lie in this bank. */
    void solve(double[] memory, int bank, int first, int end) {
        if (n == 1) {
            return;
        }
        Rows rows = new Rows(memory, bank, first, end);
        rows.copy(planes.toNext, n - 1, -1);
        rows.copy(planes.toPrevious, 0, n);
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
