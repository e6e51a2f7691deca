package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The transpose of {@link FaceTransport}. With T its matrix and s the share that a point sends across a face,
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

    /** These are empty unless the shares, or the solves' damping, depend on the fields. The adjoints of the shares are by direction. */
    private final List<MemorySlot> bySolves = new ArrayList<>();

    private final List<MemorySlot> inAll = new ArrayList<>();
    private final List<Kernel> afterColumns = new ArrayList<>();
    private final List<Kernel> afterRows = new ArrayList<>();
    private final List<Kernel> afterRate = new ArrayList<>();

    FaceTransportAdjoint(GridMemory memory, int field, Stage stage, CellFaces faces) {
        this.memory = memory;
        this.field = field;
        this.stage = stage;
        transport = new FaceTransport(memory, field, faces, true);
        moved = memory.plane();
        KernelBuilder program = new KernelBuilder();
        transport.storeShares(program, stage.state(), damping(program));
        shares = program.store(moved, transport.rate(program, stage.state())).compile();
        GridEquations problem = memory.problem;
        boolean followsFields = !Collections.disjoint(
                problem.diffusion(field).plus(problem.downhill(field)).symbols(),
                problem.model().fieldNames());
        if (followsFields || stage.damping() != null) {
            compileSolveAdjoints();
        }
        if (followsFields) {
            compileShareAdjoints();
        }
    }

    /** The factor on each point's outflow in the solves. */
    private Expr damping(KernelBuilder program) {
        MemorySlot damping = stage.damping();
        return damping == null ? Expr.of(1) : program.load(damping);
    }

    private void compileSolveAdjoints() {
        KernelBuilder columns = new KernelBuilder();
        KernelBuilder rows = new KernelBuilder();
        Expr g = rows.load(transport.weight);
        // What the solve along rows gave, before that along columns.
        Expr halfway = rows.load(stage.increment()).minus(g.times(net(rows, 2).plus(net(rows, 3))));
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            bySolves.add(memory.plane());
            KernelBuilder program = direction < 2 ? rows : columns;
            Expr solution = direction < 2 ? halfway : program.load(stage.increment());
            program.store(
                    bySolves.get(direction),
                    program.load(transport.weight).times(solution).times(rise(program, stage.solved(), direction)));
        }
        afterColumns.add(columns.compile());
        afterRows.add(rows.compile());
    }

    private void compileShareAdjoints() {
        KernelBuilder rate = new KernelBuilder();
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            inAll.add(memory.plane());
            Expr sent = rate.load(stage.state().get(field)).times(rise(rate, stage.weight(), direction));
            rate.store(
                    inAll.get(direction),
                    rate.load(bySolves.get(direction)).times(damping(rate)).plus(sent));
        }
        afterRate.add(rate.compile());
    }

    @Override
    public Expr byDamping(KernelBuilder program) {
        Expr sum = Expr.of(0);
        for (int direction = 0; direction < bySolves.size(); direction++) {
            sum = sum.plus(program.load(bySolves.get(direction)).times(program.load(transport.sent.get(direction))));
        }
        return sum;
    }

    /** What a point gains of the increment across one face. */
    private Expr net(KernelBuilder program, int direction) {
        Expr in = program.load(beyond(transport.sent.get(direction ^ 1), direction))
                .times(program.load(beyond(stage.increment(), direction)));
        return in.minus(program.load(transport.sent.get(direction)).times(program.load(stage.increment())));
    }

    private static Expr rise(KernelBuilder program, MemorySlot plane, int direction) {
        return program.load(beyond(plane, direction)).minus(program.load(plane));
    }

    private static MemorySlot beyond(MemorySlot plane, int direction) {
        return plane.shifted(FaceTransport.STEPS[direction][0], FaceTransport.STEPS[direction][1]);
    }

    @Override
    public void load() {
        transport.load();
    }

    @Override
    public void prepare() {
        run(shares);
    }

    @Override
    public void solve(double g, double step) {
        transport.prepare(g, step);
        transport.join(stage.solved(), 0, memory.columns);
        for (Kernel kernel : afterColumns) {
            memory.fillBorder(stage.solved());
            run(kernel);
        }
        transport.beginAll(stage.solved(), memory.bands);
        for (Kernel kernel : afterRows) {
            List.of(stage.solved(), stage.increment()).forEach(memory::fillBorder);
            fillShareBorders();
            run(kernel);
        }
    }

    /** Nothing comes in from beyond a closed edge, so there the border keeps its zeros. */
    private void fillShareBorders() {
        if (memory.problem.grid().periodic()) {
            transport.sent.forEach(memory::fillBorder);
        }
    }

    @Override
    public void gather() {
        afterRate.forEach(this::run);
        inAll.forEach(memory::fillBorder);
    }

    private void run(Kernel kernel) {
        memory.run(kernel, 0, memory.rows);
    }

    @Override
    public Expr rate(KernelBuilder program) {
        return program.load(moved);
    }

    @Override
    public Expr pull(KernelBuilder program, int other) {
        Expr pull = Expr.of(0);
        for (int direction = 0; other == field && direction < DIRECTIONS; direction++) {
            pull = pull.plus(
                    program.load(transport.sent.get(direction)).times(rise(program, stage.weight(), direction)));
        }
        pull = pull.over(damping(program));
        String here = ((Expr.Symbol) program.load(stage.state().get(other))).name();
        for (int direction = 0; direction < inAll.size(); direction++) {
            int[] step = FaceTransport.STEPS[direction];
            Expr out = transport.share(program, stage.state(), direction, 0, 0);
            Expr in = transport.share(program, stage.state(), direction ^ 1, step[0], step[1]);
            pull = pull.plus(program.load(inAll.get(direction)).times(out.derivative(here)))
                    .plus(program.load(beyond(inAll.get(direction ^ 1), direction))
                            .times(in.derivative(here)));
        }
        return pull;
    }
}
