package eremos.report.chart;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The coordinates of one series in a chart. NaN breaks a line. */
public record Points(double[] x, double[] y) {
    public static Points single(double x, double y) {
        return new Points(new double[] {x}, new double[] {y});
    }

    public static Points segment(double x, double y, double toX, double toY) {
        return new Points(new double[] {x, toX}, new double[] {y, toY});
    }

    /** One point for each item. */
    public static <T> Points of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return new Points(
                items.stream().mapToDouble(x).toArray(),
                items.stream().mapToDouble(y).toArray());
    }

    /** One point for each index from 0 up to, but not including, {@code count}. */
    public static Points indexed(int count, ToDoubleFunction<Integer> x, ToDoubleFunction<Integer> y) {
        return of(IntStream.range(0, count).boxed().toList(), x, y);
    }
}
