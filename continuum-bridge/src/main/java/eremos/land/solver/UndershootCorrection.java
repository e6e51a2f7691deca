package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import org.jspecify.annotations.Nullable;

/**
 * Implicit transport dips slightly below zero beside a sharp peak. What clipping added there is taken back from all
 * points in proportion, so that transport keeps the field's total. Where the equation itself takes from an empty field,
 * the loss is real, and stays in the budget.
 */
final class UndershootCorrection {
    /** The step's result before clipping. A repayment turns it into how far transport took each point below zero. */
    final MemorySlot depths;

    /** The share of the field that the last step took back. */
    double repaid;

    private final GridSolver owner;
    private final GridMemory memory;
    private final int field;
    private final GridSum owed;
    private final GridSum held;
    private final MemorySlot share;

    /** Many runs never need them. */
    private @Nullable Kernels kernels;

    private record Kernels(Kernel measure, Kernel repay) {}

    UndershootCorrection(GridSolver owner, int field, MemorySlot unclipped) {
        this.owner = owner;
        this.field = field;
        memory = owner.sheet;
        depths = unclipped;
        owed = new GridSum(memory);
        held = new GridSum(memory);
        share = memory.scalar();
    }

    /** Mends the trial state, unless clipping added no more than rounding would to values of this small size. */
    void repay(double small) {
        repaid = 0;
        GridSum clipped = owner.flows.clipped(field);
        if (!(clipped.value() > 1e-12 * small * owner.problem.grid().cells())) {
            return;
        }
        Kernels compiled = kernels == null ? compile() : kernels;
        kernels = compiled;
        owner.eachBand(band -> memory.run(compiled.measure, memory.bands.first(band), memory.bands.end(band)));
        double undershoot = owed.take();
        double total = held.take();
        if (undershoot > 0 && undershoot < total) {
            repaid = undershoot / total;
            memory.memory()[share.offset()] = repaid;
            owner.eachBand(band -> {
                memory.run(compiled.repay, memory.bands.first(band), memory.bands.end(band));
                memory.fillBorder(memory.trial.get(field), memory.bands.first(band), memory.bands.end(band));
            });
            clipped.subtract(undershoot);
        }
    }

    private Kernels compile() {
        GridEquations problem = owner.problem;
        MemorySlot result = memory.trial.get(field);
        KernelBuilder measure = new KernelBuilder();
        Expr blameless = memory.atStart(measure).apply(owner.small.staysPositive(field));
        Expr inside = memory.bind(measure, problem.inside(), memory.current, 0, 0);
        Expr below = measure.load(depths)
                .apply(Operator.ABS)
                .minus(measure.load(depths))
                .times(0.5);
        owed.add(measure, below.times(blameless).times(inside));
        held.add(measure, measure.load(result).times(inside));
        measure.store(depths, below.times(blameless));

        KernelBuilder repay = new KernelBuilder();
        Expr taken = repay.load(share).times(memory.bind(repay, problem.inside(), memory.current, 0, 0));
        repay.store(result, repay.load(result).times(Expr.of(1).minus(taken)));
        return new Kernels(measure.compile(), repay.compile());
    }
}
