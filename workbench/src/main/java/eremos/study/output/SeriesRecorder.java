package eremos.study.output;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.quantities.Sample;
import eremos.agents.quantities.Sampler;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.state.SavedState;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Records a run's {@link SeriesTable}: a row for the start, for each output interval and for the end. */
public final class SeriesRecorder implements RunObserver {
    private final Scenario scenario;
    private final Consumer<double[]> listener;
    private final List<Quantity> quantities;
    private final Sampler sampler;
    private final List<double[]> rows = new ArrayList<>();
    /** Each flow's total at the last row, by name. */
    private final Map<String, Double> totals = new HashMap<>();

    /** The listener is given each row as it is recorded. */
    public SeriesRecorder(Scenario scenario, Consumer<double[]> listener) {
        this.scenario = scenario;
        this.listener = listener;
        quantities = Catalogue.series(scenario.setup().model());
        sampler = new Sampler(scenario.setup());
    }

    @Override
    public void observe(Simulation simulation) {
        sampler.collect(simulation);
        if (!scenario.seriesInterval().isDue(simulation)) {
            return;
        }
        Sample sample = sampler.take(simulation);
        DoubleStream.Builder row = DoubleStream.builder().add(simulation.time());
        row.add(rows.isEmpty() ? Double.NaN : Math.floor(rows.get(rows.size() - 1)[0]));
        for (Quantity quantity : quantities) {
            double value = quantity.overall().applyAsDouble(sample);
            if (quantity.kind() == Quantity.Kind.FLOW) {
                row.add(value - totals.getOrDefault(quantity.name(), Double.NaN));
                totals.put(quantity.name(), value);
            } else {
                row.add(value);
            }
        }
        simulation.outcomes().stream().skip(1).forEach(region -> row.add(region.biomass()));
        add(row.build().toArray());
    }

    private void add(double[] row) {
        rows.add(row);
        listener.accept(row);
    }

    /** The rows so far. */
    public SeriesTable table() {
        return SeriesTable.of(scenario.setup(), rows);
    }

    public void save(SavedState out) {
        sampler.save(out);
        SeriesTable table = table();
        table.columns().forEach(name -> out.putNumbers("columns/" + name, table.column(name)));
        totals.forEach(out.group("totals")::putNumbers);
    }

    /** The listener is given the saved rows again. A column that the checkpoint lacks is empty in them. */
    public void restore(SavedState in) {
        sampler.restore(in);
        quantities.stream()
                .map(Quantity::name)
                .filter(in.group("totals")::has)
                .forEach(name -> totals.put(name, in.number("totals/" + name)));
        double[] empty = new double[in.numbers("columns/time").length];
        Arrays.fill(empty, Double.NaN);
        List<double[]> columns = table().columns().stream()
                .map(name -> in.has("columns/" + name) ? in.numbers("columns/" + name) : empty)
                .toList();
        for (int row = 0; row < empty.length; row++) {
            int at = row;
            add(columns.stream().mapToDouble(column -> column[at]).toArray());
        }
    }
}
