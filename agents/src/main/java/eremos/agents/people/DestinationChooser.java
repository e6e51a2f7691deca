package eremos.agents.people;

import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.MoveRule;
import eremos.agents.livelihood.Symbols;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the cells to which households would like to go by one move, and says whether those cells have room. */
final class DestinationChooser {
    /** A step from one cell to another. */
    private record Offset(int down, int across, double km) {}

    private final Grid grid;
    private final MoveRule.Search search;
    private final RouteFormula weight;
    private final RouteFormula where;
    private final RouteFormula room;
    private final CellSubexpressions range;
    private final boolean personal;
    private final boolean byKin;
    private final Routes chosen = new Routes(1);

    private List<Offset> offsets = List.of();
    private double offsetsKm;

    /** The last household's routes. Their values are the running sums of their weights. */
    private Routes routes = new Routes(0);

    DestinationChooser(Grid grid, Livelihood livelihood, MoveRule.Search search) {
        this.grid = grid;
        this.search = search;
        weight = new RouteFormula(livelihood, search.weight());
        where = new RouteFormula(livelihood, search.where());
        room = new RouteFormula(livelihood, search.room());
        range = new CellSubexpressions(livelihood, List.of(search.rangeKm().expr()));
        personal = weight.isPersonal() || where.isPersonal();
        byKin = Stream.of(search.weight(), search.where())
                .anyMatch(formula -> formula.expr().symbols().contains(Symbols.KIN_THERE));
    }

    /** Gives each departure the cell that it wants, if any cell has a weight above 0. Households that are alike share the work. */
    void choose(List<Departure> departures, CellSnapshot now) {
        if (search.weight().expr().is(0)) {
            return;
        }
        Comparator<Departure> order = Comparator.<Departure>comparingInt(departure -> departure.from)
                .thenComparingInt(departure -> byKin ? now.kin.group(departure.before) : 0);
        departures.sort(order);
        double[] rangeKm = range.whole(0, now);
        Departure last = null;
        for (Departure departure : departures) {
            if (personal || last == null || order.compare(last, departure) != 0) {
                weigh(departure.before, CellValues.at(rangeKm, departure.from), now);
            }
            last = departure;
            if (routes.count > 0) {
                int found = Arrays.binarySearch(
                        routes.values, 0, routes.count, departure.choice * routes.values[routes.count - 1]);
                int route = Math.min(routes.count - 1, found < 0 ? -found - 1 : found + 1);
                departure.wanted = routes.cells[route];
                departure.km = routes.km[route];
                departure.tonnesNearer = routes.tonnesNearer[route];
            }
        }
    }

    private void weigh(Household household, double rangeKm, CellSnapshot now) {
        if (!Double.isFinite(rangeKm)) {
            throw search.rangeKm().failure(rangeKm, household.describe(), now.tick.time());
        }
        if (rangeKm > offsetsKm) {
            offsetsKm = rangeKm;
            offsets = within(grid, rangeKm);
            routes = new Routes(offsets.size());
        }
        findRoutes(household.cell(), rangeKm, now);
        where.run(household, household.cell(), routes, now);
        routes.keepPositive();
        weight.run(household, household.cell(), routes, now);
        routes.keepPositive();
        for (int route = 1; route < routes.count; route++) {
            routes.values[route] += routes.values[route - 1];
        }
    }

    /** Lists the cells within range that are not fenced. */
    private void findRoutes(int from, double rangeKm, CellSnapshot now) {
        routes.count = 0;
        double nearer = 0;
        double ring = 0;
        double ringKm = 0;
        int row = from / grid.columns();
        int column = from % grid.columns();
        for (Offset offset : offsets) {
            if (!isWithin(offset.km(), rangeKm)) {
                return;
            }
            int cell = grid.cellAt(row + offset.down(), column + offset.across());
            if (cell < 0 || now.tick.effects().isFenced(cell)) {
                continue;
            }
            if (offset.km() > ringKm) {
                nearer += ring;
                ring = 0;
                ringKm = offset.km();
            }
            ring += now.tonnes[cell];
            routes.add(cell, offset.km(), nearer);
        }
    }

    /** Whether the cell that a household wants takes it in, if that brings this tick's arrivals there to so many people. */
    boolean hasRoom(Departure departure, double arriving, CellSnapshot now) {
        chosen.count = 0;
        chosen.add(departure.wanted, departure.km, departure.tonnesNearer);
        chosen.arriving = arriving;
        room.run(departure.before, departure.from, chosen, now);
        return chosen.values[0] > 0;
    }

    private static boolean isWithin(double km, double rangeKm) {
        return km <= rangeKm * (1 + 1e-12);
    }

    /** The steps to every other cell within range, nearest first. On a periodic grid each goes the short way round. */
    private static List<Offset> within(Grid grid, double rangeKm) {
        List<Offset> offsets = new ArrayList<>();
        for (int down : steps(grid, grid.rows(), rangeKm * 1000 / grid.cellHeightM())) {
            for (int across : steps(grid, grid.columns(), rangeKm * 1000 / grid.cellM())) {
                double south = down * grid.cellHeightM();
                double east = across * grid.cellM();
                double km = Math.sqrt(south * south + east * east) / 1000;
                if (km > 0 && isWithin(km, rangeKm)) {
                    offsets.add(new Offset(down, across, km));
                }
            }
        }
        offsets.sort(Comparator.comparingDouble(Offset::km));
        return offsets;
    }

    private static int[] steps(Grid grid, int length, double cells) {
        int reach = (int) Math.min(length - 1, Math.ceil(cells));
        return grid.periodic()
                ? IntStream.rangeClosed(-Math.min(reach, (length - 1) / 2), Math.min(reach, length / 2))
                        .toArray()
                : IntStream.rangeClosed(-reach, reach).toArray();
    }
}
