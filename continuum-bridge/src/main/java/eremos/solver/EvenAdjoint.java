package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import java.util.Collections;

/** Even diffusion is its own transpose, and its solves along rows and columns commute. */
final class EvenAdjoint implements TransportAdjoint {
    private final Sheet sheet;
    private final int field;
    private final Stage stage;
    private final EvenDiffusion diffusion;
    private final Kernel finish;

    EvenAdjoint(Sheet sheet, int field, Stage stage) {
        this.sheet = sheet;
        this.field = field;
        this.stage = stage;
        diffusion = new EvenDiffusion(sheet, field);
        Program program = new Program();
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
            diffusion.beginAll(stage.solved(), sheet.bands);
            diffusion.join(stage.solved(), 0, sheet.columns);
            sheet.run(finish, 0, sheet.rows);
        }
    }

    @Override
    public void gather() {}

    @Override
    public Expr rate(Program program) {
        return diffusion.rate(program, stage.state());
    }

    @Override
    public Expr pull(Program program, int other) {
        return other == field ? diffusion.rate(program, Collections.nCopies(field + 1, stage.weight())) : Expr.of(0);
    }
}
