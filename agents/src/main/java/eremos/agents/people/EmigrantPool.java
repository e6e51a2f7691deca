package eremos.agents.people;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The households that left each cell for outside, and may yet return to it. The latest to leave return first. */
final class EmigrantPool {
    /** Thirty years, and a little more, so that the rounding of twelfths does not cut the last month off. */
    private static final double REMEMBERED_YEARS = 30 + 1e-8;

    private final Map<Integer, Deque<Household>> byCell = new HashMap<>();
    private final long[] members;

    /** By cell, a time before which none of them left. It saves looking at every cell's households in every tick. */
    private final double[] since;

    EmigrantPool(int cells) {
        members = new long[cells];
        since = new double[cells];
        Arrays.fill(since, Double.POSITIVE_INFINITY);
    }

    /** Takes in a household that has just moved outside. */
    void add(Household household) {
        int cell = Objects.requireNonNull(household.stay().before()).cell();
        byCell.computeIfAbsent(cell, key -> new ArrayDeque<>()).addLast(household);
        members[cell] += household.members();
        since[cell] = Math.min(since[cell], household.since());
    }

    /** Forgets those who have been away too long. */
    void forget(double time) {
        for (int cell = 0; cell < since.length; cell++) {
            if (time - since[cell] > REMEMBERED_YEARS) {
                forget(cell, time);
            }
        }
    }

    private void forget(int cell, double time) {
        Deque<Household> away = Objects.requireNonNull(byCell.get(cell));
        while (!away.isEmpty() && time - away.getFirst().since() > REMEMBERED_YEARS) {
            members[cell] -= away.removeFirst().members();
        }
        since[cell] =
                away.isEmpty() ? Double.POSITIVE_INFINITY : away.getFirst().since();
        if (away.isEmpty()) {
            byCell.remove(cell);
        }
    }

    long members(int cell) {
        return members[cell];
    }

    @Nullable
    Household next(int cell) {
        Deque<Household> away = members[cell] == 0 ? null : byCell.get(cell);
        return away == null ? null : away.peekLast();
    }

    void removeNext(int cell) {
        Deque<Household> away = byCell.get(cell);
        if (away != null) {
            members[cell] -= away.removeLast().members();
        }
    }

    Stream<Household> all() {
        return byCell.keySet().stream().sorted().map(byCell::get).flatMap(Deque::stream);
    }
}
