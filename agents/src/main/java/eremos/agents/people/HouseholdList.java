package eremos.agents.people;
import java.util.function.Consumer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * The households in the region, in the order in which they came. Fetching each from memory is much of a tick's cost, so
 * after their steps a tick looks only at those that were marked or are new.
 */
final class HouseholdList {
    private final List<Household> all = new ArrayList<>();
    private final BitSet marked = new BitSet();

    List<Household> all() {
        return Collections.unmodifiableList(all);
    }

    void add(Household household) {
        marked.set(all.size());
        all.add(household);
    }

    void clear() {
        all.clear();
    }

/** Visits every household, in batches of one type. */
    void forEachBatch(int types, Consumer<Batch> visit) {
marked.clear();
Batch.forEach(all, types, visit);
    }

/** Marks one that may leave, has died out, or must be split. */
void mark(int place) {
marked.set(place);
}

    /** Splits those that are too large, and removes those that have died out or left the region. */
    void update(LongSupplier newIds) {
        BitSet gone = new BitSet();
        for (int place = marked.nextSetBit(0); place >= 0; place = marked.nextSetBit(place + 1)) {
            Household household = all.get(place);
            gone.set(place, household.members() == 0 || household.cell() == Household.OUTSIDE);
            while (!gone.get(place) && household.members() > household.rules().splitsAbove()) {
                add(household.split(newIds.getAsLong()));
            }
        }
        remove(all, gone);
    }

    /** Being generic, it casts nothing, and so fetches no element. */
    private static <T> void remove(List<T> list, BitSet places) {
        int kept = 0;
        for (int place = 0; place < list.size(); place++) {
            if (!places.get(place)) {
                list.set(kept++, list.get(place));
            }
        }
        list.subList(kept, list.size()).clear();
    }
}
