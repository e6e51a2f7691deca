package eremos.study.output;

import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.Grid;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import eremos.formats.raster.GeoTiffWriter;
import eremos.formats.raster.Georeference;
import eremos.study.folder.ResultFolder;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps the last maps of a run, to write them for a GIS. */
public final class GeoTiffMaps implements RunObserver {
    private static final String SIDE = ".aux.xml";

    private final Scenario scenario;
    private final RainAccumulator gauge;
    private final Map<String, double[]> maps = new LinkedHashMap<>();

    public GeoTiffMaps(Scenario scenario) {
        this.scenario = scenario;
        gauge = new RainAccumulator(scenario.setup());
    }

    @Override
    public void observe(Simulation simulation) {
        gauge.collect(simulation);
        double[] rain = scenario.maps().isDue(simulation) ? gauge.empty(simulation) : new double[0];
        if (simulation.isOver()) {
            layers(scenario).forEach((name, layer) -> maps.put(name, layer.read(simulation, rain)));
        }
    }

    private static Map<String, MapQuantity> layers(Scenario scenario) {
        Map<String, MapQuantity> layers = new LinkedHashMap<>();
        for (MapQuantity layer : MapQuantity.of(scenario.setup().landscape().model())) {
            // Fields such as N and n must stay apart where file names have no letter case.
            boolean clash = layers.keySet().stream().anyMatch(layer.name()::equalsIgnoreCase);
            layers.put(clash ? layer.name() + "-" + layers.size() : layer.name(), layer);
        }
        return layers;
    }

    private static String file(String layer) {
        return "geotiff/" + layer + ".tif";
    }

    public static List<String> files(Scenario scenario) {
        boolean sided = GeoTiffWriter.sideFile(scenario.site().place().crs()).isPresent();
        return layers(scenario).keySet().stream()
                .map(GeoTiffMaps::file)
                .flatMap(file -> sided ? Stream.of(file, file + SIDE) : Stream.of(file))
                .toList();
    }

    public void write(ResultFolder folder) throws IOException {
        Grid grid = scenario.setup().landscape().grid();
        Georeference place = scenario.site().place();
        Optional<String> side = GeoTiffWriter.sideFile(place.crs());
        for (Map.Entry<String, double[]> map : maps.entrySet()) {
            String file = file(map.getKey());
            folder.write(Map.of(file, GeoTiffWriter.bytes(grid.columns(), grid.rows(), map.getValue(), place)));
            if (side.isPresent()) {
                folder.write(file + SIDE, side.get());
            }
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
