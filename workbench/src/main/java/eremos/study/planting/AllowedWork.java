package eremos.study.planting;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.land.PlantingPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The bounds on a planting plan: what may be done, where and when. The search's variables are the plan's values in the
 * allowed cells, period by period.
 *
 * @param changes the number of equal periods
 * @param start the year in which the work begins
 * @param years how long it goes on
 * @param cells where it is allowed
 */
public record AllowedWork(
        PlantingPlan.Kind kind,
        double min,
        double max,
        int changes,
        double start,
        double years,
        Grid grid,
        int[] cells) {
    public PlantingPlan plan(double[] variables) {
        double[] times = new double[changes + 1];
        Arrays.setAll(times, period -> start + (period == changes ? years : years * period / changes));
        List<double[]> maps = new ArrayList<>();
        for (int period = 0; period < changes; period++) {
            double[] map = new double[grid.cells()];
            for (int i = 0; i < cells.length; i++) {
                map[cells[i]] = variables[period * cells.length + i];
            }
            maps.add(map);
        }
        return new PlantingPlan(kind, times, maps);
    }

    /** The values that some maps, by period, have in the allowed cells. */
    double[] pick(IntFunction<double[]> maps) {
        double[] variables = new double[changes * cells.length];
        for (int period = 0; period < changes; period++) {
            double[] map = maps.apply(period);
            for (int i = 0; i < cells.length; i++) {
                variables[period * cells.length + i] = CellValues.at(map, cells[i]);
            }
        }
        return variables;
    }

    /** The same, brought within the bounds. */
    double[] nearestTo(IntFunction<double[]> maps) {
        return Arrays.stream(pick(maps))
                .map(value -> Math.max(min, Math.min(max, value)))
                .toArray();
    }

    /** The weight of one variable in the sum over time of a mean over the land. */
    double share() {
        return years / changes / grid.cellsInside();
    }

    /** Half the square of the plan, as a mean over the land, summed over time. */
    public double effort(double[] variables) {
        double sum = 0;
        for (double value : variables) {
            sum += value * value;
        }
        return share() * sum / 2;
    }

    /** The size of the plan, as a mean over the land, summed over time: for sowing, the t/km² sown. */
    public double amount(double[] variables) {
        double sum = 0;
        for (double value : variables) {
            sum += Math.abs(value);
        }
        return share() * sum;
    }
}
