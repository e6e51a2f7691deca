package eremos.common.expression;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates several expressions together, and computes a part that they share only once. It is for work on a few
 * points, where compiling a kernel would take longer than it saves.
 */
public final class ExpressionEvaluator {
    /** An operation or else a table's lookup, on the values in two earlier slots. */
    private record Step(@Nullable Operator op, @Nullable LookupTable table, boolean slope, int left, int right) {}

    /** The slot of each variable, constant and step. */
    private final Map<Object, Integer> slotsByPart = new LinkedHashMap<>();

    private final Step[] steps;
    private final int variables;
    private final double[] constants;
    private final int[] targets;
    private final int[] results;

    /** The expressions may use no symbols but the variables. */
    public ExpressionEvaluator(List<Expr> expressions, List<String> variables) {
        this.variables = variables.size();
        variables.forEach(name -> slotsByPart.put(Expr.symbol(name), slotsByPart.size()));
        IdentityHashMap<Expr, Integer> visited = new IdentityHashMap<>();
        results = expressions.stream().mapToInt(expr -> slot(expr, visited)).toArray();
        constants = new double[slotsByPart.size()];
        slotsByPart.forEach((part, slot) -> constants[slot] = part instanceof Expr.Constant known ? known.value() : 0);
        steps = slotsByPart.keySet().stream().filter(Step.class::isInstance).toArray(Step[]::new);
        targets = Arrays.stream(steps).mapToInt(slotsByPart::get).toArray();
    }

    /** The value of each expression. The variables' values come first in the array. */
    public double[] evaluate(double[] values) {
        double[] slots = constants.clone();
        System.arraycopy(values, 0, slots, 0, variables);
        for (int i = 0; i < targets.length; i++) {
            Step step = steps[i];
            double left = slots[step.left()];
            if (step.op() != null) {
                slots[targets[i]] = step.op().apply(left, slots[step.right()]);
            } else if (step.table() != null) {
                slots[targets[i]] = step.table().at(left, step.slope());
            }
        }
        double[] out = new double[results.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = slots[results[i]];
        }
        return out;
    }

    private int slot(Expr expr, IdentityHashMap<Expr, Integer> visited) {
        Integer slot = visited.get(expr);
        if (slot == null) {
            IntStream operands = expr.operands().stream().mapToInt(operand -> slot(operand, visited));
            Object part = part(expr, operands.toArray());
            if (part instanceof Expr.Symbol symbol && !slotsByPart.containsKey(part)) {
                throw new IllegalArgumentException(symbol.name() + " is not among the variables");
            }
            slot = slotsByPart.computeIfAbsent(part, added -> slotsByPart.size());
            visited.put(expr, slot);
        }
        return slot;
    }

    private static Object part(Expr expr, int[] operands) {
        if (expr instanceof Expr.Unary unary) {
            return new Step(unary.op(), null, false, operands[0], 0);
        }
        if (expr instanceof Expr.Binary binary) {
            boolean square = binary.op() == Operator.POWER && binary.right().is(2);
            return new Step(
                    square ? Operator.MULTIPLY : binary.op(), null, false, operands[0], operands[square ? 0 : 1]);
        }
        return expr instanceof Expr.Lookup lookup
                ? new Step(null, lookup.table(), lookup.slope(), operands[0], 0)
                : expr;
    }
}
