package eremos.land;

import eremos.common.grid.Grid;
import eremos.land.model.Model;
import eremos.land.solver.SolverMethod;
import org.jspecify.annotations.Nullable;

/**
 * What stays the same about the land through a run.
 *
 * @param patch the periodic square that stands for each cell, or null if the equations are solved on the cells
 */
public record Landscape(Model model, Grid grid, @Nullable Grid patch, SolverMethod method, Terrain terrain) {
    /** Flat land. */
    public Landscape(Model model, Grid grid, @Nullable Grid patch, SolverMethod method) {
        this(model, grid, patch, method, Terrain.FLAT);
    }

    /** The grid on which the equations are solved. */
    public Grid sheet() {
        return patch == null ? grid : patch;
    }

    public int sheets() {
        return patch == null ? 1 : grid.cells();
    }

    /** Whether a sheet is stepped: the patch of a cell outside the landscape is not. */
    public boolean isSolved(int sheet) {
        return patch == null || grid.isInside(sheet);
    }

    public int pointsPerCell() {
        return patch == null ? 1 : patch.cells();
    }

    /** Whether its points are close enough together to show single plants and their patterns. */
    public boolean resolvesPlants() {
        return sheet().resolvesPlants();
    }

    /** Whether the cells themselves are small enough to show single plants. Bare ground between them is not degraded. */
    public boolean isPlot() {
        return patch == null && resolvesPlants();
    }
}
