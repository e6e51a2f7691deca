package eremos.study.output;

import eremos.agents.people.PeopleFlow;
import eremos.agents.people.Population;
import eremos.agents.simulation.RegionOutcome;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import eremos.land.Land;
import eremos.study.scenario.OutputInterval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** The rows of a run's series: one for the start, each interval and the end. NaN stands for an empty value. */
public final class SeriesRecorder implements RunObserver {
    private final OutputInterval interval;
    private final Consumer<double[]> listener;
    private final List<String> columns = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final List<double[]> regionBiomass = new ArrayList<>();
    private final RainAccumulator gauge;
    private double[] totalsBefore = new double[0];

    public SeriesRecorder(RunSetup setup, OutputInterval interval, Consumer<double[]> listener) {
        this.interval = interval;
        this.listener = listener;
        gauge = new RainAccumulator(setup);
        columns.addAll(columns(setup));
    }

    public static List<String> columns(RunSetup setup) {
        List<String> names = new ArrayList<>(List.of(
                "time",
                "year",
                "rain_mm",
                "biomass_t_km2",
                "cover",
                "degraded_share",
                "people",
                "people_km2",
                "harvest_t_km2"));
        Arrays.stream(PeopleFlow.values()).forEach(flow -> names.add(column(flow)));
        setup.landscape().model().fieldNames().forEach(field -> names.add("mean_" + field));
        return names;
    }

    public static String column(PeopleFlow flow) {
        return flow.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public void observe(Simulation simulation) {
        gauge.collect(simulation);
        if (!interval.isDue(simulation)) {
            return;
        }
        Land land = simulation.land();
        Population population = simulation.population();
        Grid grid = land.landscape().grid();
        DoubleStream.Builder row = DoubleStream.builder()
                .add(simulation.time())
                .add(rows.isEmpty() ? Double.NaN : Math.floor(rows.get(rows.size() - 1)[0]))
                .add(grid.mean(CellValues.compact(gauge.emptyAsMap(simulation))))
                .add(land.meanBiomass())
                .add(land.cover())
                .add(simulation.outcomes().get(0).degradedShare())
                .add(population.people())
                .add(population.people() / grid.areaKm2());
        double[] totals = DoubleStream.concat(
                        DoubleStream.of(land.harvested()),
                        Arrays.stream(PeopleFlow.values()).mapToDouble(population::total))
                .toArray();
        for (int i = 0; i < totals.length; i++) {
            row.add(rows.isEmpty() ? Double.NaN : totals[i] - totalsBefore[i]);
        }
        totalsBefore = totals;
        for (int field = 0; field < land.landscape().model().fields().size(); field++) {
            row.add(land.mean(field));
        }
        rows.add(row.build().toArray());
        regionBiomass.add(simulation.outcomes().stream()
                .mapToDouble(RegionOutcome::biomass)
                .toArray());
        listener.accept(rows.get(rows.size() - 1));
    }

    public int size() {
        return rows.size();
    }

    public double[] column(String name) {
        int index = columns.indexOf(name);
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** The mean biomass of the region with this place among the simulation's outcomes. */
    public double[] biomassOf(int outcome) {
        return regionBiomass.stream().mapToDouble(row -> row[outcome]).toArray();
    }

    public void save(StateWriter out) {
        gauge.save(out);
        out.numbers(totalsBefore).integer(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            out.numbers(rows.get(row)).numbers(regionBiomass.get(row));
        }
    }

    /** The listener is given the saved rows again. */
    public void restore(StateReader in) {
        gauge.restore(in);
        totalsBefore = in.numbers();
        for (int left = in.integer(); left > 0; left--) {
            double[] row = new double[columns.size()];
            in.numbers(row);
            rows.add(row);
            regionBiomass.add(in.numbers());
            listener.accept(row);
        }
    }
}
