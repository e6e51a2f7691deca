package eremos.study.scenario;

import eremos.agents.events.Region;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.formats.raster.MapsFileReader;
import eremos.land.PlantingPlan;
import eremos.land.PlantingPlan.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads a planting plan from the plan.nc that {@code eremos plant} writes. */
public final class PlanReader {
    /** The variable that holds each period's start and end. */
    public static final String BOUNDS = "time_bounds";

    private static final double LARGEST = 1e9;

    private PlanReader() {}

    /** The name of the variable that holds a plan of this kind. */
    public static String variable(Kind kind) {
        return kind == Kind.RATE ? "rate_per_year" : "sow_t_km2";
    }

    /** Reads the plan that a value names. It does nothing outside the region, or in cells that have no value. */
    public static PlantingPlan read(Value value, Grid grid, Region region) {
        try (MapsFileReader file = OverlayReader.openNetcdf(value)) {
            Kind kind = file.has(variable(Kind.RATE)) ? Kind.RATE : Kind.SOW;
            OverlayReader.requireShape(value, file, variable(kind), grid);
            double[] times = new double[file.records() + 1];
            List<double[]> maps = new ArrayList<>();
            for (int period = 0; period < file.records(); period++) {
                double[] bounds = file.values(BOUNDS, period, 2);
                if (!(bounds[1] > bounds[0]) || (period > 0 && bounds[0] != times[period])) {
                    throw value.error("names a plan whose periods do not follow each other. Check its " + BOUNDS + ".");
                }
                System.arraycopy(bounds, 0, times, period, 2);
                double[] whole = file.values(variable(kind), period, grid.cells());
                requireInRange(value, kind, whole, grid);
                double[] map = new double[whole.length];
                Arrays.stream(region.cells()).forEach(cell -> map[cell] = Double.isNaN(whole[cell]) ? 0 : whole[cell]);
                maps.add(map);
            }
            return new PlantingPlan(kind, times, List.copyOf(maps));
        } catch (IOException e) {
            throw value.error("names " + value.file() + ", which is not a whole plan.nc from 'eremos plant'. If you"
                    + " have edited one, save it as NetCDF 3, in doubles, with time as the unlimited dimension.");
        }
    }

    private static void requireInRange(Value value, Kind kind, double[] map, Grid grid) {
        Range range = Range.of(kind == Kind.SOW ? 0 : -LARGEST, LARGEST);
        grid.inside().forEach(cell -> {
            if (!Double.isNaN(map[cell]) && !range.contains(map[cell])) {
                throw value.error("names a plan whose " + variable(kind) + " is " + Numbers.rounded(map[cell], 6)
                        + " at " + grid.describe(cell) + ", but must be " + range + ". Correct that cell.");
            }
        });
    }
}
