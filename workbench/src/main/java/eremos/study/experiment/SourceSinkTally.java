package eremos.study.experiment;

import eremos.agents.people.Household;
import eremos.agents.people.Move;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Sorts cells into sources, which people left, and sinks, to which they went. A refuge that fails is later left too, so
 * the balance at the end of a run would call every ruined cell a source. A cell therefore keeps the first role that it
 * gets.
 */
public final class SourceSinkTally {
    /** A cell has its role once moves between cells have changed its people by this share. */
    public static final double SHARE = 0.1;

    private final double[] netArrivals;
    private final double[] roles;

    SourceSinkTally(int cells) {
        netArrivals = new double[cells];
        roles = new double[cells];
    }

    /** Takes in a tick's moves, and each cell's people after them. */
    void add(List<Move> moves, IntToDoubleFunction people) {
        tally(moves, netArrivals);
        for (int cell = 0; cell < roles.length && !moves.isEmpty(); cell++) {
            if (roles[cell] == 0
                    && Math.abs(netArrivals[cell]) > SHARE * (people.applyAsDouble(cell) - netArrivals[cell])) {
                roles[cell] = Math.signum(netArrivals[cell]);
            }
        }
    }

    /** Adds moves between cells to each cell's arrivals less its departures. */
    public static double[] tally(List<Move> moves, double[] netArrivals) {
        for (Move move : moves) {
            if (move.from() != Household.OUTSIDE && move.to() != Household.OUTSIDE) {
                netArrivals[move.from()] -= move.people();
                netArrivals[move.to()] += move.people();
            }
        }
        return netArrivals;
    }

    /** By cell: -1 for a place left, 1 for a place gone to, and 0 for any other. */
    double[] toArray() {
        return roles.clone();
    }
}
