package eremos.study.output;

import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.formats.netcdf.NetcdfWriter;
import eremos.land.PlantingPlan;
import eremos.study.scenario.PlanReader;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes maps that are already in memory, such as a planting plan, to a NetCDF file in the form of maps.nc. */
public final class MapsFromMemory {

    /** A quantity, with a map for each time. */
    public record Quantity(String name, String about, String unit, List<double[]> maps) {}

    private MapsFromMemory() {}

    /** Maps of one instant. */
    public static void write(Path path, Scenario scenario, double time, List<Quantity> quantities) throws IOException {
        write(path, scenario, new double[] {time}, false, quantities);
    }

    /** A plan, whose times are the starts of its periods. */
    public static void write(Path path, Scenario scenario, PlantingPlan plan) throws IOException {
        boolean rate = plan.kind() == PlantingPlan.Kind.RATE;
        Quantity quantity = new Quantity(
                PlanReader.variable(plan.kind()),
                rate ? "share of the standing plants added, or below zero removed" : "plants sown",
                rate ? "1/yr" : "t/km2/yr",
                plan.maps());
        write(path, scenario, plan.times(), true, List.of(quantity));
    }

    private static void write(Path path, Scenario scenario, double[] times, boolean periods, List<Quantity> quantities)
            throws IOException {
        Grid grid = scenario.setup().grid();
        MapsHeader layout = new MapsHeader(scenario);
        if (periods) {
            layout.addPeriods(PlanReader.BOUNDS);
        } else {
            layout.addTime();
        }
        quantities.forEach(quantity -> layout.addMaps(quantity.name(), quantity.about(), quantity.unit()));
        try (NetcdfWriter writer = layout.open(path)) {
            for (int record = 0; record < times.length - (periods ? 1 : 0); record++) {
                List<double[]> values = new ArrayList<>();
                if (periods) {
                    values.add(Arrays.copyOfRange(times, record, record + 2));
                }
                values.add(new double[] {times[record]});
                for (Quantity quantity : quantities) {
                    double[] map = CellValues.expand(quantity.maps().get(record), grid.cells());
                    grid.outside().stream().forEach(cell -> map[cell] = Double.NaN);
                    values.add(map);
                }
                writer.append(values);
            }
        }
    }
}
