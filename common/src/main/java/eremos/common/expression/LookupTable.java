package eremos.common.expression;

import eremos.common.input.Range;
import eremos.common.input.Value;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A function given as a table of points. It is linear between them, and flat beyond the first and the last. */
public final class LookupTable {
    private final double[] xs;
    private final double[] ys;

    public LookupTable(double[] xs, double[] ys) {
        this.xs = xs.clone();
        this.ys = ys.clone();
    }

    /** Reads {@code [[x, y], ...]}. */
    public static LookupTable read(Value value, Range heights) {
        List<Value> points = value.list();
        if (points.isEmpty()) {
            throw value.error("needs at least one point, as in [[0, 1], [10, 2]].");
        }
        double[] xs = new double[points.size()];
        double[] ys = new double[points.size()];
        for (int i = 0; i < xs.length; i++) {
            List<Value> point = points.get(i).pair("[x, y]");
            xs[i] = point.get(0).number(Range.ANY);
            ys[i] = point.get(1).number(heights);
            if (i > 0 && xs[i] <= xs[i - 1]) {
                throw points.get(i).error("must have a greater x than the point before it. Sort the points by x.");
            }
        }
        return new LookupTable(xs, ys);
    }

    public double at(double x) {
        if (x <= xs[0]) {
            return ys[0];
        }
        if (x >= xs[xs.length - 1]) {
            return ys[xs.length - 1];
        }
        int i = segment(x);
        return i == xs.length ? Double.NaN : ys[i - 1] + slope(i) * (x - xs[i - 1]);
    }

    /** The height at x, or with {@code slope} the derivative there. */
    public double at(double x, boolean slope) {
        return slope ? slopeAt(x) : at(x);
    }

    /** The derivative; at a corner, that of the segment to its right. */
    public double slopeAt(double x) {
        return x >= xs[0] && x < xs[xs.length - 1] ? slope(segment(x)) : 0;
    }

    private double slope(int segment) {
        return (ys[segment] - ys[segment - 1]) / (xs[segment] - xs[segment - 1]);
    }

    private int segment(double x) {
        int i = 1;
        while (i < xs.length && !(x < xs[i])) {
            i++;
        }
        return i;
    }

    /** The points, as {@link #read} takes them. */
    @Override
    public String toString() {
        return IntStream.range(0, xs.length)
                .mapToObj(i -> "[" + xs[i] + ", " + ys[i] + "]")
                .collect(Collectors.joining(", ", "[", "]"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LookupTable table && Arrays.equals(xs, table.xs) && Arrays.equals(ys, table.ys);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(xs) + Arrays.hashCode(ys);
    }
}
