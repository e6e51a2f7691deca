package eremos.output;

import eremos.checkpoint.AtomicFile;
import eremos.files.Georeference;
import eremos.land.Maps;
import eremos.land.Plan;
import eremos.output.NetcdfWriter.Dimension;
import eremos.output.NetcdfWriter.Variable;
import eremos.scenario.PlanReader;
import eremos.scenario.Scenario;
import eremos.solver.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes maps that are already in memory, laid out like maps.nc. A file is replaced only by a whole one. */
public final class MapStack {
    private static final double[] BY_RECORD = {};

    /** A quantity, with a map for each time. */
    public record Quantity(String name, String about, String unit, List<double[]> maps) {}

    private MapStack() {}

    /** Maps of one instant. */
    public static void write(Path path, Scenario scenario, double time, List<Quantity> quantities) throws IOException {
        write(path, scenario, new double[] {time}, false, quantities);
    }

    /** A plan, whose times are the starts of its periods. */
    public static void write(Path path, Scenario scenario, Plan plan) throws IOException {
        boolean rate = plan.kind() == Plan.Kind.RATE;
        Quantity quantity = new Quantity(
                PlanReader.variable(plan.kind()),
                rate ? "share of the standing plants added, or below zero removed" : "plants sown",
                rate ? "1/yr" : "t/km2/yr",
                plan.maps());
        write(path, scenario, plan.times(), true, List.of(quantity));
    }

    private static void write(Path path, Scenario scenario, double[] times, boolean periods, List<Quantity> quantities)
            throws IOException {
        Grid grid = scenario.setup().landscape().grid();
        Georeference place = scenario.site().place();
        Dimension time = new Dimension("time", 0);
        Dimension y = new Dimension("y", grid.rows());
        Dimension x = new Dimension("x", grid.columns());
        List<Dimension> dimensions = new ArrayList<>(List.of(time, y, x));
        List<Variable> variables =
                new ArrayList<>(List.of(MapsFile.axis(y, place, place::y), MapsFile.axis(x, place, place::x)));
        Map<String, Object> crs = MapsFile.crs(place);
        if (!crs.isEmpty()) {
            variables.add(new Variable(MapsFile.CRS, List.of(), crs, new double[] {0}));
        }
        Map<String, Object> ofTime = new HashMap<>(MapsFile.TIME);
        if (periods) {
            Dimension ends = new Dimension("ends", 2);
            dimensions.add(ends);
            ofTime.put("bounds", PlanReader.BOUNDS);
            variables.add(new Variable(PlanReader.BOUNDS, List.of(time, ends), Map.of(), BY_RECORD));
        }
        variables.add(new Variable("time", List.of(time), ofTime, BY_RECORD));
        for (Quantity quantity : quantities) {
            Map<String, Object> attributes = MapsFile.attributes(quantity.about(), quantity.unit(), !crs.isEmpty());
            variables.add(new Variable(quantity.name(), List.of(time, y, x), attributes, BY_RECORD));
        }
        Map<String, Object> about =
                Map.of("Conventions", "CF-1.9", "title", scenario.title(), "source", "Eremos " + Version.number());
        Path draft = path.resolveSibling(path.getFileName() + AtomicFile.DRAFT);
        try (NetcdfWriter writer = new NetcdfWriter(draft, dimensions, about, variables)) {
            for (int record = 0; record < times.length - (periods ? 1 : 0); record++) {
                List<double[]> values = new ArrayList<>();
                if (periods) {
                    values.add(Arrays.copyOfRange(times, record, record + 2));
                }
                values.add(new double[] {times[record]});
                for (Quantity quantity : quantities) {
                    double[] map = Maps.expand(quantity.maps().get(record), grid.cells());
                    grid.outside().stream().forEach(cell -> map[cell] = Double.NaN);
                    values.add(map);
                }
                writer.append(values);
            }
        }
        Files.move(draft, path, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }
}
