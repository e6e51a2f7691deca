package eremos.kernel;

import eremos.expression.Expr;
import eremos.expression.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Expressions flattened into instructions, in which nothing is computed twice, or more often than it changes. */
final class Code {
    /** How often an instruction's value changes. */
    enum Level {
        ONCE,
        ROW,
        POINT
    }

    private static final int HIGHEST_PRODUCT = 8;

    private final Map<String, Slot> slots;
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<Level> levels = new ArrayList<>();
    private final Map<Instruction, Integer> positions = new HashMap<>();
    private final IdentityHashMap<Expr, Integer> lowered = new IdentityHashMap<>();

    Code(Map<String, Slot> slots, List<Map.Entry<Slot, Expr>> stores) {
        this.slots = slots;
        List<Integer> values =
                stores.stream().map(store -> lower(store.getValue())).toList();
        for (int i = 0; i < stores.size(); i++) {
            add(new Instruction.Store(stores.get(i).getKey(), List.of(values.get(i))), Level.POINT);
        }
    }

    List<Instruction> instructions() {
        return instructions;
    }

    Level level(int position) {
        return levels.get(position);
    }

    /** How many instructions run at every point. */
    int size() {
        return (int) levels.stream().filter(level -> level == Level.POINT).count();
    }

    /** Whether vector lanes give exactly the scalar result. Their exp, log and pow do not. */
    boolean vectorises() {
        for (int i = 0; i < instructions.size(); i++) {
            Instruction instruction = instructions.get(i);
            boolean scalarOnly = instruction instanceof Instruction.Lookup
                    || (instruction instanceof Instruction.Apply apply
                            && List.of(Op.POWER, Op.EXP, Op.LOG, Op.TANH).contains(apply.op()));
            if (scalarOnly && level(i) == Level.POINT) {
                return false;
            }
        }
        return true;
    }

    private int lower(Expr expr) {
        Integer position = lowered.get(expr);
        if (position == null) {
            position = lowerAnew(expr);
            lowered.put(expr, position);
        }
        return position;
    }

    private int lowerAnew(Expr expr) {
        if (expr instanceof Expr.Symbol symbol) {
            Slot slot = Objects.requireNonNull(slots.get(symbol.name()), symbol.name());
            Level level = slot.perColumn() ? Level.POINT : slot.rowStride() != 0 ? Level.ROW : Level.ONCE;
            return add(new Instruction.Load(slot), level);
        }
        if (expr instanceof Expr.Unary unary) {
            int operand = lower(unary.operand());
            return add(new Instruction.Apply(unary.op(), List.of(operand)), level(operand));
        }
        if (expr instanceof Expr.Lookup lookup) {
            int operand = lower(lookup.argument());
            return add(new Instruction.Lookup(lookup.table(), lookup.slope(), List.of(operand)), level(operand));
        }
        if (expr instanceof Expr.Binary binary) {
            return lowerBinary(binary);
        }
        return constant(((Expr.Constant) expr).value());
    }

    private int lowerBinary(Expr.Binary binary) {
        int a = lower(binary.left());
        if (binary.op() == Op.POWER && binary.right() instanceof Expr.Constant constant) {
            double power = Math.abs(constant.value());
            if (power == Math.rint(power) && power >= 1 && power <= HIGHEST_PRODUCT) {
                int product = a;
                for (int i = 1; i < power; i++) {
                    product = apply(Op.MULTIPLY, product, a);
                }
                return constant.value() < 0 ? apply(Op.DIVIDE, constant(1), product) : product;
            }
        }
        int b = lower(binary.right());
        if (binary.op() == Op.DIVIDE && level(b).compareTo(level(a)) < 0) {
            return apply(Op.MULTIPLY, a, apply(Op.DIVIDE, constant(1), b));
        }
        return apply(binary.op(), a, b);
    }

    private int constant(double value) {
        return add(new Instruction.Constant(value), Level.ONCE);
    }

    private int apply(Op op, int a, int b) {
        boolean swap = (op == Op.ADD || op == Op.MULTIPLY) && b < a;
        Level level = level(a).compareTo(level(b)) > 0 ? level(a) : level(b);
        return add(new Instruction.Apply(op, swap ? List.of(b, a) : List.of(a, b)), level);
    }

    private int add(Instruction instruction, Level level) {
        return positions.computeIfAbsent(instruction, added -> {
            instructions.add(added);
            levels.add(level);
            return instructions.size() - 1;
        });
    }
}
