package eremos.land.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.T_INT;
import static org.objectweb.asm.Opcodes.V17;

import eremos.common.expression.LookupTable;
import eremos.common.expression.Operator;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a class with one method, {@code run}, whose arguments are arrays and then integers. Integers and arrays are
 * named by their local variables, of which the arguments are 1, 2 and so on. Only arithmetic is emitted: no text from
 * a model file reaches the bytecode.
 */
final class BytecodeWriter {
    /** A number in a local variable, or if wide, one for each lane. */
    record Value(int local, boolean wide) {}

    /** An element of an array, at an integer plus a constant. */
    record Address(int array, int index, int offset) {}

    /** In place of an integer, for 0. */
    static final int NONE = -1;

    private static final String PACKAGE = "jdk/incubator/vector/";
    private static final String VECTOR = PACKAGE + "DoubleVector";
    private static final String A_VECTOR = "L" + VECTOR + ";";
    private static final String ANY_VECTOR = "L" + PACKAGE + "Vector;";
    private static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";
    private static final String CLASS = "Ljava/lang/Class;";
    private static final String MASK = "L" + PACKAGE + "VectorMask;";
    private static final String COMPARISON = "L" + PACKAGE + "VectorOperators$Comparison;";
    private static final String SHUFFLE = "L" + PACKAGE + "VectorShuffle;";

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final String name;
    private final int lanes;
    private final MethodVisitor out;
    private final Label end = new Label();
    private int nextLocal;
    private boolean transposes;

    /** The name tells kernels apart in a profile. {@code type} is an interface whose only method is {@code run}. */
    BytecodeWriter(String name, Class<?> type, int lanes) {
        this.name = "eremos/land/kernel/" + name + "x" + lanes;
        this.lanes = lanes;
        writer.visit(V17, ACC_FINAL, this.name, null, "java/lang/Object", new String[] {Type.getInternalName(type)});
        MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        out = writer.visitMethod(ACC_PUBLIC, "run", Type.getMethodDescriptor(type.getMethods()[0]), null, null);
        nextLocal = 1 + type.getMethods()[0].getParameterCount();
        if (lanes > 1) {
            skipQuickCompiler();
        }
    }

    /**
     * HotSpot's quick compiler can do nothing for vectors, takes a tenth of a second to try, and on a long loop may fail in
     * a way that keeps the optimising compiler from ever being called. It declines at once a method whose exception
     * handler is also reached without an exception, so the method starts with an empty one.
     */
    private void skipQuickCompiler() {
        Label start = new Label();
        Label handler = new Label();
        out.visitTryCatchBlock(start, handler, handler, null);
        out.visitLabel(start);
        out.visitInsn(ACONST_NULL);
        out.visitLabel(handler);
        out.visitInsn(POP);
    }

