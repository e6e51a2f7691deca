package eremos.land.kernel;

import eremos.common.expression.Operator;
import eremos.land.kernel.BytecodeWriter.Address;
import eremos.land.kernel.BytecodeWriter.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns {@link InstructionList} into a {@link GeneratedLoop}. */
final class LoopEmitter {
    // The arguments of Loop.run.
    private static final int MEMORY = 1;
    private static final int CONSTANTS = 2;
    private static final int TABLES = 3;
    private static final int BANK = 4;
    private static final int FIRST_ROW = 5;
    private static final int END_ROW = 6;
    private static final int FIRST_COLUMN = 7;
    private static final int END_COLUMN = 8;
    private static final int LANES = 9;

    private final InstructionList code;
    private final int lanes;
    private final BytecodeWriter out;
    private final Value[] values;

    /**
     * Where a vector loop keeps what points need but do not compute, or 0. From memory these are operands at no cost. In
     * registers they would crowd out the rest onto the stack, which is not aligned for vectors.
     */
    private final int[] places;

    // Slots with the same strides share these, and differ from them by a constant.
    private final Map<List<Integer>, Integer> rowStarts = new HashMap<>();
    private final Map<List<Integer>, Integer> points = new HashMap<>();

    private LoopEmitter(InstructionList code, int lanes, BytecodeWriter out) {
        this.code = code;
        this.lanes = lanes;
        this.out = out;
        values = new Value[code.instructions().size()];
        places = new int[values.length];
        int[] needed = positions(InstructionList.Level.POINT)
                .flatMap(i -> code.instructions().get(i).operands().stream().mapToInt(operand -> operand))
                .filter(operand -> lanes > 1 && code.level(operand) != InstructionList.Level.POINT)
                .distinct()
                .toArray();
        for (int i = 0; i < needed.length; i++) {
            places[needed[i]] = ScratchMemory.FIRST + i * lanes;
        }
    }

    /** How much {@link ScratchMemory} this code's loops may need. */
    static int constantsFor(InstructionList code) {
        return TridiagonalSweeps.BLOCK * (code.instructions().size() - code.size());
    }

    static GeneratedLoop emit(InstructionList code, int lanes, boolean upward) {
        BytecodeWriter out =
                new BytecodeWriter("Points" + code.size() + (upward ? "Up" : ""), GeneratedLoop.class, lanes);
        new LoopEmitter(code, lanes, out).method(upward);
        return out.finish(GeneratedLoop.class);
    }

    private IntStream positions(InstructionList.Level level) {
        return IntStream.range(0, values.length).filter(i -> code.level(i) == level);
    }

    private void method(boolean upward) {
        out.returnUnlessLess(FIRST_ROW, END_ROW);
        positions(InstructionList.Level.ONCE).forEach(this::beforePoints);
        out.loop(FIRST_ROW, END_ROW, out.integer(1), upward, row -> {
            touched().forEach(slot -> startRow(slot, row));
            positions(InstructionList.Level.ROW).forEach(this::beforePoints);
            // Columns go the same way as rows, so that the processor sees one stream to fetch ahead.
            out.loop(FIRST_COLUMN, END_COLUMN, LANES, upward, column -> {
                touched().forEach(slot -> reachColumn(slot, column));
                positions(InstructionList.Level.POINT).forEach(this::instruction);
            });
        });
    }

    private Stream<MemorySlot> touched() {
        return code.instructions().stream().flatMap(instruction -> instruction.touches().stream());
    }

    private void startRow(MemorySlot slot, int row) {
        rowStarts.computeIfAbsent(slot.strides(), strides -> {
            int inBank = out.sum(out.times(BANK, slot.bankStride()), out.integer(-lowerBank(slot)));
            return out.sum(inBank, out.times(out.over(row, slot.bandRows()), slot.rowStride()));
        });
    }

    private void reachColumn(MemorySlot slot, int column) {
        points.computeIfAbsent(slot.strides(), strides -> {
            int start = rowStarts.getOrDefault(strides, BytecodeWriter.NONE);
            return out.bounded(out.sum(start, out.and(column, slot.columnMask())), MemorySlot.INDEX_BITS);
        });
    }

    private static int lowerBank(MemorySlot slot) {
        return Math.min(0, slot.bankStride());
    }

    private Address address(MemorySlot slot) {
        int index = (slot.perColumn() ? points : rowStarts).getOrDefault(slot.strides(), BytecodeWriter.NONE);
        return new Address(MEMORY, index, slot.offset() + lowerBank(slot));
    }

    private void beforePoints(int position) {
        instruction(position);
        if (places[position] > 0) {
            out.store(place(position), out.widen(values[position]));
        }
    }

    private Address place(int position) {
        return new Address(CONSTANTS, BytecodeWriter.NONE, places[position]);
    }

    private Value atPoints(int position) {
        return places[position] > 0 ? out.load(place(position), true) : values[position];
    }

    /** Which of the operands is the number 0, or -1. */
    private int zeroAmong(List<Integer> operands) {
        return operands.stream().map(code.instructions()::get).toList().indexOf(new Instruction.Constant(0));
    }

    private void instruction(int position) {
        Instruction instruction = code.instructions().get(position);
        boolean wide = lanes > 1 && code.level(position) == InstructionList.Level.POINT;
        List<Value> operands = new ArrayList<>();
        instruction.operands().forEach(operand -> operands.add(wide ? atPoints(operand) : values[operand]));
        if (instruction instanceof Instruction.Constant constant) {
            values[position] = out.constant(constant.value());
        } else if (instruction instanceof Instruction.Load load) {
            values[position] = out.load(address(load.slot()), wide);
        } else if (instruction instanceof Instruction.Apply apply) {
            int zero = wide && VectorSupport.blends() && apply.op() == Operator.MAX ? zeroAmong(apply.operands()) : -1;
            values[position] = zero < 0
                    ? out.apply(apply.op(), operands)
                    : out.positivePart(operands.get(1 - zero), operands.get(zero));
        } else if (instruction instanceof Instruction.MultiplyAdd) {
            values[position] = out.multiplyAdd(operands.get(0), operands.get(1), operands.get(2));
        } else if (instruction instanceof Instruction.Lookup lookup) {
            values[position] =
                    out.lookUp(new Address(TABLES, BytecodeWriter.NONE, position), lookup.slope(), operands.get(0));
        } else if (instruction instanceof Instruction.Store store) {
            out.store(address(store.slot()), operands.get(0));
        }
    }
}
