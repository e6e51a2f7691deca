package eremos.common.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some expressions as one list of steps, in which a part that they share is worked out once. It is for work on a few
 * points, where compiling a kernel would take longer than it saves.
 */
public final class ExpressionEvaluator {
    /** An operation or else a table's lookup, on the values in two earlier slots. */
    private record Step(@Nullable Operator op, @Nullable LookupTable table, boolean slope, int left, int right) {}

    private final int variables;
    private final double[] blank;
    private final Step[] steps;
    private final int[] targets;
    private final int[] results;

    /** The expressions may use no symbols but the variables. */
    public ExpressionEvaluator(List<Expr> expressions, List<String> variables) {
        Recorder recorder = new Recorder(variables);
        this.variables = variables.size();
        results = expressions.stream().mapToInt(recorder::slot).toArray();
        blank = new double[recorder.slots.size()];
        recorder.slots.forEach((part, slot) -> blank[slot] = part instanceof Expr.Constant known ? known.value() : 0);
        steps = recorder.steps.toArray(Step[]::new);
        targets = recorder.steps.stream().mapToInt(recorder.slots::get).toArray();
    }

    /** The value of each expression. The variables' values come first in the array. */
    public double[] evaluate(double[] values) {
        double[] slots = blank.clone();
        System.arraycopy(values, 0, slots, 0, variables);
        for (int i = 0; i < steps.length; i++) {
            Step step = steps[i];
            double left = slots[step.left()];
            if (step.op() != null) {
                slots[targets[i]] = step.op().apply(left, slots[step.right()]);
            } else if (step.table() != null) {
                slots[targets[i]] =
                        step.slope() ? step.table().slopeAt(left) : step.table().at(left);
            }
        }
        double[] out = new double[results.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = slots[results[i]];
        }
        return out;
    }

    private static final class Recorder {
        final Map<Object, Integer> slots = new HashMap<>();
        final List<Step> steps = new ArrayList<>();
        private final IdentityHashMap<Expr, Integer> visited = new IdentityHashMap<>();

        Recorder(List<String> variables) {
            variables.forEach(name -> slots.put(Expr.symbol(name), slots.size()));
        }

        int slot(Expr expr) {
            Integer slot = visited.get(expr);
            if (slot == null) {
                Object part = part(expr);
                slot = slots.get(part);
                if (slot == null) {
                    if (part instanceof Expr.Symbol symbol) {
                        throw new IllegalArgumentException(symbol.name() + " is not among the variables");
                    }
                    slot = slots.size();
                    slots.put(part, slot);
                    if (part instanceof Step step) {
                        steps.add(step);
                    }
                }
                visited.put(expr, slot);
            }
            return slot;
        }

        private Object part(Expr expr) {
            if (expr instanceof Expr.Unary unary) {
                return new Step(unary.op(), null, false, slot(unary.operand()), 0);
            }
            if (expr instanceof Expr.Binary binary) {
                int left = slot(binary.left());
                return binary.op() == Operator.POWER && binary.right().is(2)
                        ? new Step(Operator.MULTIPLY, null, false, left, left)
                        : new Step(binary.op(), null, false, left, slot(binary.right()));
            }
            return expr instanceof Expr.Lookup lookup
                    ? new Step(null, lookup.table(), lookup.slope(), slot(lookup.argument()), 0)
                    : expr;
        }
    }
}
