package eremos.agents.weather;

/** A straight line through {@code value} in the year {@code from}. */
public record LinearTrend(double from, double value, double perYear) implements ClimateSeries {
    @Override
    public double at(double year) {
        return value + perYear * (year - from);
    }
}
