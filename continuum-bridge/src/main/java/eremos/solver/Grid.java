package eremos.solver;

/**
 * A rectangle of cells, stored row by row. Row 0 is north and column 0 is west. It describes both the landscape and
 * the points of a patch.
 *
 * @param cellM a cell's width, from west to east
 * @param periodic whether opposite edges are joined; otherwise nothing crosses them
 */
public record Grid(int columns, int rows, double cellM, double cellHeightM, boolean periodic) {
    /** A grid of square cells. */
    public Grid(int columns, int rows, double cellM, boolean periodic) {
        this(columns, rows, cellM, cellM, periodic);
    }

    public int cells() {
        return columns * rows;
    }

    public double cellKm2() {
        return cellM * cellHeightM / 1e6;
    }

    public String describe(int cell) {
        return "row " + cell / columns + ", column " + cell % columns;
    }
}
