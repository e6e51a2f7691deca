package eremos.agents.people;

import eremos.common.expression.Expr;
import eremos.common.grid.Grid;
import eremos.land.kernel.Kernel;
import eremos.land.kernel.KernelBuilder;
import eremos.land.kernel.MemorySlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Draws the cell to which a household in distress would like to move, under one rule and range. */
final class DestinationChooser {
    /** What an infinite weight counts as, so that weights can still be added up. */
    private static final double HEAVIEST = 1e290;

    /** A step from one cell to another. */
    private record Offset(int down, int across, double km) {}

    private final Grid grid;
    private final DestinationRule rule;
    private final double rangeKm;
    private final List<Offset> offsets;

    /** A column for each candidate, with a row for each symbol of the formula and a last one for its value. */
    private final double[] table;

    private final Kernel formula;
    private FoodSnapshot food;

    // Households choose cell by cell, so the choices of only one cell are kept.
    private int home = -1;
    private final int[] cells;
    private final double[] cumulative;
    private int count;

    DestinationChooser(Grid grid, PeopleRules rules, FoodSnapshot food) {
        this.grid = grid;
        this.food = food;
        rule = rules.destination();
        rangeKm = rules.rangeKm();
        offsets = within(grid, rangeKm);
        cells = new int[offsets.size()];
        cumulative = new double[offsets.size()];
        table = new double[(DestinationRule.SYMBOLS.size() + 1) * cells.length];
        KernelBuilder program = new KernelBuilder();
        Expr weight = rule.weight()
                .replace(symbol -> program.load(
                        MemorySlot.plane(DestinationRule.SYMBOLS.indexOf(symbol.name()) * cells.length, 0)));
        formula = program.store(MemorySlot.plane(DestinationRule.SYMBOLS.size() * cells.length, 0), weight)
                .compile();
    }

    boolean follows(PeopleRules rules) {
        return rules.rangeKm() == rangeKm && rules.destination().equals(rule);
    }

    /** Bases the draws from now on upon a new snapshot. */
    void update(FoodSnapshot latest) {
        food = latest;
        home = -1;
    }

    /** The steps to every other cell within range, nearest first. On a periodic grid each goes the short way round. */
    private static List<Offset> within(Grid grid, double rangeKm) {
        List<Offset> offsets = new ArrayList<>();
        for (int down : steps(grid, grid.rows(), rangeKm * 1000 / grid.cellHeightM())) {
            for (int across : steps(grid, grid.columns(), rangeKm * 1000 / grid.cellM())) {
                double south = down * grid.cellHeightM();
                double east = across * grid.cellM();
                double km = Math.sqrt(south * south + east * east) / 1000;
                if (km > 0 && km <= rangeKm * (1 + 1e-12)) {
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

    /** The cell that a uniform number picks, or {@link Household#OUTSIDE} if none offers more than home. */
    int draw(int from, double uniform) {
        if (rule.weight().is(0)) {
            return Household.OUTSIDE;
        }
        if (from != home) {
            weigh(from);
        }
        if (count == 0) {
            return Household.OUTSIDE;
        }
        int found = Arrays.binarySearch(cumulative, 0, count, uniform * cumulative[count - 1]);
        return cells[Math.min(count - 1, found < 0 ? -found - 1 : found + 1)];
    }

    private void weigh(int from) {
        home = from;
        double xHere = food.x(from);
        double nearer = 0;
        double ring = 0;
        double ringKm = 0;
        int better = 0;
        int row = from / grid.columns();
        int column = from % grid.columns();
        for (Offset offset : offsets) {
            int cell = grid.cellAt(row + offset.down(), column + offset.across());
            if (cell < 0) {
                continue;
            }
            if (offset.km() > ringKm) {
                nearer += ring;
                ring = 0;
                ringKm = offset.km();
            }
            ring += food.tonnes()[cell];
            if (food.x(cell) > xHere) {
                describe(better, from, cell, nearer, offset.km());
                cells[better++] = cell;
            }
        }
        formula.run(table, 0, 0, 1, 0, better);
        count = 0;
        for (int i = 0; i < better; i++) {
            double weight = Math.min(table[DestinationRule.SYMBOLS.size() * cells.length + i], HEAVIEST);
            if (weight > 0) {
                cells[count] = cells[i];
                cumulative[count] = weight + (count == 0 ? 0 : cumulative[count - 1]);
                count++;
            }
        }
    }

    /** Fills one column of the table, in the order of {@link DestinationRule#SYMBOLS}. */
    private void describe(int column, int from, int to, double nearer, double km) {
        int apart = cells.length;
        table[column] = food.x(from);
        table[column + apart] = food.x(to);
        table[column + 2 * apart] = food.tonnes()[from];
        table[column + 3 * apart] = food.tonnes()[to];
        table[column + 4 * apart] = nearer;
        table[column + 5 * apart] = food.people(from);
        table[column + 6 * apart] = food.people(to);
        table[column + 7 * apart] = km;
        table[column + 8 * apart] = rangeKm;
    }
}
