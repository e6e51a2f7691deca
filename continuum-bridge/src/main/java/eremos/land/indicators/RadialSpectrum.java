package eremos.land.indicators;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Finds the dominant wavelength of a map from its radial power spectrum. */
final class RadialSpectrum {
    private RadialSpectrum() {}

    /**
     * The wavelength of the ring of frequencies with the most mean power, or NaN for an even map. Rings are one cycle
     * across the map's longer side apart, so the frequencies in that ring and its two neighbours are averaged by their
     * power.
     */
    static double wavelength(BiomassMap map) {
        int columns = map.columns();
        int rows = map.rows();
        if (map.known().min().orElse(0) == map.known().max().orElse(0)) {
            return Double.NaN;
        }
        double[][] transform = transform(map);
        double width = columns * map.cellWidth();
        double height = rows * map.cellHeight();
        double longest = Math.max(width, height);
        int rings = 2
                + (int) Math.min(4.0 * Math.max(columns, rows), longest / Math.min(map.cellWidth(), map.cellHeight()));
        double[] power = new double[rings];
        double[] weighted = new double[rings];
        int[] members = new int[rings];
        for (int row = 0; row < rows; row++) {
            for (int column = row == 0 ? 1 : 0; column < columns; column++) {
                double across = Math.min(column, columns - column) / width;
                double down = Math.min(row, rows - row) / height;
                double frequency = Math.sqrt(across * across + down * down);
                int ring = (int) Math.min(rings - 1L, Math.round(frequency * longest));
                double real = transform[row][2 * column];
                double imaginary = transform[row][2 * column + 1];
                power[ring] += real * real + imaginary * imaginary;
                weighted[ring] += (real * real + imaginary * imaginary) * frequency;
                members[ring]++;
            }
        }
        int peak = 1;
        for (int ring = 2; ring < rings; ring++) {
            peak = power[ring] / Math.max(1, members[ring]) > power[peak] / Math.max(1, members[peak]) ? ring : peak;
        }
        int end = Math.min(rings, peak + 2);
        return Arrays.stream(power, peak - 1, end).sum()
                / Arrays.stream(weighted, peak - 1, end).sum();
    }

    /** Each row holds real and imaginary parts in turn. A cell without data counts as the mean. */
    private static double[][] transform(BiomassMap map) {
        double mean = map.known().average().orElse(0);
        double[][] data = new double[map.rows()][2 * map.columns()];
        DoubleFFT_1D across = new DoubleFFT_1D(map.columns());
        for (int row = 0; row < map.rows(); row++) {
            for (int column = 0; column < map.columns(); column++) {
                double value = map.at(row, column);
                data[row][2 * column] = Double.isNaN(value) ? 0 : value - mean;
            }
            across.complexForward(data[row]);
        }
        DoubleFFT_1D down = new DoubleFFT_1D(map.rows());
        double[] line = new double[2 * map.rows()];
        for (int column = 0; column < map.columns(); column++) {
            int first = 2 * column;
            Arrays.setAll(line, i -> data[i / 2][first + i % 2]);
            down.complexForward(line);
            for (int i = 0; i < line.length; i++) {
                data[i / 2][first + i % 2] = line[i];
            }
        }
        return data;
    }
}
