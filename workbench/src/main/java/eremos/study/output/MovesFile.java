package eremos.study.output;

import eremos.agents.people.Household;
import eremos.agents.people.Move;
import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RunObserver;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.Grid;
import eremos.formats.table.CsvRow;
import eremos.study.folder.AppendedTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes moves.csv: for each tick, how many people went from one cell to another, or across the border. */
public final class MovesFile implements RunObserver {
    public static final String FILE = "moves.csv";
    public static final String BEGINNING = "year,from,to,people,time,from_row,from_column,to_row,to_column";

    private final AppendedTable table;
    private final boolean monthly;

    /** Adds to the file if it is there. With ticks of under half a year, a last column has the month in which each began. */
    public MovesFile(Path folder, Clock clock) throws IOException {
        monthly = clock.ticksPerYear() > Clock.USUAL_TICKS_PER_YEAR;
        table = new AppendedTable(folder.resolve(FILE), BEGINNING + (monthly ? ",month\n" : "\n"));
    }

    @Override
    public void observe(Simulation simulation) {
        List<Move> moves = simulation.isBetweenTicks() ? simulation.population().moves() : List.of();
        if (moves.isEmpty()) {
            return;
        }
        Grid grid = simulation.setup().grid();
        StringBuilder rows = new StringBuilder();
        for (Move move : moves) {
            CsvRow row = new CsvRow()
                    .numbers(Math.ceil(simulation.time()) - 1)
                    .texts(name(move.from()), name(move.to()))
                    .numbers(move.people(), simulation.time())
                    .numbers(place(move.from(), grid))
                    .numbers(place(move.to(), grid));
            rows.append((monthly ? row.numbers(Clock.monthOf(simulation.lastTickBegan())) : row).line());
        }
        table.add(rows);
    }

    public static String name(int cell) {
        return cell == Household.OUTSIDE ? "outside" : Integer.toString(cell);
    }

    private static double[] place(int cell, Grid grid) {
        return cell == Household.OUTSIDE
                ? new double[] {Double.NaN, Double.NaN}
                : new double[] {Math.floorDiv(cell, grid.columns()), cell % grid.columns()};
    }
}
