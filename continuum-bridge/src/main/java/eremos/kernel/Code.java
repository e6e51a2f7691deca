package eremos.kernel;

import eremos.expression.Expr;
import eremos.expression.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
        if (Fusion.AVAILABLE) {
            fuse();
        }
    }

    /** Writes the instructions anew, with each product that only one sum needs as a part of that sum. */
    private void fuse() {
        List<Instruction> plain = List.copyOf(instructions);
        List<Level> plainLevels = List.copyOf(levels);
        int[] uses = new int[plain.size()];
        plain.forEach(instruction -> instruction.operands().forEach(operand -> uses[operand]++));
        int[] products =
                IntStream.range(0, uses.length).map(sum -> productIn(sum, uses)).toArray();
        Set<Integer> absorbed = Arrays.stream(products).boxed().collect(Collectors.toSet());
        instructions.clear();
        levels.clear();
        positions.clear();
        int[] moved = new int[uses.length];
        for (int i = 0; i < moved.length; i++) {
            List<Integer> operands = plain.get(i).operands();
            if (products[i] >= 0) {
                List<Integer> factors = plain.get(products[i]).operands();
                int a = moved[factors.get(0)];
                int b = moved[factors.get(1)];
                int steadier = level(a) == Level.POINT ? b : a;
                int other = a + b - steadier;
                if (is(plain.get(i), Op.SUBTRACT)) {
                    steadier = add(new Instruction.Apply(Op.NEGATE, List.of(steadier)), level(steadier));
                }
                int addend = moved[operands.get(0) + operands.get(1) - products[i]];
                moved[i] = add(new Instruction.MultiplyAdd(List.of(steadier, other, addend)), Level.POINT);
            } else if (!absorbed.contains(i)) {
                moved[i] = add(
                        plain.get(i)
                                .on(operands.stream()
                                        .map(operand -> moved[operand])
                                        .toList()),
                        plainLevels.get(i));
            }
        }
    }

    /** The product that can become a part of this instruction, or -1. */
    private int productIn(int sum, int[] uses) {
        Instruction instruction = instructions.get(sum);
        for (int side = instruction.operands().size() - 1; side >= 0; side--) {
            int product = instruction.operands().get(side);
            if (uses[product] == 1 && level(product) == Level.POINT && is(instructions.get(product), Op.MULTIPLY)) {
                // Subtracting a product saves nothing unless a factor can change its sign outside the loop.
                boolean negatable =
                        instructions.get(product).operands().stream().anyMatch(factor -> level(factor) != Level.POINT);
                if (is(instruction, Op.ADD) || (is(instruction, Op.SUBTRACT) && side == 1 && negatable)) {
                    return product;
                }
            }
        }
        return -1;
    }

    private static boolean is(Instruction instruction, Op op) {
        return instruction instanceof Instruction.Apply apply && apply.op() == op;
    }

    List<Instruction> instructions() {
        return instructions;
    }

    Level level(int position) {
        return levels.get(position);
    }

    /** For each set of strides, the slots with the lowest and the highest offset that are used at every point. */
    List<Slot> outermostSlots() {
        Map<List<Integer>, List<Slot>> alike = IntStream.range(0, instructions.size())
                .filter(i -> level(i) == Level.POINT)
                .mapToObj(instructions::get)
                .flatMap(instruction -> instruction.touches().stream())
                .sorted(Comparator.comparingInt(Slot::offset))
                .collect(Collectors.groupingBy(Slot::strides));
        return alike.values().stream()
                .flatMap(same -> Stream.of(same.get(0), same.get(same.size() - 1)))
                .distinct()
                .toList();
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
