package eremos.gui.widgets;

import eremos.classroom.drawing.DrawingStyle;

/** The places of a slider: round numbers, and the two ends of its range. */
public final class SliderScale {
    private static final int LEAST = 100;

    /** A quotient this near a whole number is one. */
    private static final double SLACK = 1e-6;

    private final double low;
    private final double high;
    private final double step;
    private final double first;

    public SliderScale(double low, double high) {
        this.low = low;
        this.high = high;
        step = high > low ? DrawingStyle.roundDown((high - low) / LEAST) : 1;
        first = Math.floor(low / step + SLACK);
    }

    public int last() {
        return (int) (Math.ceil(high / step - SLACK) - first);
    }

    public double value(int notch) {
        return Math.max(low, Math.min(high, (first + notch) * step));
    }

    public int nearest(double value) {
        return value <= low ? 0 : value >= high ? last() : (int) Math.round(value / step - first);
    }
}
