package eremos.study.scenario;

import eremos.agents.events.Region;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.raster.EremosNetcdfReader;
import eremos.land.PlantingPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the plan.nc that {@code plant} writes. */
public final class PlanReader {
    /** The variable that holds each period's start and end. */
    public static final String BOUNDS = "time_bounds";

    private static final double LARGEST = 1e9;

    private PlanReader() {}

    /** The name of the variable that holds a plan of this kind. */
    public static String variable(PlantingPlan.Kind kind) {
        return kind == PlantingPlan.Kind.RATE ? "rate_per_year" : "sow_t_km2";
    }

    public static PlantingPlan read(Value value, Grid grid) {
        try (EremosNetcdfReader file =
                new EremosNetcdfReader(Path.of(value.file().location()))) {
            PlantingPlan.Kind kind =
                    file.has(variable(PlantingPlan.Kind.RATE)) ? PlantingPlan.Kind.RATE : PlantingPlan.Kind.SOW;
            OverlayReader.requireShape(value, file, variable(kind), grid);
            double[] times = new double[file.records() + 1];
            List<double[]> maps = new ArrayList<>();
            for (int period = 0; period < file.records(); period++) {
                double[] bounds = file.values(BOUNDS, period, 2);
                if (!(bounds[1] > bounds[0]) || (period > 0 && bounds[0] != times[period])) {
                    throw value.error("names a plan whose periods do not follow each other. Check its " + BOUNDS + ".");
                }
                System.arraycopy(bounds, 0, times, period, 2);
                maps.add(checked(value, kind, file.values(variable(kind), period, grid.cells()), grid));
            }
            return new PlantingPlan(kind, times, List.copyOf(maps));
        } catch (IOException e) {
            throw value.error("names " + value.file() + ", which is not a whole plan.nc from 'eremos plant'. If you"
                    + " have edited one, save it as NetCDF 3, in doubles, with time as the unlimited dimension.");
        }
    }

    /** Nothing is done where the plan has no value. */
    private static double[] checked(Value value, PlantingPlan.Kind kind, double[] map, Grid grid) {
        Range range = Range.of(kind == PlantingPlan.Kind.SOW ? 0 : -LARGEST, LARGEST);
        for (int cell = 0; cell < map.length; cell++) {
            map[cell] = Double.isNaN(map[cell]) || !grid.isInside(cell) ? 0 : map[cell];
            if (!range.contains(map[cell])) {
                throw value.error("names a plan whose " + variable(kind) + " is " + Numbers.rounded(map[cell], 6)
                        + " at " + grid.describe(cell) + ", but must be " + range + ". Correct that cell.");
            }
        }
        return map;
    }

    /** The plan with nothing done outside a region. */
    static PlantingPlan within(Region region, PlantingPlan plan) {
        return plan.withMaps(plan.maps().stream()
                .map(map -> {
                    double[] cut = new double[map.length];
                    Arrays.stream(region.cells()).forEach(cell -> cut[cell] = map[cell]);
                    return cut;
                })
                .toList());
    }
}
