package eremos.people;

import eremos.state.StateWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The households that left each cell for outside, and may yet return to it. The latest to leave return first. */
final class Diaspora {
    private static final double REMEMBERED_YEARS = 30;

    private final Map<Integer, Deque<Household>> byCell = new HashMap<>();
    private final long[] members;

    Diaspora(int cells) {
        members = new long[cells];
    }

    void add(int cell, Household household) {
        byCell.computeIfAbsent(cell, key -> new ArrayDeque<>()).addLast(household);
        members[cell] += household.members();
    }

    /** Forgets those who have been away too long. */
    void forget(double time) {
        List<Integer> emptied = new ArrayList<>();
        byCell.forEach((cell, away) -> {
            while (!away.isEmpty() && time - away.getFirst().since() > REMEMBERED_YEARS) {
                members[cell] -= away.removeFirst().members();
            }
            if (away.isEmpty()) {
                emptied.add(cell);
            }
        });
        emptied.forEach(byCell::remove);
    }

    long members(int cell) {
        return members[cell];
    }

    @Nullable
    Household next(int cell) {
        Deque<Household> away = byCell.get(cell);
        return away == null ? null : away.peekLast();
    }

    void removeNext(int cell) {
        Deque<Household> away = byCell.get(cell);
        if (away != null) {
            members[cell] -= away.removeLast().members();
        }
    }

    void save(Archive archive, StateWriter out) {
        archive.save(
                byCell.keySet().stream()
                        .sorted()
                        .map(byCell::get)
                        .flatMap(Deque::stream)
                        .toList(),
                out);
    }

    void restore(List<Household> away) {
        byCell.clear();
        Arrays.fill(members, 0);
        away.forEach(household ->
                add(Objects.requireNonNull(household.stay().before()).cell(), household));
    }
}
