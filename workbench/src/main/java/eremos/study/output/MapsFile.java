package eremos.study.output;

import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import eremos.formats.netcdf.NetcdfWriter;
import eremos.study.scenario.OutputInterval;
import eremos.study.scenario.Scenario;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes maps.nc, after the CF conventions. */
public final class MapsFile implements RunObserver, Closeable {
    public static final String FILE = "maps.nc";
    public static final String BEGINNING = "CDF\002";

    private final OutputInterval interval;
    private final List<MapQuantity> layers;
    private final RainAccumulator gauge;
    private final NetcdfWriter writer;

    /** Starts the file; or with what {@link #save} gave, goes on with one that has been cut back to that moment. */
    public MapsFile(Path path, Scenario scenario, @Nullable StateReader saved) throws IOException {
        interval = scenario.maps();
        layers = MapQuantity.of(scenario.setup().landscape().model());
        gauge = new RainAccumulator(scenario.setup());
        MapsHeader layout = new MapsHeader(scenario);
        layout.addElevation();
        layout.addTime();
        layers.forEach(layer -> layout.addMaps(layer.name(), layer.about(), layer.unit()));
        if (saved != null) {
            gauge.restore(saved);
        }
        writer = saved == null ? layout.open(path) : new NetcdfWriter(path, saved.integer());
    }

    public void save(StateWriter out) {
        gauge.save(out);
        out.integer(writer.records());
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
