package eremos.study.output;

import eremos.agents.quantities.Sample;
import eremos.agents.quantities.Sampler;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.state.SavedState;
import eremos.formats.table.CsvRow;
import eremos.study.folder.AppendedTable;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes regions.csv: the columns of series.csv, with a row for each region and interval. */
public final class RegionsFile implements RunObserver {
    public static final String FILE = "regions.csv";

    private final AppendedTable table;
    private final Scenario scenario;
    private final Sampler sampler;
    private final List<SeriesRows> rows;
    private double lastRowAt = Double.NaN;

    /** Adds to the file if it is there. */
    public RegionsFile(Path folder, Scenario scenario) throws IOException {
        this.scenario = scenario;
        sampler = new Sampler(scenario.setup());
        rows = scenario.setup().regions().stream()
                .map(region -> new SeriesRows(scenario.setup()))
                .toList();
        table = new AppendedTable(folder.resolve(FILE), beginning(scenario));
    }

    public static String beginning(Scenario scenario) {
        return new CsvRow()
                .text("region")
                .texts(SeriesTable.fileColumns(scenario.setup()))
                .line();
    }

    @Override
    public void observe(Simulation simulation) {
        sampler.collect(simulation);
        if (!scenario.seriesInterval().isDue(simulation)) {
            return;
        }
        Sample whole = sampler.take(simulation);
        StringBuilder text = new StringBuilder();
        for (int region = 0; region < rows.size(); region++) {
            Sample sample = whole.within(simulation.outcomes().get(region + 1));
            double[] row = rows.get(region).next(sample, lastRowAt);
            text.append(new CsvRow().text(sample.region().name()).numbers(row).line());
        }
        lastRowAt = simulation.time();
        table.add(text);
    }

    public void save(SavedState out) {
        sampler.save(out.putNumbers("last_row_at", lastRowAt));
        for (int region = 0; region < rows.size(); region++) {
            rows.get(region).save(out.group(Integer.toString(region)));
        }
    }

    /** After a checkpoint of format 1, which has none of this, the first rows have no rain and no flows. */
    public void restore(SavedState in) {
        if (!in.has("last_row_at")) {
            sampler.forgetRain();
            return;
        }
        lastRowAt = in.number("last_row_at");
        sampler.restore(in);
        for (int region = 0; region < rows.size(); region++) {
            rows.get(region).restore(in.group(Integer.toString(region)));
        }
    }
}
