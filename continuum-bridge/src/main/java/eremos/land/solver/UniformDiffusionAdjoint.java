package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import java.util.Collections;

/** Carries the adjoint back through a {@link UniformDiffusion}, which is its own transpose, as its solves commute. */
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
        KernelBuilder builder = new KernelBuilder();
        finish = builder.store(stage.solved(), diffusion.solution(builder, stage.solved()))
                .compileUpward();
    }

    @Override
    public void load() {
        diffusion.load();
    }

    @Override
    public void solve(double g, double step) {
        if (diffusion.needsSolves(step)) {
            diffusion.prepare(g, step);
            diffusion.beginAll(stage.solved(), memory.bands);
            diffusion.join(stage.solved(), 0, memory.columns);
            memory.run(finish);
        }
    }

    @Override
    public Expr rate() {
        return diffusion.rate(stage.state());
    }

    @Override
    public Expr contributionTo(int other) {
        return other == field ? diffusion.rate(Collections.nCopies(field + 1, stage.weight())) : Expr.of(0);
    }
}
