package eremos.agents.people;

import eremos.agents.livelihood.HouseholdType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The moves of one tick, one by one. Each has its two cells and its members in one number, which sorts by the cells. */
final class MoveList {
    /** A household that moves has fewer members than this. Each of its members may just have had a child. */
    private static final int SIZES = 2 * HouseholdType.MOST_MEMBERS + 1;

    private final int cells;
    private long[] moves = new long[16];
    private int count;

    MoveList(int cells) {
        this.cells = cells;
    }

    void add(int from, int to, int members) {
        if (count == moves.length) {
            moves = Arrays.copyOf(moves, 2 * count);
        }
        moves[count++] = ((from + 1L) * (cells + 1) + to + 1) * SIZES + members;
    }

    void clear() {
        count = 0;
    }

    /** The people on each route, in order of its cells. */
    List<Move> routes(double weight) {
        long[] sorted = Arrays.copyOf(moves, count);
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
}
