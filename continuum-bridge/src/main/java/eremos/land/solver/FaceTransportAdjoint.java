package eremos.land.solver;

import static eremos.land.solver.FaceTransport.beyond;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Carries the adjoint back through a {@link FaceTransport}. With T its matrix and s the share sent across a face,
 *
 * <pre>
 * a · T u = the sum over points and faces of s u (a there - a here)
 * </pre>
 *
 * Where the shares depend on the fields, that also gives each share's adjoint, from the rate and from both solves.
 */
final class FaceTransportAdjoint implements TransportAdjoint {
    private static final int DIRECTIONS = FaceTransport.STEPS.length;

    private final GridMemory memory;
    private final int field;
    private final Stage stage;
    private final FaceTransport transport;
    private final MemorySlot moved;
    private final Kernel shares;

    // By direction, the adjoints of the shares: through the solves alone, and in all. These lists and their kernels are
    // empty unless the shares, or the solves' damping, depend on the fields.
    private final List<MemorySlot> bySolves = new ArrayList<>();
    private final List<MemorySlot> inAll = new ArrayList<>();
    private final List<Kernel> afterColumns = new ArrayList<>();
    private final List<Kernel> afterRows = new ArrayList<>();
    private final List<Kernel> afterRate = new ArrayList<>();

    FaceTransportAdjoint(GridMemory memory, int field, Stage stage) {
        this.memory = memory;
        this.field = field;
        this.stage = stage;
        transport = new FaceTransport(memory, field, true);
        moved = memory.plane();
        KernelBuilder builder = new KernelBuilder();
        transport.storeShares(builder, stage.state(), stage.damping());
        shares = builder.store(moved, transport.rate(stage.state())).compile();
        GridEquations equations = memory.equations;
        Set<String> used =
                equations.diffusion(field).plus(equations.downhill(field)).symbols();
        boolean dependsOnFields = equations.model().fieldNames().stream().anyMatch(used::contains);
        if (dependsOnFields || !stage.damping().is(1)) {
            compileSolveAdjoints();
        }
        if (dependsOnFields) {
            compileShareAdjoints();
        }
    }

    private void compileSolveAdjoints() {
        KernelBuilder columns = new KernelBuilder();
        KernelBuilder rows = new KernelBuilder();
        Expr g = transport.weight;
        // What the solve along rows gave, before that along columns.
        Expr halfway = stage.increment().minus(g.times(netInflow(2).plus(netInflow(3))));
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            bySolves.add(memory.plane());

            Expr solution = direction < 2 ? halfway : stage.increment();
            Expr byShare = g.times(solution).times(difference(stage.solved(), direction));
            (direction < 2 ? rows : columns).store(bySolves.get(direction), byShare);
        }
        afterColumns.add(columns.compile());
        afterRows.add(rows.compile());
    }

    private void compileShareAdjoints() {
        KernelBuilder rate = new KernelBuilder();
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            inAll.add(memory.plane());
            Expr sent = stage.state().get(field).times(difference(stage.weight(), direction));
            Expr solved = bySolves.get(direction).times(stage.damping());
            rate.store(inAll.get(direction), solved.plus(sent));
        }
        afterRate.add(rate.compile());
    }

    @Override
    public Expr byDamping() {
        return Expr.sum(bySolves.size(), direction -> bySolves.get(direction).times(transport.sent.get(direction)));
    }

    /** What a point gains of the increment across one face. */
    private Expr netInflow(int direction) {
        Expr in = beyond(transport.sent.get(direction ^ 1), direction).times(beyond(stage.increment(), direction));
        return in.minus(transport.sent.get(direction).times(stage.increment()));
    }

    private static Expr difference(MemorySlot plane, int direction) {
        return beyond(plane, direction).minus(plane);
    }

    @Override
    public void load() {
        transport.load();
    }

    @Override
    public void prepare() {
        memory.run(shares);
    }

    @Override
    public void solve(double g, double step) {
        transport.prepare(g, step);
        transport.join(stage.solved(), 0, memory.columns);
        for (Kernel kernel : afterColumns) {
            memory.fillBorder(stage.solved());
            memory.run(kernel);
        }
        transport.beginAll(stage.solved(), memory.bands);
        for (Kernel kernel : afterRows) {
            List.of(stage.solved(), stage.increment()).forEach(memory::fillBorder);
            // Nothing comes in from beyond a closed edge, so there the border keeps its zeros.
            if (memory.equations.grid().periodic()) {
                transport.sent.forEach(memory::fillBorder);
            }
            memory.run(kernel);
        }
    }

    @Override
    public void gather() {
        afterRate.forEach(memory::run);
        inAll.forEach(memory::fillBorder);
    }

    @Override
    public Expr rate() {
        return moved;
    }

    @Override
    public Expr contributionTo(int other) {
        IntFunction<Expr> carried =
                direction -> transport.sent.get(direction).times(difference(stage.weight(), direction));
        Expr sum = other == field ? Expr.sum(DIRECTIONS, carried).over(stage.damping()) : Expr.of(0);
        String here = stage.state().get(other).name();
        for (int direction = 0; direction < inAll.size(); direction++) {
            Expr out = transport.share(stage.state(), direction, 0, 0).derivative(here);
            Expr in = transport.shareOfNeighbour(stage.state(), direction).derivative(here);
            sum = sum.plus(inAll.get(direction).times(out));
            sum = sum.plus(beyond(inAll.get(direction ^ 1), direction).times(in));
        }
        return sum;
    }
}
