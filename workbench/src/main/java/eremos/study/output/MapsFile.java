package eremos.study.output;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.quantities.Sample;
import eremos.agents.quantities.Sampler;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.state.SavedState;
import eremos.formats.netcdf.NetcdfWriter;
import eremos.study.scenario.OutputInterval;
import eremos.study.scenario.Scenario;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes maps.nc, after the CF conventions. */
public final class MapsFile implements RunObserver, Closeable {
    public static final String FILE = "maps.nc";
    public static final String BEGINNING = "CDF\002";

    private final OutputInterval interval;
    private final List<Quantity> quantities;
    private final Sampler sampler;
    private final NetcdfWriter writer;

    /**
     * Starts the file; or, with a saved state, goes on with one that has been cut back to that moment. That file keeps the
     * variables with which it was begun.
     */
    public MapsFile(Path path, Scenario scenario, @Nullable SavedState saved) throws IOException {
        interval = scenario.mapInterval();
        quantities = Catalogue.maps(scenario.setup().model());
        sampler = new Sampler(scenario.setup());
        if (saved == null) {
            MapsHeader header = new MapsHeader(scenario);
            header.addFixedMaps();
            header.addTime();
            quantities.forEach(quantity -> header.addMaps(quantity.name(), quantity.mapLabel(), quantity.unit()));
            writer = header.open(path);
        } else {
            sampler.restore(saved);
            quantities.removeIf(quantity -> saved.text("variables").lines().noneMatch(quantity.name()::equals));
            writer = new NetcdfWriter(path, (int) saved.count("records"));
        }
    }

    public void save(SavedState out) {
        sampler.save(out);
        out.putCounts("records", writer.records());
        out.put("variables", quantities.stream().map(Quantity::name).collect(Collectors.joining("\n")));
    }

    @Override
    public void observe(Simulation simulation) {
        sampler.collect(simulation);
        if (interval.isDue(simulation)) {
            Sample sample = sampler.take(simulation);
            List<double[]> values = new ArrayList<>();
            values.add(new double[] {simulation.time()});
            quantities.forEach(quantity -> values.add(quantity.map(sample)));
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
