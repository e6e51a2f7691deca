package eremos.study.planting;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import java.util.Arrays;

/**
 * Measures the misfit of a state: half of each quantity's weight times its mean squared gap to the target, summed.
 *
 * @param maps by quantity, with NaN where any value will do
 * @param meanOnly whether the gap is that between the means over the land
 */
public record TargetMisfit(
        Grid grid, TargetQuantities quantities, double[][] maps, boolean meanOnly, double[] weights) {
    /** The target's biomass in t/km². */
    public double[] biomass() {
        return CellValues.scaled(maps[quantities.biomass()], quantities.unitTonnes());
    }

    /** The state is by field. */
    public double misfit(double[][] state) {
        double[][] values = quantities.of(state);
        double misfit = 0;
        for (int quantity = 0; quantity < weights.length; quantity++) {
            double[] gaps = gaps(values, quantity);
            misfit += weights[quantity] / 2 * grid.mean(cell -> gaps[cell] * gaps[cell]);
        }
        return misfit;
    }

    /** The misfit's derivatives by the state. */
    double[][] derivatives(double[][] state) {
        double[][] values = quantities.of(state);
        double[][] derivatives = new double[weights.length][];
        Arrays.setAll(
                derivatives,
                quantity -> CellValues.scaled(gaps(values, quantity), weights[quantity] / grid.cellsInside()));
        return quantities.byFields(derivatives);
    }

    /** How far the biomass lies above the target in each cell, in t/km². */
    double[] biomassGaps(double[][] state) {
        return CellValues.scaled(gaps(quantities.of(state), quantities.biomass()), quantities.unitTonnes());
    }

    /** How far a quantity lies above the target in each cell; 0 where that does not count. */
    private double[] gaps(double[][] values, int quantity) {
        double[] gaps = new double[grid.cells()];
        for (int cell = 0; cell < gaps.length; cell++) {
            gaps[cell] = grid.isInside(cell) && !Double.isNaN(maps[quantity][cell])
                    ? values[quantity][cell] - maps[quantity][cell]
                    : 0;
        }
        if (meanOnly) {
            double mean = grid.mean(gaps);
            grid.inside().forEach(cell -> gaps[cell] = mean);
        }
        return gaps;
    }

    /** The target that makes one state miss by just as much as another misses this one. */
    TargetMisfit shifted(double[][] state, double[][] other) {
        double[][] moved = new double[maps.length][];
        double[][] values = quantities.of(state);
        double[][] others = quantities.of(other);
        Arrays.setAll(
                moved,
                quantity -> CellValues.sum(
                        maps[quantity], CellValues.sum(values[quantity], CellValues.scaled(others[quantity], -1))));
        return new TargetMisfit(grid, quantities, moved, meanOnly, weights);
    }

    /** The misfit of a land on which every field is zero, as a measure of the target's size. */
    double size() {
        return misfit(new double[quantities.model().fields().size()][grid.cells()]);
    }
}
