package eremos.study.output;

import eremos.agents.quantities.Sampler;
import eremos.agents.simulation.RegionOutcome;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.state.SavedState;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Records a run's {@link SeriesTable}: a row for the start, for each output interval and for the end. */
public final class SeriesRecorder implements RunObserver {
    private final Scenario scenario;
    private final Consumer<double[]> listener;
    private final SeriesRows rowMaker;
    private final Sampler sampler;
    private final List<double[]> rows = new ArrayList<>();

    /** The listener is given each row as it is recorded. */
    public SeriesRecorder(Scenario scenario, Consumer<double[]> listener) {
        this.scenario = scenario;
        this.listener = listener;
        rowMaker = new SeriesRows(scenario.setup());
        sampler = new Sampler(scenario.setup());
    }

    @Override
    public void observe(Simulation simulation) {
        sampler.collect(simulation);
        if (!scenario.seriesInterval().isDue(simulation)) {
            return;
        }
        double began = rows.isEmpty() ? Double.NaN : rows.get(rows.size() - 1)[0];
        DoubleStream inFile = Arrays.stream(rowMaker.next(sampler.take(simulation), began));
        DoubleStream byRegion = simulation.outcomes().stream().skip(1).mapToDouble(RegionOutcome::biomass);
        add(DoubleStream.concat(inFile, byRegion).toArray());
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
        rowMaker.save(out.group("totals"));
    }

    /** The listener is given the saved rows again. A column that the checkpoint lacks is empty in them, except the month. */
    public void restore(SavedState in) {
        sampler.restore(in);
        rowMaker.restore(in.group("totals"));
        double[] empty = new double[in.numbers("columns/time").length];
        Arrays.fill(empty, Double.NaN);
        double[] times = in.numbers("columns/time");
        double[] months = new double[times.length];
        Arrays.setAll(months, row -> SeriesTable.month(row == 0 ? Double.NaN : times[row - 1]));
        List<double[]> columns = table().columns().stream()
                .map(name -> in.has("columns/" + name)
                        ? in.numbers("columns/" + name)
                        : name.equals(SeriesTable.MONTH) ? months : empty)
                .toList();
        for (int row = 0; row < empty.length; row++) {
            int at = row;
            add(columns.stream().mapToDouble(column -> column[at]).toArray());
        }
    }
}
