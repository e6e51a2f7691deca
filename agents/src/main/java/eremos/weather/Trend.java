package eremos.weather;

/** A straight line through {@code value} in the year {@code from}. */
public record Trend(double from, double value, double perYear) implements Series {
    @Override
    public double at(double year) {
        return value + perYear * (year - from);
    }
}
