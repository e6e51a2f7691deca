package eremos.agents.weather;

import eremos.common.grid.CellValues;

/** One draw a year for the whole landscape, with every total between the bounds equally likely. */
public record UniformRain(double minMm, double maxMm) implements RainSource {
    @Override
    public YearOfRain year(long seed, int year) {
        double draw = WeatherRandom.TOTAL.open(seed, year).nextDouble();
        return YearOfRain.even(CellValues.of(minMm + (maxMm - minMm) * draw));
    }

    @Override
    public double[] mean() {
        return CellValues.of((minMm + maxMm) / 2);
    }
}
