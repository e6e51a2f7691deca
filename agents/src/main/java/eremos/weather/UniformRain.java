package eremos.weather;

import eremos.land.Maps;

/** One draw a year for the whole landscape, with every total between the bounds equally likely. */
public record UniformRain(double minMm, double maxMm) implements Rain {
    @Override
    public YearOfRain year(long seed, int year) {
        double draw = Draws.TOTAL.open(seed, year).nextDouble();
        return YearOfRain.even(Maps.of(minMm + (maxMm - minMm) * draw));
    }

    @Override
    public double[] mean() {
        return Maps.of((minMm + maxMm) / 2);
    }
}
