package eremos.land;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import java.util.Arrays;

/**
 * The slope of the ground, in metres of fall per metre, as two maps. Without patches they hold the fall across each
 * cell's east and south faces. With patches they hold the slope of each cell, on which its patch lies.
 */
public record Terrain(double[] fallEast, double[] fallSouth) {
    public static final Terrain FLAT = new Terrain(CellValues.of(0), CellValues.of(0));

    /** A plane that falls towards a compass bearing. On a periodic grid it falls for ever. */
    public static Terrain plane(double slope, double bearingDegrees) {
        double angle = Math.toRadians(bearingDegrees);
        return new Terrain(
                CellValues.of(slope * exact(StrictMath.sin(angle))),
                CellValues.of(slope * exact(-StrictMath.cos(angle))));
    }

    private static double exact(double value) {
        return Math.abs(value) < 1e-12 ? 0 : value;
    }

    public static Terrain ofElevation(Grid grid, double[] metres, boolean patches) {
        double[] east = new double[grid.cells()];
        double[] south = new double[grid.cells()];
        Arrays.setAll(east, cell -> drop(grid, metres, cell, 0, 1, patches) / grid.cellM());
        Arrays.setAll(south, cell -> drop(grid, metres, cell, 1, 0, patches) / grid.cellHeightM());
        return new Terrain(east, south);
    }

    /** The drop to the next cell; or if centred, the mean of that and the drop from the one before. */
    private static double drop(Grid grid, double[] metres, int cell, int down, int across, boolean centred) {
        int next = grid.neighbour(cell, down, across);
        int before = centred ? grid.neighbour(cell, -down, -across) : -1;
        int sides = (next < 0 ? 0 : 1) + (before < 0 ? 0 : 1);
        return sides == 0 || !grid.isInside(cell)
                ? 0
                : (metres[before < 0 ? cell : before] - metres[next < 0 ? cell : next]) / sides;
    }

    public boolean isFlat() {
        return Arrays.stream(fallEast).allMatch(fall -> fall == 0)
                && Arrays.stream(fallSouth).allMatch(fall -> fall == 0);
    }
}
