package eremos.agents.people;

import eremos.agents.people.Household.Stay;
import eremos.common.state.SavedState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Saves and restores households. A history of stays that several share is stored once, and is shared again afterwards. */
final class HouseholdSerialiser {
    private HouseholdSerialiser() {}

    static void save(List<Household> households, SavedState out) {
        // Fetching a household from memory costs more than all else here, so each is visited only once.
        IdentityHashMap<Stay, Integer> numbers = new IdentityHashMap<>(2 * households.size());
        LongStream.Builder cells = LongStream.builder();
        DoubleStream.Builder since = DoubleStream.builder();
        LongStream.Builder before = LongStream.builder();
        long[][] columns = new long[4][households.size()];
        Deque<Stay> unsaved = new ArrayDeque<>();
        for (int i = 0; i < households.size(); i++) {
            Household household = households.get(i);
            Stay stay = household.stay();
            for (; stay != null && !numbers.containsKey(stay); stay = stay.before()) {
                unsaved.push(stay);
            }
            int latest = stay == null ? -1 : numbers.getOrDefault(stay, -1);
            while (!unsaved.isEmpty()) {
                cells.add(unsaved.getFirst().cell());
                since.add(unsaved.getFirst().since());
                before.add(latest);
                latest = numbers.size();
                numbers.put(unsaved.pop(), latest);
            }
            columns[0][i] = household.id();
            columns[1][i] = household.members();
            columns[2][i] = household.isMover() ? 1 : 0;
            columns[3][i] = latest;
        }
        out.putCounts("stay_cell", cells.build().toArray())
                .putNumbers("stay_since", since.build().toArray());
        out.putCounts("stay_before", before.build().toArray());
        out.putCounts("id", columns[0]).putCounts("members", columns[1]);
        out.putCounts("mover", columns[2]).putCounts("stay", columns[3]);
    }

    static List<Household> restore(Households population, SavedState in) {
        long[] cells = in.counts("stay_cell");
        double[] since = in.numbers("stay_since");
        long[] before = in.counts("stay_before");
        Stay[] stays = new Stay[cells.length];
        for (int i = 0; i < stays.length; i++) {
            stays[i] = new Stay((int) cells[i], since[i], before[i] < 0 ? null : stays[(int) before[i]]);
        }
        long[] ids = in.counts("id");
        long[] members = in.counts("members");
        long[] movers = in.counts("mover");
        long[] stay = in.counts("stay");
        return IntStream.range(0, ids.length)
                .mapToObj(i -> new Household(population, ids[i], (int) members[i], stays[(int) stay[i]], movers[i] > 0))
                .toList();
    }
}
