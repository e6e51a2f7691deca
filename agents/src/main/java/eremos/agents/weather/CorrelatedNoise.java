package eremos.agents.weather;

import eremos.common.grid.CellValues;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random maps that are standard normal in every cell, with a correlation of exp(-distance / length) between cells.
 *
 * @param lengthM 0 makes the cells independent, and infinity makes them all the same
 */
public record CorrelatedNoise(int columns, int rows, double cellWidthM, double cellHeightM, double lengthM) {
    public static final CorrelatedNoise SAME_EVERYWHERE = new CorrelatedNoise(1, 1, 1, 1, Double.POSITIVE_INFINITY);

    private static final int WAVES = 64;

    double[] draw(UniformRandomProvider random) {
        if (lengthM == Double.POSITIVE_INFINITY) {
            return CellValues.of(WeatherRandom.normal(random));
        }
        double[] map = new double[columns * rows];
        if (lengthM == 0) {
            Arrays.setAll(map, cell -> WeatherRandom.normal(random));
            return map;
        }
        for (int wave = 0; wave < WAVES; wave++) {
            addWave(map, random);
        }
        return map;
    }

    /**
     * The randomised spectral method. A Rayleigh amplitude and an even phase make each wave exactly normal at every
     * point, and wave numbers drawn from the spectrum of the exponential give that correlation on any grid.
     */
    private void addWave(double[] map, UniformRandomProvider random) {
        double tail = 1 - random.nextDouble();
        double number = Math.sqrt(1 / (tail * tail) - 1) / lengthM;
        double direction = 2 * Math.PI * random.nextDouble();
        double amplitude = Math.sqrt(2 * WeatherRandom.exponential(random) / WAVES);
        double phase = 2 * Math.PI * random.nextDouble();
        double[][] across = cosinesAndSines(columns, 0, number * StrictMath.cos(direction) * cellWidthM);
        double[][] down = cosinesAndSines(rows, phase, number * StrictMath.sin(direction) * cellHeightM);
        for (int row = 0; row < rows; row++) {
            double cos = amplitude * down[0][row];
            double sin = amplitude * down[1][row];
            for (int column = 0; column < columns; column++) {
                map[row * columns + column] += cos * across[0][column] - sin * across[1][column];
            }
        }
    }

    /** Of evenly spaced angles. */
    private static double[][] cosinesAndSines(int count, double first, double step) {
        double[] cos = new double[count];
        double[] sin = new double[count];
        double stepCos = StrictMath.cos(step);
        double stepSin = StrictMath.sin(step);
        cos[0] = StrictMath.cos(first);
        sin[0] = StrictMath.sin(first);
        for (int i = 1; i < count; i++) {
            cos[i] = cos[i - 1] * stepCos - sin[i - 1] * stepSin;
            sin[i] = sin[i - 1] * stepCos + cos[i - 1] * stepSin;
        }
        return new double[][] {cos, sin};
    }
}
