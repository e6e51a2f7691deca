package eremos.study.planting;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import java.util.Arrays;

/**
 * Measures the misfit of a state: half of each field's weight times its mean squared gap to the target, summed.
 *
 * @param maps by field, with NaN where any value will do
 * @param meanOnly whether the gap is that between the means over the land
 */
public record TargetMisfit(Grid grid, double[][] maps, boolean meanOnly, double[] weights) {
    public double misfit(double[][] state) {
        double misfit = 0;
        for (int field = 0; field < weights.length; field++) {
            double[] gaps = gaps(state, field);
            misfit += weights[field] / 2 * grid.mean(cell -> gaps[cell] * gaps[cell]);
        }
        return misfit;
    }

    /** The misfit's derivatives by the state. */
    double[][] derivatives(double[][] state) {
        double[][] derivatives = new double[weights.length][];
        Arrays.setAll(derivatives, field -> CellValues.scaled(gaps(state, field), weights[field] / grid.cellsInside()));
        return derivatives;
    }

    /** How far a field lies above the target in each cell; 0 where that does not count. */
    double[] gaps(double[][] state, int field) {
        double[] gaps = new double[grid.cells()];
        for (int cell = 0; cell < gaps.length; cell++) {
            gaps[cell] = grid.isInside(cell) && !Double.isNaN(maps[field][cell])
                    ? state[field][cell] - maps[field][cell]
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
        for (int field = 0; field < maps.length; field++) {
            moved[field] =
                    CellValues.sum(maps[field], CellValues.sum(state[field], CellValues.scaled(other[field], -1)));
        }
        return new TargetMisfit(grid, moved, meanOnly, weights);
    }

    /** The misfit of a land on which every field is zero, as a measure of the target's size. */
    double size() {
        return misfit(new double[weights.length][grid.cells()]);
    }
}
