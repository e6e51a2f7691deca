package eremos.solver;

import eremos.expression.Expr;
import eremos.kernel.Program;
import java.util.Collections;
import java.util.List;

/** Even diffusion is its own transpose, and its solves along rows and columns commute. */
final class EvenAdjoint implements TransportAdjoint {
    private final Sheet sheet;
    private final int field;
    private final Stage stage;
    private final EvenDiffusion diffusion;

    EvenAdjoint(Sheet sheet, int field, Stage stage) {
        this.sheet = sheet;
        this.field = field;
        this.stage = stage;
        diffusion = new EvenDiffusion(sheet, field);
        diffusion.solves(List.of(stage.solved()));
    }

    @Override
    public void load() {
        diffusion.load();
    }

    @Override
    public void prepare() {}

    @Override
    public void solve(double g, double step) {
        if (diffusion.prepare(g, step)) {
            diffusion.solveRows(0, 0, sheet.rows);
            diffusion.eliminate(0, 0, sheet.rows, 0, sheet.columns);
            diffusion.substitute(0, 0, sheet.rows, 0, sheet.columns);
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
