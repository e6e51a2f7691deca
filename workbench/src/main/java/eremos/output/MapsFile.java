package eremos.output;

import eremos.output.NetcdfWriter.Dimension;
import eremos.output.NetcdfWriter.Variable;
import eremos.scenario.Interval;
import eremos.scenario.Scenario;
import eremos.simulation.Observer;
import eremos.simulation.Simulation;
import eremos.solver.Grid;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes maps.nc, after the CF conventions. */
public final class MapsFile implements Observer, Closeable {
    private static final double[] BY_RECORD = {};

    private final Interval interval;
    private final List<Layer> layers;
    private final RainGauge gauge;
    private final NetcdfWriter writer;

    public MapsFile(Path path, Scenario scenario) throws IOException {
        interval = scenario.maps();
        layers = Layer.of(scenario.setup().landscape().model());
        gauge = new RainGauge(scenario.setup());
        Grid grid = scenario.setup().landscape().grid();
        Dimension time = new Dimension("time", 0);
        Dimension y = new Dimension("y", grid.rows());
        Dimension x = new Dimension("x", grid.columns());
        List<Variable> variables = new ArrayList<>();
        variables.add(axis(y, "Y", "northing", grid.cellM() * (grid.rows() - 0.5), -grid.cellM()));
        variables.add(axis(x, "X", "easting", grid.cellM() / 2, grid.cellM()));
        // With these units the values are plain years, as in series.csv, and still decode to dates.
        variables.add(new Variable(
                "time",
                List.of(time),
                Map.of(
                        "standard_name",
                        "time",
                        "axis",
                        "T",
                        "units",
                        "common_years since 0000-01-01",
                        "calendar",
                        "365_day"),
                BY_RECORD));
        for (Layer layer : layers) {
            Map<String, Object> attributes =
                    new HashMap<>(Map.of("long_name", layer.about(), "_FillValue", Double.NaN));
            if (!layer.unit().isEmpty()) {
                attributes.put("units", layer.unit());
            }
            variables.add(new Variable(layer.name(), List.of(time, y, x), attributes, BY_RECORD));
        }
        Map<String, Object> about =
                Map.of("Conventions", "CF-1.9", "title", scenario.title(), "source", "Eremos " + Version.number());
        writer = new NetcdfWriter(path, List.of(time, y, x), about, variables);
    }

    private static Variable axis(Dimension dimension, String axis, String about, double first, double step) {
        double[] centres = new double[dimension.length()];
        Arrays.setAll(centres, i -> first + i * step);
        String standard = "projection_" + dimension.name() + "_coordinate";
        return new Variable(
                dimension.name(),
                List.of(dimension),
                Map.of(
                        "standard_name",
                        standard,
                        "long_name",
                        about + " of the cell's centre",
                        "units",
                        "m",
                        "axis",
                        axis),
                centres);
    }

    @Override
    public void observe(Simulation simulation) {
        gauge.collect(simulation);
        if (interval.isDue(simulation)) {
            double[] rain = gauge.empty(simulation);
            List<double[]> values = new ArrayList<>();
            values.add(new double[] {simulation.time()});
            layers.forEach(layer -> values.add(layer.read(simulation, rain)));
            try {
                writer.append(values);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
