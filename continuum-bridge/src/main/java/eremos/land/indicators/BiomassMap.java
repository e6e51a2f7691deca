package eremos.land.indicators;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A raster of biomass, simulated or observed, whose pattern indicators are to be measured.
 *
 * @param values row by row, with NaN where there is no data
 * @param cellWidth in the unit in which the wavelength is wanted, as is the height
 * @param periodic whether opposite edges are joined, which matters only for its {@link PatternType}
 */
public record BiomassMap(
        int columns, int rows, double[] values, double cellWidth, double cellHeight, boolean periodic) {
    /** A map with closed edges, measured in cells. */
    public static BiomassMap inCells(int columns, int rows, double[] values) {
        return new BiomassMap(columns, rows, values, 1, 1, false);
    }

    public BiomassMap withValues(double[] other) {
        return new BiomassMap(columns, rows, other, cellWidth, cellHeight, periodic);
    }

    public BiomassMap withCells(double width, double height) {
        return new BiomassMap(columns, rows, values, width, height, periodic);
    }

    /** The values of the cells that have data. */
    public DoubleStream known() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value));
    }

    /** NaN beyond a closed edge. */
    double at(int row, int column) {
        if (periodic) {
            return values[Math.floorMod(row, rows) * columns + Math.floorMod(column, columns)];
        }
        return row < 0 || row >= rows || column < 0 || column >= columns ? Double.NaN : values[row * columns + column];
    }

    /** 1 above the threshold and 0 elsewhere. */
    public BiomassMap above(double threshold) {
        return withValues(Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? value : value > threshold ? 1 : 0)
                .toArray());
    }

    /** Of a map of ones and zeros, the one with them swapped. */
    public BiomassMap opposite() {
        return withValues(Arrays.stream(values).map(value -> 1 - value).toArray());
    }

    /** The means of square blocks. Cells left over at the south and east are dropped, and a gap empties its block. */
    BiomassMap inBlocks(int side) {
        if (side == 1) {
            return this;
        }
        int across = columns / side;
        double[] means = new double[across * (rows / side)];
        for (int row = 0; row < rows - rows % side; row++) {
            for (int column = 0; column < across * side; column++) {
                means[row / side * across + column / side] += values[row * columns + column];
            }
        }
        Arrays.setAll(means, block -> means[block] / ((double) side * side));
        return new BiomassMap(across, rows / side, means, side * cellWidth, side * cellHeight, false);
    }
}
