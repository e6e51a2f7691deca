package eremos.gui.widgets;

import eremos.classroom.drawing.DrawingStyle;

/** Converts between a slider's notches and values: the notches are round numbers, and the two ends of the range. */
public final class SliderScale {
    private static final int FEWEST_NOTCHES = 100;

    /** A quotient this near a whole number counts as whole. */
    private static final double TOLERANCE = 1e-6;

    private final double low;
    private final double high;
    private final double step;
    private final double first;

    public SliderScale(double low, double high) {
        this.low = low;
        this.high = high;
        step = high > low ? DrawingStyle.roundDown((high - low) / FEWEST_NOTCHES) : 1;
        first = Math.floor(low / step + TOLERANCE);
    }

    public int last() {
        return (int) (Math.ceil(high / step - TOLERANCE) - first);
    }

    public double value(int notch) {
        return Math.max(low, Math.min(high, (first + notch) * step));
    }

    public int nearest(double value) {
        return value <= low ? 0 : value >= high ? last() : (int) Math.round(value / step - first);
    }
}
