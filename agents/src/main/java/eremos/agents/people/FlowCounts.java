package eremos.agents.people;

import eremos.agents.events.Region;
import eremos.common.state.SavedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Counts what happens to the members of households, by the cell where it happens. A move counts where it begins. */
final class FlowCounts {
    /** A household that moves has fewer members than this. Each of its members may just have had a child. */
    private static final int SIZES = 2 * Household.LARGEST_SIZE + 1;

    private final int cells;
    private final long[][] totals;
    private final double[] trappedYears;

    /** This tick's moves, one by one. Each has its two cells and its members in one number, which sorts by the cells. */
    private long[] moves = new long[16];

    private int moveCount;

    FlowCounts(int cells) {
        this.cells = cells;
        totals = new long[PeopleFlow.values().length][cells];
        trappedYears = new double[cells];
    }

    void count(PeopleFlow flow, int cell, long members) {
        totals[flow.ordinal()][cell] += members;
    }

    void trap(int cell, int members, double years) {
        count(PeopleFlow.TRAPPED, cell, members);
        trappedYears[cell] += members * years;
    }

    void move(int from, int to, int members) {
        PeopleFlow flow = from == Household.OUTSIDE
                ? PeopleFlow.IMMIGRANTS
                : to == Household.OUTSIDE ? PeopleFlow.EMIGRANTS : PeopleFlow.MOVED;
        count(flow, from == Household.OUTSIDE ? to : from, members);
        if (moveCount == moves.length) {
            moves = Arrays.copyOf(moves, 2 * moveCount);
        }
        moves[moveCount++] = ((from + 1L) * (cells + 1) + to + 1) * SIZES + members;
    }

    void beginTick() {
        moveCount = 0;
    }

    List<Move> moves(double weight) {
        long[] sorted = Arrays.copyOf(moves, moveCount);
        Arrays.sort(sorted);
        List<Move> routes = new ArrayList<>();
        long members = 0;
        for (int i = 0; i < sorted.length; i++) {
            long route = sorted[i] / SIZES;
            members += sorted[i] % SIZES;
            if (i + 1 == sorted.length || sorted[i + 1] / SIZES != route) {
                routes.add(
                        new Move((int) (route / (cells + 1)) - 1, (int) (route % (cells + 1)) - 1, weight * members));
                members = 0;
            }
        }
        return Collections.unmodifiableList(routes);
    }

    long total(PeopleFlow flow) {
        return Arrays.stream(totals[flow.ordinal()]).sum();
    }

    long total(PeopleFlow flow, Region region) {
        long[] byCell = totals[flow.ordinal()];
        return Arrays.stream(region.cells()).mapToLong(cell -> byCell[cell]).sum();
    }

    double trappedYears(Region region) {
        return Arrays.stream(region.cells())
                .mapToDouble(cell -> trappedYears[cell])
                .reduce(0, Double::sum);
    }

    void reset() {
        Arrays.stream(totals).forEach(byCell -> Arrays.fill(byCell, 0));
        Arrays.fill(trappedYears, 0);
    }

    void save(SavedState out) {
        for (PeopleFlow flow : PeopleFlow.values()) {
            out.putCounts("totals/" + flow.key(), totals[flow.ordinal()]);
        }
        out.putNumbers("trapped_years", trappedYears);
    }

    /** A flow that the saved state lacks starts from zero. */
    void restore(SavedState in) {
        reset();
        Arrays.stream(PeopleFlow.values())
                .filter(flow -> in.has("totals/" + flow.key()))
                .forEach(flow -> in.fill("totals/" + flow.key(), totals[flow.ordinal()]));
        in.fill("trapped_years", trappedYears);
    }
}
