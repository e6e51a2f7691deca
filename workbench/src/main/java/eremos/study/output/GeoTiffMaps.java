package eremos.study.output;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.quantities.Sample;
import eremos.agents.quantities.Sampler;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.Grid;
import eremos.common.state.SavedState;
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
    private final Sampler sampler;
    private final Map<String, double[]> maps = new LinkedHashMap<>();

    public GeoTiffMaps(Scenario scenario) {
        this.scenario = scenario;
        sampler = new Sampler(scenario.setup());
    }

    @Override
    public void observe(Simulation simulation) {
        sampler.collect(simulation);
        if (scenario.mapInterval().isDue(simulation)) {
            Sample sample = sampler.take(simulation);
            if (simulation.isOver()) {
                layers(scenario).forEach((name, quantity) -> maps.put(name, quantity.map(sample)));
            }
        }
    }

    private static Map<String, Quantity> layers(Scenario scenario) {
        Map<String, Quantity> layers = new LinkedHashMap<>();
        for (Quantity layer : Catalogue.maps(scenario.setup().model())) {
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
        boolean sided =
                GeoTiffWriter.sideFile(scenario.location().georeference().crs()).isPresent();
        return layers(scenario).keySet().stream()
                .map(GeoTiffMaps::file)
                .flatMap(file -> sided ? Stream.of(file, file + SIDE) : Stream.of(file))
                .toList();
    }

    public void write(ResultFolder folder) throws IOException {
        Grid grid = scenario.setup().grid();
        Georeference place = scenario.location().georeference();
        Optional<String> side = GeoTiffWriter.sideFile(place.crs());
        for (Map.Entry<String, double[]> map : maps.entrySet()) {
            String file = file(map.getKey());
            folder.write(Map.of(file, GeoTiffWriter.bytes(grid.columns(), grid.rows(), map.getValue(), place)));
            if (side.isPresent()) {
                folder.write(file + SIDE, side.get());
            }
        }
    }

    public void save(SavedState out) {
        sampler.save(out);
        maps.forEach(out.group("maps")::putNumbers);
    }

    public void restore(SavedState in) {
        sampler.restore(in);
        layers(scenario).keySet().stream()
                .filter(in.group("maps")::has)
                .forEach(name -> maps.put(name, in.numbers("maps/" + name)));
    }
}
