package eremos.weather;

import eremos.land.Maps;
import eremos.random.Streams;

/** One draw a year for the whole landscape, with every total between the bounds equally likely. */
public record UniformRain(double minMm, double maxMm) implements Rain {
    @Override
    public YearOfRain year(long seed, int year) {
        double draw = Streams.WEATHER.open(seed, year, 0).nextDouble();
        return YearOfRain.even(Maps.of(minMm + (maxMm - minMm) * draw));
    }

    @Override
    public double[] mean() {
        return Maps.of((minMm + maxMm) / 2);
    }
}
