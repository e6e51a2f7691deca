package eremos.solver;

import eremos.expression.Expr;
import eremos.expression.Op;
import eremos.kernel.Kernel;
import eremos.kernel.Program;
import eremos.kernel.Slot;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Raises what an implicit step took too low, as {@link SmallValues} says. Most steps take nothing there, so the step's
 * last pass only keeps watch, and clipping has a pass of its own.
 */
final class Clipping {
    /** By field, the result before clipping, if there was any and the field moves. */
    final List<Slot> unclipped;

    private final Integrator owner;
    private final Sheet sheet;

    /** It stays at zero until a value is negative, or not finite. */
    private final Sum amiss;

    /** By field, counts the points that a regrowing field's own loss took below zero. */
    private final List<Sum> overshot;

    private final boolean diesOut;
    private @Nullable Kernel kernel;
    private boolean overshoots;

    Clipping(Integrator owner, List<Slot> unclipped) {
        this.owner = owner;
        this.unclipped = unclipped;
        sheet = owner.sheet;
        amiss = new Sum(sheet);
        overshot = unclipped.stream().map(field -> new Sum(sheet)).toList();
        diesOut = owner.small.hasExtinction();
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
                sheet.run(clip, sheet.bands.first(band), sheet.bands.end(band));
                owner.fillBorders(sheet.trial, sheet.bands.first(band), sheet.bands.end(band));
            });
            overshoots = Sum.takeAny(overshot);
        }
        return Double.isFinite(seen);
    }

    /** Whether the last step wiped out a remnant that the equations keep alive, so that it was too long. */
    boolean overshot() {
        return overshoots;
    }

    private Kernel compile() {
        Program program = new Program();
        for (int field = 0; field < unclipped.size(); field++) {
            Expr result = program.load(sheet.trial.get(field));
            if (owner.transports.containsKey(field)) {
                program.store(unclipped.get(field), result);
            }
            if (owner.small.regrows(field)) {
                overshot.get(field)
                        .add(program, result.apply(Op.LESS, Expr.of(0)).times(fallsByItself(program, field)));
            }
            owner.finish(program, field, result, owner.small.raised(field, result, sheet.atStart(program)));
        }
        return program.compile();
    }

    /** 1 where the reaction alone would take half of what is there within the step. Elsewhere transport is the cause. */
    private Expr fallsByItself(Program program, int field) {
        UnaryOperator<Expr> atStart = sheet.atStart(program);
        Expr before = program.load(sheet.current.get(field));
        Expr perHead = atStart.apply(owner.problem.reaction(field)).over(before.plus(Expr.of(SmallValues.SMALLEST)));
        return program.load(owner.step)
                .times(perHead)
                .apply(Op.LESS, Expr.of(-0.5))
                .times(owner.small.isFollowed(field, before, perHead))
                .times(atStart.apply(owner.small.staysPositive(field)));
    }
}
