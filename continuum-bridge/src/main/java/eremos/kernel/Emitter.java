package eremos.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import eremos.expression.Op;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Turns {@link Code} into a class. Only arithmetic is emitted: no text from a model file reaches the bytecode. */
final class Emitter {
    private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
    private static final String A_VECTOR = "L" + VECTOR + ";";
    private static final String ANY_VECTOR = "Ljdk/incubator/vector/Vector;";
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final String MASK = "Ljdk/incubator/vector/VectorMask;";

    // The local variables of Loop.run.
    private static final int MEMORY = 1;
    private static final int CONSTANTS = 2;
    private static final int TABLES = 3;
    private static final int BANK = 4;
    private static final int FIRST_ROW = 5;
    private static final int END_ROW = 6;
    private static final int FIRST_COLUMN = 7;
    private static final int END_COLUMN = 8;
    private static final int LANES = 9;
    private static final int ROW = 10;
    private static final int COLUMN = 11;

    /** More constant vectors than this would spill from the registers to the stack, which is not aligned for them. */
    private static final int CONSTANTS_IN_REGISTERS = 8;

    private final Code code;
    private final int lanes;
    private final MethodVisitor out;
    private final int[] scalars;
    private final int[] vectors;
    private final boolean reloadsConstants;
    private final Map<List<Integer>, Integer> rowStarts = new HashMap<>();
    private int nextLocal = COLUMN + 1;

    private Emitter(Code code, int lanes, MethodVisitor out) {
        this.code = code;
        this.lanes = lanes;
        this.out = out;
        scalars = new int[code.instructions().size()];
        vectors = new int[scalars.length];
        reloadsConstants = IntStream.range(0, scalars.length)
                        .filter(i -> code.level(i) == Code.Level.ONCE && neededAtPoints(i))
                        .count()
                > CONSTANTS_IN_REGISTERS;
    }

