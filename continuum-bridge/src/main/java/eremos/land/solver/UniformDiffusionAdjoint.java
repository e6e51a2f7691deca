package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import java.util.Collections;

/** Even diffusion is its own transpose, and its solves along rows and columns commute. */
final class UniformDiffusionAdjoint implements TransportAdjoint {
    private final GridMemory memory;
    private final int field;
    private final Stage stage;
    private final UniformDiffusion diffusion;
    private final Kernel finish;

    UniformDiffusionAdjoint(GridMemory memory, int field, Stage stage) {
        this.memory = memory;
        this.field = field;
        this.stage = stage;
        diffusion = new UniformDiffusion(memory, field);
        KernelBuilder program = new KernelBuilder();
        finish = program.store(stage.solved(), diffusion.solution(program, stage.solved()))
                .compileUpward();
    }

    @Override
    public void load() {
        diffusion.load();
    }

    @Override
    public void prepare() {}

    @Override
    public void solve(double g, double step) {
        if (diffusion.needsSolves(step)) {
            diffusion.prepare(g, step);
            diffusion.beginAll(stage.solved(), memory.bands);
            diffusion.join(stage.solved(), 0, memory.columns);
            memory.run(finish, 0, memory.rows);
        }
    }

    @Override
    public void gather() {}

    @Override
    public Expr rate(KernelBuilder program) {
        return diffusion.rate(program, stage.state());
    }

    @Override
    public Expr pull(KernelBuilder program, int other) {
        return other == field ? diffusion.rate(program, Collections.nCopies(field + 1, stage.weight())) : Expr.of(0);
    }
}
