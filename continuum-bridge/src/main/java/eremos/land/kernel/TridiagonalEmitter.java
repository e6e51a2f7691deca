package eremos.land.kernel;

import eremos.common.expression.Operator;
import eremos.land.kernel.BytecodeWriter.Address;
import eremos.land.kernel.BytecodeWriter.Value;
import eremos.land.kernel.TridiagonalSweeps.Along;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes the loop of {@link TridiagonalSweeps}. Along a row each point waits for its neighbour, so squares of points are
 * transposed in the registers, which puts a row on each lane. They stay so in memory between the two sweeps. With one
 * lane a square is a point, so every form does the same arithmetic.
 */
final class TridiagonalEmitter {
    /** Each row of a block has two factors, and a vector has at most as many lanes as a block has rows. */
    static final int CONSTANTS_NEEDED = 2 * TridiagonalSweeps.BLOCK * TridiagonalSweeps.BLOCK;

    // The arguments of SweepLoop.run.
    private static final int MEMORY = 1;
    private static final int CONSTANTS = 2;
    private static final int BLOCK = 3;
    private static final int ALONG = 4;
    private static final int DOWN = 5;
    private static final int LAST = 6;
    private static final int T = 7;
    private static final int WIDTH = 8;
    private static final int LANES = 9;

    private final TridiagonalSweeps.Shape shape;
    private final int lanes;
    private final BytecodeWriter out;
    private final int squares;

    // What the rows carry along, for each square of a block from the top down.
    private final List<Value> ys;
    private final List<Value> sums;
    private final List<Value> zs;

    private TridiagonalEmitter(TridiagonalSweeps.Shape shape, int lanes, BytecodeWriter out) {
        this.shape = shape;
        this.lanes = lanes;
        this.out = out;
        squares = shape.rows() / lanes;
        ys = zeros();
        sums = zeros();
        zs = zeros();
    }

    static TridiagonalLoop emit(TridiagonalSweeps.Shape shape, int lanes) {
        BytecodeWriter out = new BytecodeWriter("Sweeps" + shape.rows(), TridiagonalLoop.class, lanes);
        out.returnUnlessLess(BytecodeWriter.NONE, WIDTH);
        TridiagonalEmitter emitter = new TridiagonalEmitter(shape, lanes, out);
        emitter.widenDownFactors();
        out.loop(BytecodeWriter.NONE, WIDTH, LANES, false, emitter::eastwards);
        out.loop(BytecodeWriter.NONE, WIDTH, LANES, true, emitter::westwardsAndDown);
        return out.finish(TridiagonalLoop.class);
    }

    private List<Value> zeros() {
        return IntStream.range(0, squares)
                .mapToObj(square -> out.widen(out.constant(0)))
                .toList();
    }

    /** From the scratch memory they are operands, where a broadcast would be an instruction of its own. */
    private void widenDownFactors() {
        for (int position = 0; lanes > 1 && position < 2 * shape.rows(); position++) {
            out.store(widened(position), out.widen(givenDown(position)));
        }
    }

    private void eastwards(int column) {
        int points = at(BLOCK, column);
        int tables = at(ALONG, column);
        for (int square = 0; square < squares; square++) {
            List<Value> rows = new ArrayList<>();
            for (int lane = 0; lane < lanes; lane++) {
                rows.add(out.load(row(points, square * lanes + lane), true));
            }
            List<Value> b = out.transpose(rows);
            Value y = ys.get(square);
            Value s = sums.get(square);
            for (int i = 0; i < lanes; i++) {
                y = out.multiplyAdd(factor(tables, Along.LOWER, i), y, b.get(i));
                out.store(row(points, square * lanes + i), y);
                s = shape.periodic() ? out.multiplyAdd(factor(tables, Along.GATHER, i), y, s) : s;
            }
            out.assign(ys.get(square), y);
            out.assign(sums.get(square), s);
        }
    }

    private void westwardsAndDown(int column) {
        int points = at(BLOCK, column);
        int tables = at(ALONG, column);
        List<Value> rows = new ArrayList<>();
        for (int square = 0; square < squares; square++) {
            Value[] solved = new Value[lanes];
            Value s = sums.get(square);
            Value z = zs.get(square);
            for (int i = lanes - 1; i >= 0; i--) {
                Value y = out.load(row(points, square * lanes + i), true);
                Value own = shape.periodic() ? out.multiplyAdd(factor(tables, Along.SPREAD, i), s, y) : y;
                z = out.multiplyAdd(factor(tables, Along.UPPER, i), z, own);
                solved[i] = z;
            }
            out.assign(zs.get(square), z);
            rows.addAll(out.transpose(Arrays.asList(solved)));
        }
        Address last = row(at(LAST, column), 0);
        Address sum = row(at(T, column), 0);
        Value scale = out.load(row(tables, Along.SCALE.ordinal()), true);
        Value v = out.load(last, true);
        Value t = out.load(sum, true);
        for (int r = 0; r < rows.size(); r++) {
            v = out.multiplyAdd(v, down(2 * r), out.apply(Operator.MULTIPLY, List.of(scale, rows.get(r))));
            out.store(row(points, r), v);
            t = shape.summed() ? out.multiplyAdd(v, down(2 * r + 1), t) : t;
        }
        out.store(last, v);
        out.store(sum, t);
    }

    private int at(int start, int column) {
        return out.bounded(out.sum(start, column), MemorySlot.INDEX_BITS);
    }

    private Address row(int index, int row) {
        return new Address(MEMORY, index, row * shape.stride());
    }

    private Value factor(int tables, Along table, int column) {
        return out.widen(out.load(new Address(MEMORY, tables, table.ordinal() * shape.stride() + column), false));
    }

    private Value down(int position) {
        return lanes > 1 ? out.load(widened(position), true) : givenDown(position);
    }

    private Value givenDown(int position) {
        return out.load(new Address(MEMORY, at(DOWN, BytecodeWriter.NONE), position), false);
    }

    private Address widened(int position) {
        return new Address(CONSTANTS, BytecodeWriter.NONE, ScratchMemory.FIRST + position * lanes);
    }
}
