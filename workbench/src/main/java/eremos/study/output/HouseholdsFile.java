package eremos.study.output;

import eremos.agents.events.Region;
import eremos.agents.people.Household;
import eremos.agents.people.Households;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.state.SavedState;
import eremos.formats.table.CsvRow;
import eremos.study.folder.AppendedTable;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes households.csv: a panel of agents, with a row for each at every row of the series. The panel is drawn once, when
 * the landscape first has households. One that has left the region or died out has no row.
 */
public final class HouseholdsFile implements RunObserver {
    public static final String FILE = "households.csv";

    private static final List<String> COLUMNS = List.of(
            "time",
            "year",
            "month",
            "household",
            "type",
            "members",
            "weight",
            "region",
            "row",
            "column",
            "home_row",
            "home_column",
            "last_move");

    private final AppendedTable table;
    private final Scenario scenario;
    private final String[] regionOfCell;

    /** The agents' numbers, in rising order. */
    private long[] panel;

    /** Adds to the file if it is there. */
    public HouseholdsFile(Path folder, Scenario scenario, @Nullable SavedState from) throws IOException {
        this.scenario = scenario;
        panel = from == null ? new long[0] : from.counts("ids");
        regionOfCell = new String[scenario.setup().grid().cells()];
        for (Region region : scenario.setup().regions()) {
            for (int cell : region.cells()) {
                regionOfCell[cell] = Objects.requireNonNullElse(regionOfCell[cell], region.name());
            }
        }
        table = new AppendedTable(folder.resolve(FILE), beginning(scenario));
    }

    /** A trait or stock whose name is that of an earlier column gets {@code own_} before it. */
    public static String beginning(Scenario scenario) {
        List<String> variables = scenario.setup().livelihood().variables().stream()
                .map(name -> COLUMNS.contains(name) ? "own_" + name : name)
                .toList();
        return new CsvRow().texts(COLUMNS).texts(variables).line();
    }

    @Override
    public void observe(Simulation simulation) {
        if (!(simulation.population() instanceof Households people)
                || !scenario.seriesInterval().isDue(simulation)) {
            return;
        }
        if (panel.length == 0) {
            panel = draw(people.agents());
        }
        String rows = people.agents().stream()
                .filter(household -> Arrays.binarySearch(panel, household.id()) >= 0)
                .sorted(Comparator.comparingLong(Household::id))
                .map(household -> row(household, people.weight(), simulation.time()))
                .collect(Collectors.joining());
        table.add(rows);
    }

    /** Agents are founded type by type and cell by cell, so even steps through them take in each by its share. */
    private long[] draw(List<Household> agents) {
        int size = Math.min(scenario.panelSize(), agents.size());
        return IntStream.range(0, size)
                .mapToLong(i ->
                        agents.get((int) ((i + 0.5) * agents.size() / size)).id())
                .sorted()
                .toArray();
    }

    private String row(Household household, double weight, double time) {
        int columns = scenario.setup().grid().columns();
        CsvRow row = new CsvRow()
                .numbers(time, Math.floor(time), Clock.monthOf(time), (double) household.id())
                .text(household.rules().name())
                .numbers(household.members(), weight)
                .text(Objects.requireNonNullElse(regionOfCell[household.cell()], ""))
                .numbers(Math.floorDiv(household.cell(), columns), household.cell() % columns)
                .numbers(Math.floorDiv(household.home(), columns), household.home() % columns)
                .text(household.stay().move());
        for (int place = 0; place < scenario.setup().livelihood().variables().size(); place++) {
            row.numbers(household.rules().has(place) ? household.value(place) : Double.NaN);
        }
        return row.line();
    }

    public void save(SavedState out) {
        out.putCounts("ids", panel);
    }
}
