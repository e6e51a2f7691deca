package eremos.people;

import eremos.events.Region;
import eremos.state.StateReader;
import eremos.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts what happens to the members of households, by the cell where it happens. A move counts where it begins. */
final class Register {
    private final int cells;
    private final long[][] totals;
    private final double[] trappedYears;
    private final SortedMap<Long, Long> moves = new TreeMap<>();

    Register(int cells) {
        this.cells = cells;
        totals = new long[Flow.values().length][cells];
        trappedYears = new double[cells];
    }

    void count(Flow flow, int cell, long members) {
        totals[flow.ordinal()][cell] += members;
    }

    void trap(int cell, int members, double years) {
        count(Flow.TRAPPED, cell, members);
        trappedYears[cell] += members * years;
    }

    void move(int from, int to, long members) {
        Flow flow = from == Household.OUTSIDE ? Flow.IMMIGRANTS : to == Household.OUTSIDE ? Flow.EMIGRANTS : Flow.MOVED;
        count(flow, from == Household.OUTSIDE ? to : from, members);
        moves.merge((from + 1L) * (cells + 1) + to + 1, members, Long::sum);
    }

    void beginTick() {
        moves.clear();
    }

    List<Move> moves(double weight) {
        return moves.entrySet().stream()
                .map(move -> new Move(
                        (int) (move.getKey() / (cells + 1)) - 1,
                        (int) (move.getKey() % (cells + 1)) - 1,
                        weight * move.getValue()))
                .toList();
    }

    long total(Flow flow) {
        return Arrays.stream(totals[flow.ordinal()]).sum();
    }

    long total(Flow flow, Region region) {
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

    void save(StateWriter out) {
        Arrays.stream(totals).forEach(out::counts);
        out.numbers(trappedYears);
    }

    void restore(StateReader in) {
        Arrays.stream(totals).forEach(in::counts);
        in.numbers(trappedYears);
    }
}