    static Loop emit(Code code, int lanes, boolean upward) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        String[] interfaces = {"eremos/kernel/Loop"};
        // The name tells kernels apart in a profile.
        String name = "eremos/kernel/Emitted" + code.size() + "x" + lanes + (upward ? "Up" : "");
        writer.visit(V17, ACC_FINAL, name, null, "java/lang/Object", interfaces);
        MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        MethodVisitor run =
                writer.visitMethod(ACC_PUBLIC, "run", "([D[D[Leremos/expression/Table;IIIIII)V", null, null);
        new Emitter(code, lanes, run).method(upward);
        try {
            Class<?> emitted = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            return emitted.asSubclass(Loop.class).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a compiled kernel", e);
        }
    }

    private void method(boolean upward) {
        Label end = new Label();
        out.visitVarInsn(ILOAD, FIRST_ROW);
        out.visitVarInsn(ILOAD, END_ROW);
        out.visitJumpInsn(IF_ICMPGE, end);
        instructions(Code.Level.ONCE);
        out.visitVarInsn(ILOAD, upward ? END_ROW : FIRST_ROW);
        out.visitVarInsn(ISTORE, ROW);
        out.visitIincInsn(ROW, upward ? -1 : 0);
        loop(ROW, upward ? FIRST_ROW : END_ROW, upward, () -> {
            code.instructions().forEach(this::rowStart);
            instructions(Code.Level.ROW);
            out.visitVarInsn(ILOAD, FIRST_COLUMN);
            out.visitVarInsn(ISTORE, COLUMN);
            loop(COLUMN, END_COLUMN, false, () -> {
                instructions(Code.Level.POINT);
                out.visitVarInsn(ILOAD, COLUMN);
                if (lanes > 1) {
                    out.visitVarInsn(ILOAD, LANES);
                } else {
                    out.visitLdcInsn(1);
                }
                out.visitInsn(IADD);
                out.visitVarInsn(ISTORE, COLUMN);
            });
            out.visitIincInsn(ROW, upward ? -1 : 1);
        });
        out.visitLabel(end);
        out.visitInsn(RETURN);
        out.visitMaxs(0, 0);
    }

    private void loop(int counter, int limit, boolean falling, Runnable body) {
        Label top = new Label();
        Label end = new Label();
        out.visitLabel(top);
        out.visitVarInsn(ILOAD, counter);
        out.visitVarInsn(ILOAD, limit);
        out.visitJumpInsn(falling ? IF_ICMPLT : IF_ICMPGE, end);
        body.run();

        out.visitJumpInsn(GOTO, top);
        out.visitLabel(end);
    }

    /** Slots with the same strides share the start of the row, and differ from it by a constant. */
    private void rowStart(Instruction instruction) {
        Slot slot = instruction.touches().orElse(Slot.scalar(0));
        rowStarts.computeIfAbsent(slot.strides(), strides -> {
            product(ROW, slot.rowShift(), slot.rowStride());
            product(BANK, 0, slot.bankStride());
            out.visitInsn(IADD);
            out.visitVarInsn(ISTORE, nextLocal);
            return nextLocal++;
        });
    }

    private void product(int local, int shift, int factor) {
        out.visitVarInsn(ILOAD, local);
        out.visitLdcInsn(shift);
        out.visitInsn(ISHR);
        out.visitLdcInsn(factor);
        out.visitInsn(IMUL);
    }

    private void address(Slot slot) {
        out.visitVarInsn(ALOAD, MEMORY);
        Integer rowStart = rowStarts.get(slot.strides());
        if (rowStart == null) {
            out.visitLdcInsn(slot.offset());
            return;
        }
        out.visitVarInsn(ILOAD, rowStart);
        if (slot.perColumn()) {
            out.visitVarInsn(ILOAD, COLUMN);
            out.visitInsn(IADD);
        }
        out.visitLdcInsn(slot.offset());
        out.visitInsn(IADD);
    }

    private void instructions(Code.Level level) {
        for (int i = 0; i < scalars.length; i++) {
            if (code.level(i) != level) {
                continue;
            }
            if (level == Code.Level.POINT && lanes > 1) {
                vector(i);
            } else {
                scalar(i);
                if (lanes > 1 && neededAtPoints(i)) {
                    keepForPoints(i);
                }
            }
        }
    }

    private void keepForPoints(int position) {
        if (isReloaded(position)) {
            out.visitVarInsn(ALOAD, CONSTANTS);
            out.visitLdcInsn(position);
            out.visitVarInsn(DLOAD, scalars[position]);
            out.visitInsn(DASTORE);
        } else {
            species();
            out.visitVarInsn(DLOAD, scalars[position]);
            broadcast();
            keepVector(position);
        }
    }

    private boolean isReloaded(int position) {
        return reloadsConstants && code.level(position) == Code.Level.ONCE;
    }

    private void pushVector(int position) {
        if (isReloaded(position)) {
            species();
            out.visitVarInsn(ALOAD, CONSTANTS);
            out.visitLdcInsn(position);
            out.visitInsn(DALOAD);
            broadcast();
        } else {
            out.visitVarInsn(ALOAD, vectors[position]);
        }
    }

    private void broadcast() {
        out.visitMethodInsn(INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES + "D)" + A_VECTOR, false);
    }

    private boolean neededAtPoints(int position) {
        for (int i = position + 1; i < scalars.length; i++) {
            if (code.level(i) == Code.Level.POINT
                    && code.instructions().get(i).operands().contains(position)) {
                return true;
            }
        }
        return false;
    }

    private void scalar(int position) {
        Instruction instruction = code.instructions().get(position);
        if (instruction instanceof Instruction.Store store) {
            address(store.slot());
        } else if (instruction instanceof Instruction.Lookup) {
            out.visitVarInsn(ALOAD, TABLES);
            out.visitLdcInsn(position);
            out.visitInsn(AALOAD);
        }
        instruction.operands().forEach(operand -> out.visitVarInsn(DLOAD, scalars[operand]));
        if (instruction instanceof Instruction.Constant constant) {
            out.visitLdcInsn(constant.value());
        } else if (instruction instanceof Instruction.Load load) {
            address(load.slot());
            out.visitInsn(DALOAD);
        } else if (instruction instanceof Instruction.Apply apply) {
            scalarOp(apply.op());
        } else if (instruction instanceof Instruction.MultiplyAdd) {
            out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "fma", "(DDD)D", false);
        } else if (instruction instanceof Instruction.Lookup lookup) {
            String method = lookup.slope() ? "slopeAt" : "at";
            out.visitMethodInsn(INVOKEVIRTUAL, "eremos/expression/Table", method, "(D)D", false);
        } else {
            out.visitInsn(DASTORE);
            return;
        }
        scalars[position] = nextLocal;
        out.visitVarInsn(DSTORE, nextLocal);
        nextLocal += 2;
    }

    private void scalarOp(Op op) {
        String name = op.name().toLowerCase(Locale.ROOT);
        switch (op) {
            case ADD -> out.visitInsn(DADD);
            case SUBTRACT -> out.visitInsn(DSUB);
            case MULTIPLY -> out.visitInsn(DMUL);
            case DIVIDE -> out.visitInsn(DDIV);
            case NEGATE -> out.visitInsn(DNEG);
            case POWER -> out.visitMethodInsn(INVOKESTATIC, "java/lang/StrictMath", "pow", "(DD)D", false);
            case MIN, MAX -> out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", name, "(DD)D", false);
            case LESS -> out.visitMethodInsn(INVOKESTATIC, "eremos/expression/Op", name, "(DD)D", false);
            case ABS, SQRT -> out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", name, "(D)D", false);
            case EXP, LOG, TANH -> out.visitMethodInsn(INVOKESTATIC, "java/lang/StrictMath", name, "(D)D", false);
        }
    }

    private void vector(int position) {
        Instruction instruction = code.instructions().get(position);
        if (instruction instanceof Instruction.Apply apply && apply.op() == Op.LESS) {
            species();
            out.visitMethodInsn(INVOKESTATIC, VECTOR, "zero", "(" + SPECIES + ")" + A_VECTOR, false);
            out.visitLdcInsn(1.0);
        }
        instruction.operands().forEach(this::pushVector);
        if (instruction instanceof Instruction.Store store) {
            address(store.slot());
            call("intoArray", "([DI)V");
            return;
        }
        if (instruction instanceof Instruction.Load load) {
            species();
            address(load.slot());
            out.visitMethodInsn(INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI)" + A_VECTOR, false);
        } else if (instruction instanceof Instruction.MultiplyAdd) {
            call("fma", "(" + ANY_VECTOR + ANY_VECTOR + ")" + A_VECTOR);
        } else {
            vectorOp(((Instruction.Apply) instruction).op());
        }
        keepVector(position);
    }

    private void vectorOp(Op op) {
        String name = op.name().toLowerCase(Locale.ROOT);
        switch (op) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX ->
                call(name.substring(0, 3), "(" + ANY_VECTOR + ")" + A_VECTOR);
            case NEGATE -> call("neg", "()" + A_VECTOR);
            case ABS, SQRT -> call(name, "()" + A_VECTOR);
            case LESS -> {
                call("lt", "(" + ANY_VECTOR + ")" + MASK);
                call("blend", "(D" + MASK + ")" + A_VECTOR);
            }
            default -> throw new IllegalArgumentException(op + " does not vectorise");
        }
    }

    private void call(String method, String descriptor) {
        out.visitMethodInsn(INVOKEVIRTUAL, VECTOR, method, descriptor, false);
    }

    private void species() {
        out.visitFieldInsn(GETSTATIC, VECTOR, "SPECIES_PREFERRED", SPECIES);
    }

    private void keepVector(int position) {
        vectors[position] = nextLocal;
        out.visitVarInsn(ASTORE, nextLocal++);
    }
}
