package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes back what clipping added where implicit transport dipped below zero, as it does beside a sharp peak. With U
 * that amount and M the field's total, all points are scaled by 1 - U / M, so transport conserves the total. Where the
 * equation itself takes from an empty field, the loss is real, and stays in the budget.
 */
final class UndershootCorrection extends SolverPart {
    private final GridSum undershoot = new GridSum(memory);
    private final GridSum total = new GridSum(memory);
    private final MemorySlot share = memory.scalar();
    private final int field;

    /** The step's result before clipping, which {@link #apply} turns into how far transport took it below zero. */
    private final MemorySlot depths;

    /** U / M in the last step, or 0 if that needed no correction. */
    private double shareTaken;

    /** The mean of the adjoint, weighted by the field. */
    private double meanAdjoint;

    /** Compiled on first use, since many runs never need them. */
    private @Nullable Kernels kernels;

    private record Kernels(Kernel measure, Kernel scale) {}

    UndershootCorrection(GridSolver solver, int field, MemorySlot unclipped) {
        super(solver);
        this.field = field;
        depths = unclipped;
    }

    /** Corrects the trial state, unless clipping added no more than rounding would to values of negligible size. */
    void apply() {
        shareTaken = 0;
        GridSum clipped = solver.flows.clipped(field);
        if (!(clipped.value()
                > 1e-12 * nearZero.negligible(field) * equations.grid().cells())) {
            return;
        }
        Kernels compiled = kernels == null ? compile() : kernels;
        kernels = compiled;
        solver.run(compiled.measure);
        double added = undershoot.take();
        double held = total.take();
        if (added > 0 && added < held) {
            shareTaken = added / held;
            memory.array()[share.offset()] = shareTaken;
            solver.eachBand(band -> {
                memory.run(compiled.scale, memory.bands.first(band), memory.bands.end(band));
                memory.fillBorder(memory.trial.get(field), memory.bands.first(band), memory.bands.end(band));
            });
            clipped.subtract(added);
        }
    }

    private Kernels compile() {
        MemorySlot result = memory.trial.get(field);
        KernelBuilder measure = new KernelBuilder();
        Expr below = measure.load(depths).abs().minus(depths).times(0.5);
        Expr byTransport = below.times(nearZero.staysPositive(field));
        undershoot.add(measure, byTransport.times(inside()));
        total.add(measure, result.times(inside()));
        measure.store(depths, byTransport);
        KernelBuilder scale = new KernelBuilder()
                .store(result, result.times(share.times(inside()).complement()));
        return new Kernels(measure.compile(), scale.compile());
    }

    /** Carries the adjoint back through the scaling by 1 - U / M. */
    void undoScaling(List<MemorySlot> adjoint) {
        if (shareTaken > 0) {
            MemorySlot plane = adjoint.get(field);
            MemorySlot result = memory.current.get(field);
            meanAdjoint = equations.grid().mean(point -> memory.at(plane, point) * memory.at(result, point))
                    / equations.grid().mean(point -> memory.at(result, point));
            memory.fill(plane, point -> (1 - shareTaken) * memory.at(plane, point) + shareTaken * meanAdjoint);
        }
    }

    /** A point that undershot acts on the cost only through U. {@code timesStep} holds the adjoint times the step. */
    void undoClipping(List<MemorySlot> adjoint, List<MemorySlot> timesStep) {
        if (shareTaken > 0) {
            MemorySlot plane = adjoint.get(field);
            double length = memory.at(solver.step, 0);
            memory.fill(plane, point -> memory.at(depths, point) > 0 ? meanAdjoint : memory.at(plane, point));
            memory.fill(timesStep.get(field), point -> length * memory.at(plane, point));
        }
    }
}
