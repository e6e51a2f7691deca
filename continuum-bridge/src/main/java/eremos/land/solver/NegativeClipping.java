package eremos.land.solver;

import eremos.common.expression.Expr;
import eremos.common.expression.Operator;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Raises what an implicit step took too low, as {@link NearZeroRules} says. Most steps take nothing there, so the step's
 * last pass only keeps watch, and clipping has a pass of its own.
 */
final class NegativeClipping {
    /** By field, the result before clipping, if there was any and the field moves. */
    final List<MemorySlot> unclipped;

    private final GridSolver owner;
    private final GridMemory memory;

    /** It stays at zero until a value is negative, or not finite. */
    private final GridSum amiss;

    /** By field, counts the points that a regrowing field's own loss took below zero. */
    private final List<GridSum> overshot;

    private final boolean diesOut;
    private @Nullable Kernel kernel;
    private boolean overshoots;

    NegativeClipping(GridSolver owner, List<MemorySlot> unclipped) {
        this.owner = owner;
        this.unclipped = unclipped;
        memory = owner.sheet;
        amiss = new GridSum(memory);
        overshot = unclipped.stream().map(field -> new GridSum(memory)).toList();
        diesOut = owner.small.hasExtinction();
    }

    /** Makes a kernel look at the results that it stores, for the fields from {@code first} on. */
    void watch(KernelBuilder program, int first, List<Expr> results) {
        Expr all = Expr.of(0);
        for (int i = 0; i < results.size(); i++) {
            Expr result = results.get(i);
            boolean signed = owner.problem.model().fields().get(first + i).signed();
            all = all.plus((signed ? result : result.apply(Operator.ABS)).minus(result));
        }
        amiss.add(program, all);
    }

    /**
     * Clips the trial state, and says whether it is finite.
     *
     * @param tiny whether some value may have to be held at the smallest, though none is negative
     */
    boolean run(boolean tiny) {
        overshoots = false;
        double seen = amiss.take();
        if (Double.isFinite(seen) && (seen > 0 || tiny || diesOut)) {
            Kernel clip = kernel == null ? compile() : kernel;
            kernel = clip;
            owner.eachBand(band -> {
                memory.run(clip, memory.bands.first(band), memory.bands.end(band));
                owner.fillBorders(memory.trial, memory.bands.first(band), memory.bands.end(band));
            });
            overshoots = GridSum.takeAny(overshot);
        }
        return Double.isFinite(seen);
    }

    /** Whether the last step wiped out a remnant that the equations keep alive, so that it was too long. */
    boolean overshot() {
        return overshoots;
    }

    private Kernel compile() {
        KernelBuilder program = new KernelBuilder();
        for (int field = 0; field < unclipped.size(); field++) {
            Expr result = program.load(memory.trial.get(field));
            if (owner.transports.containsKey(field)) {
                program.store(unclipped.get(field), result);
            }
            if (owner.small.regrows(field)) {
                overshot.get(field)
                        .add(program, result.apply(Operator.LESS, Expr.of(0)).times(fallsByItself(program, field)));
            }
            owner.finish(program, field, result, owner.small.raised(field, result, memory.atStart(program)));
        }
        return program.compile();
    }

    /** 1 where the reaction alone would take half of what is there within the step. Elsewhere transport is the cause. */
    private Expr fallsByItself(KernelBuilder program, int field) {
        UnaryOperator<Expr> atStart = memory.atStart(program);
        Expr before = program.load(memory.current.get(field));
        Expr perHead = atStart.apply(owner.problem.reaction(field)).over(before.plus(Expr.of(NearZeroRules.SMALLEST)));
        return program.load(owner.step)
                .times(perHead)
                .apply(Operator.LESS, Expr.of(-0.5))
                .times(owner.small.isFollowed(field, before, perHead))
                .times(atStart.apply(owner.small.staysPositive(field)));
    }
}
