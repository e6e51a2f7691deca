package eremos.agents.people;

import eremos.agents.people.Household.Stay;
import eremos.common.state.StateReader;
import eremos.common.state.StateWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Saves or restores households. A history that several share is stored once, and is shared again afterwards. */
final class HouseholdSerialiser {
    private final IdentityHashMap<Stay, Integer> numbers = new IdentityHashMap<>();
    private final List<Stay> stays = new ArrayList<>();

    void save(List<Household> households, StateWriter out) {
        out.integer(households.size());
        for (Household household : households) {
            Deque<Stay> fresh = new ArrayDeque<>();
            Stay known = household.stay();
            for (; known != null && !numbers.containsKey(known); known = known.before()) {
                fresh.addFirst(known);
            }
            out.integer(numbers.getOrDefault(known, -1)).integer(fresh.size());
            for (Stay stay : fresh) {
                numbers.put(stay, numbers.size());
                out.integer(stay.cell()).number(stay.since());
            }
            out.count(household.id()).integer(household.members()).flag(household.isMover());
        }
    }

    List<Household> restore(Households society, StateReader in) {
        List<Household> households = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            int known = in.integer();
            Stay stay = known < 0 ? null : stays.get(known);
            for (int fresh = in.integer(); fresh > 0; fresh--) {
                stay = new Stay(in.integer(), in.number(), stay);
                stays.add(stay);
            }
            households.add(new Household(society, in.count(), in.integer(), Objects.requireNonNull(stay), in.flag()));
        }
        return households;
    }
}
