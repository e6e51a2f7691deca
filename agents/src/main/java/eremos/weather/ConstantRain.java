package eremos.weather;

/** The same rain every year. */
public record ConstantRain(double[] mean) implements Rain {
    @Override
    public YearOfRain year(long seed, int year) {
        return YearOfRain.even(mean);
    }
}
