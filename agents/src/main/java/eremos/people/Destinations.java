package eremos.people;

import eremos.solver.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Where the households that flee in one tick would like to go. */
final class Destinations {
    /** More biomass per person than this draws nobody further. */
    private static final double AMPLE_X = 100;

    private static final double DECAY_PER_RANGE = 3;

    /** A step from one cell to another. */
    record Offset(int down, int across, double km) {}

    private final Grid grid;
    private final Rules rules;
    private final Outlook outlook;
    private final List<Offset> offsets;

    // Households are stepped cell by cell, so the choices of only one cell are kept.
    private int home = -1;
    private final int[] cells;
    private final double[] cumulative;
    private int count;

    Destinations(Grid grid, Rules rules, Outlook outlook, List<Offset> offsets) {
        this.grid = grid;
        this.rules = rules;
        this.outlook = outlook;
        this.offsets = offsets;
        cells = new int[offsets.size()];
        cumulative = new double[offsets.size()];
    }

    /** The steps to every other cell within range, nearest first. On a periodic grid each goes the short way round. */
    static List<Offset> within(Grid grid, double rangeKm) {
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
        if (rules.destination() == Rules.Destination.OUTSIDE) {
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
        count = 0;
        double xHere = outlook.x(from);
        double nearer = 0;
        double ring = 0;
        double ringKm = 0;
        for (Offset offset : offsets) {
            int cell = grid.neighbour(from, offset.down(), offset.across());
            if (cell < 0) {
                continue;
            }
            if (offset.km() > ringKm) {
                nearer += ring;
                ring = 0;
                ringKm = offset.km();
            }
            ring += outlook.tonnes()[cell];
            double weight = outlook.x(cell) > xHere ? weight(from, cell, offset.km(), nearer) : 0;
            if (weight > 0) {
                cells[count] = cell;
                cumulative[count] = weight + (count == 0 ? 0 : cumulative[count - 1]);
                count++;
            }
        }
    }

    private double weight(int from, int to, double km, double nearer) {
        if (rules.destination() == Rules.Destination.GRAVITY) {
            double gain = Math.min(outlook.x(to), AMPLE_X) - outlook.x(from);
            return gain * StrictMath.exp(-DECAY_PER_RANGE * km / rules.rangeKm());
        }
        // With nothing at home the formula divides by zero. A gram gives its limit: the nearest cells take all.
        double passed = Math.max(outlook.tonnes()[from], 1e-6) + nearer;
        double there = outlook.tonnes()[to];
        return there / (passed * (passed + there));
    }
}
