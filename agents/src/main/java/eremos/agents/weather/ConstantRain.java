package eremos.agents.weather;

/** The same rain every year. */
public record ConstantRain(double[] mean) implements RainSource {
    @Override
    public YearOfRain year(long seed, int year) {
        return YearOfRain.even(mean);
    }
}
