package eremos.common.grid;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A rectangle of cells, stored row by row. Row 0 is north and column 0 is west. It describes both the landscape and
 * the points of a patch.
 *
 * @param cellM a cell's width, from west to east
 * @param periodic whether opposite edges are joined; otherwise nothing crosses them
 * @param outside the cells that are no part of the landscape: nothing enters them, and no mean counts them
 */
public record Grid(int columns, int rows, double cellM, double cellHeightM, boolean periodic, BitSet outside) {
    /** Larger cells hold so many plants that their patterns, and chance in the fall of seed, average out. */
    private static final double RESOLVES_BELOW_M = 100;

    /** A grid of square cells, none of which is outside the landscape. */
    public Grid(int columns, int rows, double cellM, boolean periodic) {
        this(columns, rows, cellM, cellM, periodic);
    }

    /** A grid with no cells outside the landscape. */
    public Grid(int columns, int rows, double cellM, double cellHeightM, boolean periodic) {
        this(columns, rows, cellM, cellHeightM, periodic, new BitSet());
    }

    public Grid without(BitSet cells) {
        return new Grid(columns, rows, cellM, cellHeightM, periodic, (BitSet) cells.clone());
    }

    /** All cells, those outside included. */
    public int cells() {
        return columns * rows;
    }

    public boolean isInside(int cell) {
        return !outside.get(cell);
    }

    public IntStream inside() {
        return IntStream.range(0, cells()).filter(this::isInside);
    }

    public int cellsInside() {
        return cells() - outside.cardinality();
    }

    /** The mean over the cells inside, summed in order. */
    public double mean(IntToDoubleFunction map) {
        double sum = 0;
        for (int cell = 0; cell < cells(); cell++) {
            sum += isInside(cell) ? map.applyAsDouble(cell) : 0;
        }
        return sum / cellsInside();
    }

    /** The mean over the cells inside, of a map with a value for each cell or one value for all. */
    public double mean(double[] map) {
        if (map.length == 1) {
            return map[0];
        }
        double sum = 0;
        for (int first = outside.nextClearBit(0); first < cells(); ) {
            int gap = outside.nextSetBit(first);
            int end = gap < 0 ? cells() : gap;
            for (int cell = first; cell < end; cell++) {
                sum += map[cell];
            }
            first = outside.nextClearBit(end);
        }
        return sum / cellsInside();
    }

    /** The cell that many rows and columns away, or -1 if that is beyond a closed edge or outside the landscape. */
    public int neighbour(int cell, int down, int across) {
        return cellAt(cell / columns + down, cell % columns + across);
    }

    /** The cell at a row and column, or -1 as in {@link #neighbour}. */
    public int cellAt(int row, int column) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            return periodic ? cellAt(Math.floorMod(row, rows), Math.floorMod(column, columns)) : -1;
        }
        int cell = row * columns + column;
        return isInside(cell) ? cell : -1;
    }

    /** Whether its points are close enough together to show single plants and their patterns. */
    public boolean resolvesPlants() {
        return cellM < RESOLVES_BELOW_M && cells() > 1;
    }

    /** A bound on the rate at which a diffusion of 1 m²/yr evens out a disturbance. */
    public double fastestMode() {
        return (columns > 1 ? 4 / (cellM * cellM) : 0) + (rows > 1 ? 4 / (cellHeightM * cellHeightM) : 0);
    }

    public double cellKm2() {
        return cellM * cellHeightM / 1e6;
    }

    public double areaKm2() {
        return cellsInside() * cellKm2();
    }

    public String describe(int cell) {
        return "row " + cell / columns + ", column " + cell % columns;
    }
}
