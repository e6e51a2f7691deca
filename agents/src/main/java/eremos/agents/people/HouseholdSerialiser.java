package eremos.agents.people;

import eremos.agents.people.Household.Stay;
import eremos.common.state.SavedState;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** Saves and restores households. A history of stays that several share is stored once, and is shared again afterwards. */
final class HouseholdSerialiser {
    private HouseholdSerialiser() {}

    static void save(List<Household> households, SavedState out) {
        IdentityHashMap<Stay, Long> numbers = new IdentityHashMap<>();
        List<Stay> stays = new ArrayList<>();
        for (Household household : households) {
            int first = stays.size();
            for (Stay stay = household.stay(); stay != null && !numbers.containsKey(stay); stay = stay.before()) {
                stays.add(first, stay);
            }
            for (int number = first; number < stays.size(); number++) {
                numbers.put(stays.get(number), (long) number);
            }
        }
        out.putCounts("stay_cell", stays, Stay::cell)
                .putNumbers("stay_since", stays, Stay::since)
                .putCounts("stay_before", stays, stay -> numbers.getOrDefault(stay.before(), -1L))
                .putCounts("id", households, Household::id)
                .putCounts("members", households, Household::members)
                .putCounts("mover", households, household -> household.isMover() ? 1 : 0)
                .putCounts("stay", households, household -> numbers.getOrDefault(household.stay(), -1L));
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
