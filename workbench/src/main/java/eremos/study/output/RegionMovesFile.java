package eremos.study.output;

import eremos.agents.events.Region;
import eremos.agents.people.Household;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.formats.table.CsvRow;
import eremos.study.folder.AppendedTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes region-moves.csv: for each tick, how many people went from one region to another, within one, or across the
 * border. Each move is counted once, so a cell that lies in several regions counts for the first. Districts come first.
 */
public final class RegionMovesFile implements RunObserver {
    public static final String FILE = "region-moves.csv";
    public static final String BEGINNING = "year,month,from,to,move,people\n";

    private final AppendedTable table;

    /** The regions' names, and then those for cells in no region and for places beyond the border. */
    private final List<String> places = new ArrayList<>();

    private final int[] placeOfCell;

    /** Adds to the file if it is there. */
    public RegionMovesFile(Path folder, RunSetup setup) throws IOException {
        List<Region> regions = setup.regions();
        regions.forEach(region -> places.add(region.name()));
        places.addAll(List.of(Region.ELSEWHERE, Region.OUTSIDE));
        placeOfCell = new int[setup.grid().cells()];
        Arrays.fill(placeOfCell, regions.size());
        for (int region = regions.size() - 1; region >= 0; region--) {
            for (int cell : regions.get(region).cells()) {
                placeOfCell[cell] = region;
            }
        }
        table = new AppendedTable(folder.resolve(FILE), BEGINNING);
    }

    @Override
    public void observe(Simulation simulation) {
        if (!simulation.isBetweenTicks()) {
            return;
        }
        Map<Integer, Map<String, Double>> byRoute = new TreeMap<>();
        simulation
                .population()
                .movesByName()
                .forEach((name, moves) -> moves.forEach(move -> byRoute.computeIfAbsent(
                                place(move.from()) * places.size() + place(move.to()), route -> new TreeMap<>())
                        .merge(name, move.people(), Double::sum)));
        if (byRoute.isEmpty()) {
            return;
        }
        double began = simulation.lastTickBegan();
        StringBuilder rows = new StringBuilder();
        byRoute.forEach((route, byName) -> byName.forEach((name, people) -> rows.append(new CsvRow()
                .numbers(Math.floor(began), Clock.monthOf(began))
                .texts(places.get(route / places.size()), places.get(route % places.size()), name)
                .numbers(people)
                .line())));
        table.add(rows);
    }

    private int place(int cell) {
        return cell == Household.OUTSIDE ? places.size() - 1 : placeOfCell[cell];
    }
}
