package eremos.common.input;

import eremos.common.text.Numbers;

/** The range of numbers that a setting may take. Its text, such as "from 0 to 1", goes into error messages. */
public record Range(double low, boolean lowIncluded, double high) {
    public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY);
    public static final Range POSITIVE = new Range(0, false, Double.POSITIVE_INFINITY);
    public static final Range NOT_NEGATIVE = new Range(0, true, Double.POSITIVE_INFINITY);
    public static final Range SHARE = of(0, 1);

    public static Range of(double low, double high) {
        return new Range(low, true, high);
    }

    public boolean contains(double value) {
        return (lowIncluded ? value >= low : value > low) && value <= high;
    }

    @Override
    public String toString() {
        String from = Numbers.rounded(low, 15);
        if (high == Double.POSITIVE_INFINITY) {
            return low == Double.NEGATIVE_INFINITY ? "finite" : lowIncluded ? from + " or more" : "above " + from;
        }
        String to = Numbers.rounded(high, 15);
        return lowIncluded ? "from " + from + " to " + to : "above " + from + " and at most " + to;
    }
}
