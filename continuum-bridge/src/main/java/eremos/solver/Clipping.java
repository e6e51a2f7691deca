package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sets what an implicit step took below zero to zero. Most steps take nothing there, so the step's last pass only keeps
 * watch, and clipping has a pass of its own.
 */
final class Clipping {
    /** By field, the result before clipping, if there was any and the field moves. */
    final List<Slot> unclipped;

    private final Integrator owner;
    private final Sheet sheet;

    /** It stays at zero until a value is negative, or not finite. */
    private final Sum amiss;

    private @Nullable Kernel kernel;

    Clipping(Integrator owner, List<Slot> unclipped) {
        this.owner = owner;
        this.unclipped = unclipped;
        sheet = owner.sheet;
        amiss = new Sum(sheet);
    }

    /** Makes a kernel look at the results that it stores, for the fields from {@code first} on. */
    void watch(Program program, int first, List<Expr> results) {
        Expr all = Expr.of(0);
        for (int i = 0; i < results.size(); i++) {
            Expr result = results.get(i);
            boolean signed = owner.problem.model().fields().get(first + i).signed();
            all = all.plus((signed ? result : result.apply(Op.ABS)).minus(result));
        }
        amiss.add(program, all);
    }

    /** Clips the trial state, and says whether it is finite. */
    boolean run() {
        double seen = amiss.take();
        if (seen > 0) {
            Kernel clip = kernel == null ? compile() : kernel;
            kernel = clip;
            owner.eachBand(band -> {
                sheet.run(clip, sheet.bands.first(band), sheet.bands.end(band));
                owner.fillBorders(sheet.trial, sheet.bands.first(band), sheet.bands.end(band));
            });
        }
        return Double.isFinite(seen);
    }

    private Kernel compile() {
        Program program = new Program();
        for (int field = 0; field < unclipped.size(); field++) {
            Expr result = program.load(sheet.trial.get(field));
            if (owner.transports.containsKey(field)) {
                program.store(unclipped.get(field), result);
            }
            owner.finish(program, field, result);
        }
        return program.compile();
    }
}
