package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import org.jspecify.annotations.Nullable;

/**
 * Implicit transport dips slightly below zero beside a sharp peak. What clipping added there is taken back from all
 * points in proportion, so that transport keeps the field's total. Where the equation itself takes from an empty field,
 * the loss is real, and stays in the budget.
 */
final class Undershoot {
    /** The step's result before clipping. A repayment turns it into how far transport took each point below zero. */
    final Slot depths;

    /** The share of the field that the last step took back. */
    double repaid;

    private final Integrator owner;
    private final Sheet sheet;
    private final int field;
    private final Sum owed;
    private final Sum held;
    private final Slot share;

    /** Many runs never need them. */
    private @Nullable Kernels kernels;

    private record Kernels(Kernel measure, Kernel repay) {}

    Undershoot(Integrator owner, int field, Slot unclipped) {
        this.owner = owner;
        this.field = field;
        sheet = owner.sheet;
        depths = unclipped;
        owed = new Sum(sheet);
        held = new Sum(sheet);
        share = sheet.scalar();
    }

    /** Mends the trial state, unless clipping added no more than rounding would to values of this small size. */
    void repay(double small) {
        repaid = 0;
        Sum clipped = owner.flows.clipped(field);
        if (!(clipped.value() > 1e-12 * small * owner.problem.grid().cells())) {
            return;
        }
        Kernels compiled = kernels == null ? compile() : kernels;
        kernels = compiled;
        owner.eachBand(band -> sheet.run(compiled.measure, sheet.bands.first(band), sheet.bands.end(band)));
        double undershoot = owed.take();
        double total = held.take();
        if (undershoot > 0 && undershoot < total) {
            repaid = undershoot / total;
            sheet.memory()[share.offset()] = repaid;
            owner.eachBand(band -> {
                sheet.run(compiled.repay, sheet.bands.first(band), sheet.bands.end(band));
                sheet.fillBorder(sheet.trial.get(field), sheet.bands.first(band), sheet.bands.end(band));
            });
            clipped.subtract(undershoot);
        }
    }

    private Kernels compile() {
        Problem problem = owner.problem;
        Slot result = sheet.trial.get(field);
        Program measure = new Program();
        Expr blameless = sheet.atStart(measure).apply(owner.small.staysPositive(field));
        Expr inside = sheet.bind(measure, problem.inside(), sheet.current, 0, 0);
        Expr below =
                measure.load(depths).apply(Op.ABS).minus(measure.load(depths)).times(0.5);
        owed.add(measure, below.times(blameless).times(inside));
        held.add(measure, measure.load(result).times(inside));
        measure.store(depths, below.times(blameless));

        Program repay = new Program();
        Expr taken = repay.load(share).times(sheet.bind(repay, problem.inside(), sheet.current, 0, 0));
        repay.store(result, repay.load(result).times(Expr.of(1).minus(taken)));
        return new Kernels(measure.compile(), repay.compile());
    }
}