    <T> T finish(Class<T> type) {
        out.visitLabel(end);
        out.visitInsn(RETURN);
        out.visitMaxs(0, 0);
        if (lanes > 1) {
            declareConstants();
        }
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(type)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a compiled kernel", e);
        }
    }

    void returnUnlessLess(int a, int b) {
        pushIntegers(a, b);
        out.visitJumpInsn(IF_ICMPGE, end);
    }

    /** Counts from {@code first} to before {@code end}, or if falling, through the same values the other way. */
    void loop(int first, int end, int step, boolean falling, IntConsumer body) {
        int counter = falling ? integer(ISUB, end, step) : sum(first, NONE);
        Label top = new Label();
        Label done = new Label();
        out.visitLabel(top);
        pushIntegers(counter, falling ? first : end);
        out.visitJumpInsn(falling ? IF_ICMPLT : IF_ICMPGE, done);
        body.accept(counter);
        pushIntegers(counter, step);
        out.visitInsn(falling ? ISUB : IADD);
        out.visitVarInsn(ISTORE, counter);
        out.visitJumpInsn(GOTO, top);
        out.visitLabel(done);
    }

    int integer(int value) {
        out.visitLdcInsn(value);
        out.visitVarInsn(ISTORE, nextLocal);
        return nextLocal++;
    }

    int sum(int a, int b) {
        return integer(IADD, a, b);
    }

    int times(int a, int factor) {
        return factor == 0 ? NONE : integer(IMUL, a, integer(factor));
    }

    int over(int a, int divisor) {
        return divisor == 1 ? a : integer(IDIV, a, integer(divisor));
    }

    /**
     * The same number, which must lie from 0 to below {@code 1 << bits}. Once the JIT knows that, it adds an address's
     * constant within the load, instead of with three more instructions.
     */
    int bounded(int a, int bits) {
        return and(a, (1 << bits) - 1);
    }

    int and(int a, int mask) {
        return integer(IAND, a, integer(mask));
    }

    private int integer(int opcode, int a, int b) {
        pushIntegers(a, b);
        out.visitInsn(opcode);
        out.visitVarInsn(ISTORE, nextLocal);
        return nextLocal++;
    }

    private void pushIntegers(int... locals) {
        for (int local : locals) {
            if (local == NONE) {
                out.visitLdcInsn(0);
            } else {
                out.visitVarInsn(ILOAD, local);
            }
        }
    }

    Value constant(double value) {
        out.visitLdcInsn(value);
        return keep(false);
    }

    /** The element, or if wide, as many as there are lanes. */
    Value load(Address address, boolean wide) {
        if (wide && lanes > 1) {
            species(out);
            push(address);
            out.visitMethodInsn(INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI)" + A_VECTOR, false);
            return keep(true);
        }
        push(address);
        out.visitInsn(DALOAD);
        return keep(false);
    }

    void store(Address address, Value value) {
        if (value.wide()) {
            push(value);
            push(address);
            call("intoArray", "([DI)V");
        } else {
            push(address);
            push(value);
            out.visitInsn(DASTORE);
        }
    }

    /** The value on every lane. */
    Value widen(Value value) {
        if (value.wide() || lanes == 1) {
            return value;
        }
        species(out);
        push(value);
        out.visitMethodInsn(INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES + "D)" + A_VECTOR, false);
        return keep(true);
    }

    /** Overwrites a variable, to carry a value around a loop. */
    void assign(Value variable, Value value) {
        push(value);
        out.visitVarInsn(variable.wide() ? ASTORE : DSTORE, variable.local());
    }

    /** {@code a * b + c}, rounded once where the processor can. All are wide, or none. */
    Value multiplyAdd(Value a, Value b, Value c) {
        if (!FusedMultiplyAdd.AVAILABLE) {
            return apply(Operator.ADD, List.of(apply(Operator.MULTIPLY, List.of(a, b)), c));
        }
        List.of(a, b, c).forEach(this::push);
        if (a.wide()) {
            call("fma", "(" + ANY_VECTOR + ANY_VECTOR + ")" + A_VECTOR);
        } else {
            out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "fma", "(DDD)D", false);
        }
        return keep(a.wide());
    }

    /** The height or slope of a table, which is an element of an array of tables. */
    Value lookUp(Address table, boolean slope, Value argument) {
        push(table);
        out.visitInsn(AALOAD);
        push(argument);
        out.visitMethodInsn(
                INVOKEVIRTUAL, Type.getInternalName(LookupTable.class), slope ? "slopeAt" : "at", "(D)D", false);
        return keep(false);
    }

    /** All operands are wide, or none. */
    Value apply(Operator op, List<Value> operands) {
        boolean wide = operands.get(0).wide();
        if (wide && op == Operator.LESS) {
            species(out);
            out.visitMethodInsn(INVOKESTATIC, VECTOR, "zero", "(" + SPECIES + ")" + A_VECTOR, false);
            out.visitLdcInsn(1.0);
        }
        operands.forEach(this::push);
        String method = op.name().toLowerCase(Locale.ROOT);
        if (wide) {
            vectorOp(op, method);
        } else {
            scalarOp(op, method);
        }
        return keep(wide);
    }

    /** The greater of a vector and one of zeros. It takes two instructions, where any other maximum takes six. */
    Value positivePart(Value value, Value zeros) {
        List.of(value, zeros, value).forEach(this::push);
        out.visitFieldInsn(GETSTATIC, PACKAGE + "VectorOperators", "LE", COMPARISON);
        push(zeros);
        call("compare", "(" + COMPARISON + ANY_VECTOR + ")" + MASK);
        call("blend", "(" + ANY_VECTOR + MASK + ")" + A_VECTOR);
        return keep(true);
    }

    private void scalarOp(Operator op, String method) {
        switch (op) {
            case ADD -> out.visitInsn(DADD);
            case SUBTRACT -> out.visitInsn(DSUB);
            case MULTIPLY -> out.visitInsn(DMUL);
            case DIVIDE -> out.visitInsn(DDIV);
            case NEGATE -> out.visitInsn(DNEG);
            case POWER -> out.visitMethodInsn(INVOKESTATIC, "java/lang/StrictMath", "pow", "(DD)D", false);
            case MIN, MAX -> out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", method, "(DD)D", false);
            case LESS ->
                out.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Operator.class), method, "(DD)D", false);
            case ABS, SQRT -> out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", method, "(D)D", false);
            case EXP, LOG, TANH -> out.visitMethodInsn(INVOKESTATIC, "java/lang/StrictMath", method, "(D)D", false);
        }
    }

    private void vectorOp(Operator op, String method) {
        switch (op) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX ->
                call(method.substring(0, 3), "(" + ANY_VECTOR + ")" + A_VECTOR);
            case NEGATE -> call("neg", "()" + A_VECTOR);
            case ABS, SQRT -> call(method, "()" + A_VECTOR);
            case LESS -> {
                call("lt", "(" + ANY_VECTOR + ")" + MASK);
                call("blend", "(D" + MASK + ")" + A_VECTOR);
            }
            default -> throw new IllegalArgumentException(op + " does not vectorise");
        }
    }

    /**
     * Mirrors a square of as many vectors as there are lanes. Vector r has its lanes i and i ^ r exchanged, then lane i
     * goes from vector r to vector r ^ i, one bit at a time, and then the first step is repeated.
     */
    List<Value> transpose(List<Value> square) {
        transposes = true;
        List<Value> mixed = exchangeLanes(square);
        for (int bit = 1; bit < lanes; bit *= 2) {
            mixed = exchangeBetween(mixed, bit);
        }
        return exchangeLanes(mixed);
    }

    private List<Value> exchangeLanes(List<Value> square) {
        return IntStream.range(0, lanes)
                .mapToObj(r -> {
                    if (r == 0) {
                        return square.get(r);
                    }
                    push(square.get(r));
                    out.visitFieldInsn(GETSTATIC, name, "shuffle" + r, SHUFFLE);
                    call("rearrange", "(" + SHUFFLE + ")" + A_VECTOR);
                    return keep(true);
                })
                .toList();
    }

    private List<Value> exchangeBetween(List<Value> square, int bit) {
        return IntStream.range(0, lanes)
                .mapToObj(r -> {
                    push(square.get(r));
                    push(square.get(r ^ bit));
                    out.visitFieldInsn(GETSTATIC, name, "mask" + bit, MASK);
                    call("blend", "(" + ANY_VECTOR + MASK + ")" + A_VECTOR);
                    return keep(true);
                })
                .toList();
    }

    /** As static fields they are constants to the JIT. */
    private void declareConstants() {
        MethodVisitor init = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        species(init);
        init.visitMethodInsn(INVOKEINTERFACE, PACKAGE + "VectorSpecies", "vectorType", "()" + CLASS, true);
        declare(init, "type", CLASS);
        for (int r = 1; transposes && r < lanes; r++) {
            long bits = 0;
            species(init);
            init.visitLdcInsn(lanes);
            init.visitIntInsn(NEWARRAY, T_INT);
            for (int lane = 0; lane < lanes; lane++) {
                init.visitInsn(DUP);
                init.visitLdcInsn(lane);
                init.visitLdcInsn(lane ^ r);
                init.visitInsn(IASTORE);
                bits |= (lane & r) == 0 ? 0 : 1L << lane;
            }
            init.visitMethodInsn(
                    INVOKESTATIC, PACKAGE + "VectorShuffle", "fromValues", "(" + SPECIES + "[I)" + SHUFFLE, false);
            declare(init, "shuffle" + r, SHUFFLE);
            species(init);
            init.visitLdcInsn(bits);
            init.visitMethodInsn(INVOKESTATIC, PACKAGE + "VectorMask", "fromLong", "(" + SPECIES + "J)" + MASK, false);
            declare(init, "mask" + r, MASK);
        }
        init.visitInsn(RETURN);
        init.visitMaxs(0, 0);
    }

    private void declare(MethodVisitor init, String field, String type) {
        writer.visitField(ACC_STATIC | ACC_FINAL, field, type, null, null);
        init.visitFieldInsn(PUTSTATIC, name, field, type);
    }

    private void call(String method, String descriptor) {
        out.visitMethodInsn(INVOKEVIRTUAL, VECTOR, method, descriptor, false);
    }

    private void species(MethodVisitor method) {
        method.visitFieldInsn(GETSTATIC, VECTOR, "SPECIES_" + lanes * Double.SIZE, SPECIES);
    }

    private void push(Address address) {
        out.visitVarInsn(ALOAD, address.array());
        out.visitLdcInsn(address.offset());
        if (address.index() != NONE) {
            out.visitVarInsn(ILOAD, address.index());
            out.visitInsn(IADD);
        }
    }

    private void push(Value value) {
        out.visitVarInsn(value.wide() ? ALOAD : DLOAD, value.local());
    }

    private Value keep(boolean wide) {
        if (wide) {
            // Java 17 makes objects of vectors whose exact class it does not know, and its profile may be too young to
            // tell.
            out.visitFieldInsn(GETSTATIC, name, "type", CLASS);
            out.visitInsn(SWAP);
            out.visitMethodInsn(
                    INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
            out.visitTypeInsn(CHECKCAST, VECTOR);
        }
        Value value = new Value(nextLocal, wide);
        out.visitVarInsn(wide ? ASTORE : DSTORE, nextLocal);
        nextLocal += wide ? 1 : 2;
        return value;
    }
}
