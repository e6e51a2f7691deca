package eremos.report.chart;

import java.util.Arrays;
import java.util.List;

/**
 * What a colour scale must know of the values on some maps.
 *
 * @param usual the size that 95% of the values stay within, leaving out those at zero
 */
public record ValueSpread(double lowest, double highest, double usual) {
    private static final int MOST_SORTED = 5000;

    /** Smaller shares of the largest size count as zero. */
    static final double NEGLIGIBLE = 1e-6;

    /** NaN is left out. */
    public static ValueSpread of(List<float[]> maps) {
        float lowest = Float.POSITIVE_INFINITY;
        float highest = Float.NEGATIVE_INFINITY;
        long count = 0;
        for (float[] map : maps) {
            for (float value : map) {
                if (Float.isFinite(value)) {
                    lowest = Math.min(lowest, value);
                    highest = Math.max(highest, value);
                    count += value == 0 ? 0 : 1;
                }
            }
        }
        if (count == 0) {
            return new ValueSpread(0, 0, 0);
        }
        return new ValueSpread(lowest, highest, usual(maps, count, NEGLIGIBLE * Math.max(highest, -lowest)));
    }

    /** Of many values, an even sample is enough. */
    private static double usual(List<float[]> maps, long count, double least) {
        long every = (count / MOST_SORTED + 1) | 1;
        float[] sizes = new float[MOST_SORTED + 1];
        int kept = 0;
        long seen = 0;
        for (float[] map : maps) {
            for (float value : map) {
                if (Float.isFinite(value) && Math.abs(value) > least && seen++ % every == 0) {
                    sizes[kept++] = Math.abs(value);
                }
            }
        }
        Arrays.sort(sizes, 0, kept);
        return sizes[(int) (0.95 * (kept - 1))];
    }

    public static ValueSpread of(double[] map) {
        float[] values = new float[map.length];
        for (int cell = 0; cell < map.length; cell++) {
            values[cell] = (float) map[cell];
        }
        return of(List.of(values));
    }

    /** A spread that holds both. */
    public ValueSpread and(ValueSpread other) {
        return new ValueSpread(
                Math.min(lowest, other.lowest), Math.max(highest, other.highest), Math.max(usual, other.usual));
    }

    public ValueSpread withZero() {
        return and(new ValueSpread(0, 0, 0));
    }

    /** The same range, for a scale that is to be linear whatever the values. */
    public ValueSpread even() {
        return new ValueSpread(lowest, highest, Math.max(highest, -lowest));
    }
}
