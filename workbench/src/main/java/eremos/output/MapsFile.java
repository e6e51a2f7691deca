package eremos.output;

import eremos.files.Georeference;
import eremos.input.Numbers;
import eremos.output.NetcdfWriter.Dimension;
import eremos.output.NetcdfWriter.Variable;
import eremos.scenario.Interval;
import eremos.scenario.Scenario;
import eremos.simulation.Observer;
import eremos.simulation.Simulation;
import eremos.solver.Grid;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Writes maps.nc, after the CF conventions. */
public final class MapsFile implements Observer, Closeable {
    public static final String FILE = "maps.nc";

    private static final double[] BY_RECORD = {};
    static final String CRS = "crs";

    /** With these units the values are plain years, as in series.csv, and still decode to dates. */
    static final Map<String, Object> TIME = Map.of(
            "standard_name", "time", "axis", "T", "units", "common_years since 0000-01-01", "calendar", "365_day");

    private final Interval interval;
    private final List<Layer> layers;
    private final RainGauge gauge;
    private final NetcdfWriter writer;

    /** Starts the file; or with what {@link #save} gave, goes on with one that has been cut back to that moment. */
    public MapsFile(Path path, Scenario scenario, @Nullable StateReader saved) throws IOException {
        interval = scenario.maps();
        layers = Layer.of(scenario.setup().landscape().model());
        gauge = new RainGauge(scenario.setup());
        Grid grid = scenario.setup().landscape().grid();
        Dimension time = new Dimension("time", 0);
        Dimension y = new Dimension("y", grid.rows());
        Dimension x = new Dimension("x", grid.columns());
        List<Variable> variables = new ArrayList<>();
        Georeference place = scenario.site().place();
        variables.add(axis(y, place, place::y));
        variables.add(axis(x, place, place::x));
        Map<String, Object> crs = crs(place);
        boolean mapped = !crs.isEmpty();
        if (mapped) {
            variables.add(new Variable(CRS, List.of(), crs, new double[] {0}));
        }
        double[] elevation = scenario.site().elevation().clone();
        if (elevation.length > 0) {
            grid.outside().stream().forEach(cell -> elevation[cell] = Double.NaN);
            variables.add(new Variable("elevation_m", List.of(y, x), attributes("elevation", "m", mapped), elevation));
        }
        variables.add(new Variable("time", List.of(time), TIME, BY_RECORD));
        for (Layer layer : layers) {
            variables.add(new Variable(
                    layer.name(), List.of(time, y, x), attributes(layer.about(), layer.unit(), mapped), BY_RECORD));
        }
        Map<String, Object> about =
                Map.of("Conventions", "CF-1.9", "title", scenario.title(), "source", "Eremos " + Version.number());
        if (saved != null) {
            gauge.restore(saved);
        }
        writer = saved == null
                ? new NetcdfWriter(path, List.of(time, y, x), about, variables)
                : new NetcdfWriter(path, saved.integer());
    }

    public void save(StateWriter out) {
        gauge.save(out);
        out.integer(writer.records());
    }

    static Map<String, Object> attributes(String about, String unit, boolean mapped) {
        Map<String, Object> attributes = new HashMap<>(Map.of("long_name", about, "_FillValue", Double.NaN));
        if (!unit.isEmpty()) {
            attributes.put("units", unit);
        }
        if (mapped) {
            attributes.put("grid_mapping", CRS);
        }
        return attributes;
    }

    static Map<String, Object> crs(Georeference place) {
        Map<String, Object> attributes = new HashMap<>();
        if (place.unit() == Georeference.Unit.DEGREES) {
            attributes.put("grid_mapping_name", "latitude_longitude");
        }
        String wkt = place.crs().definition();
        if (!wkt.isEmpty()) {
            attributes.put("crs_wkt", wkt);
        }
        return attributes;
    }

    static Variable axis(Dimension dimension, Georeference place, IntToDoubleFunction centre) {
        double[] centres = new double[dimension.length()];
        Arrays.setAll(centres, centre);
        boolean east = dimension.name().equals("x");
        String standard = "projection_" + dimension.name() + "_coordinate";
        String unit = place.metresPerUnit() == 1 ? "m" : Numbers.exact(place.metresPerUnit()) + " m";
        if (place.unit() == Georeference.Unit.DEGREES) {
            standard = east ? "longitude" : "latitude";
            unit = east ? "degrees_east" : "degrees_north";
        }
        return new Variable(
                dimension.name(),
                List.of(dimension),
                Map.of("standard_name", standard, "units", unit, "axis", east ? "X" : "Y"),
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
