package eremos.output;

import eremos.files.GeoTiffWriter;
import eremos.scenario.Scenario;
import eremos.simulation.Observer;
import eremos.simulation.Simulation;
import eremos.solver.Grid;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Keeps the last maps of a run, to write them for a GIS. */
public final class GeoTiffMaps implements Observer {
    public static final String FOLDER = "geotiff";

    private final Scenario scenario;
    private final RainGauge gauge;
    private final Map<String, double[]> maps = new LinkedHashMap<>();

    public GeoTiffMaps(Scenario scenario) {
        this.scenario = scenario;
        gauge = new RainGauge(scenario.setup());
    }

    @Override
    public void observe(Simulation simulation) {
        gauge.collect(simulation);
        double[] rain = scenario.maps().isDue(simulation) ? gauge.empty(simulation) : new double[0];
        if (simulation.isOver()) {
            for (Layer layer : Layer.of(scenario.setup().landscape().model())) {
                // Fields such as N and n must stay apart where file names have no letter case.
                boolean clash = maps.keySet().stream().anyMatch(layer.name()::equalsIgnoreCase);
                maps.put(clash ? layer.name() + "-" + maps.size() : layer.name(), layer.read(simulation, rain));
            }
        }
    }

    public void write(Path results) throws IOException {
        Grid grid = scenario.setup().landscape().grid();
        Path folder = Files.createDirectories(results.resolve(FOLDER));
        for (Map.Entry<String, double[]> map : maps.entrySet()) {
            GeoTiffWriter.write(
                    folder.resolve(map.getKey() + ".tif"),
                    grid.columns(),
                    grid.rows(),
                    map.getValue(),
                    scenario.site().place());
        }
    }

    public void save(StateWriter out) {
        gauge.save(out);
        maps.forEach((name, map) -> out.text(name).numbers(map));
    }

    public void restore(StateReader in) {
        gauge.restore(in);
        while (in.hasMore()) {
            maps.put(in.text(), in.numbers());
        }
    }
}
