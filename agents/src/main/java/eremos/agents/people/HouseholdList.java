package eremos.agents.people;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The households in the region, in the order in which they came. Fetching each from memory is much of a tick's cost. So the
 * list keeps beside each what most formulas need of it, and after their steps looks only at those that were marked or are new.
 */
final class HouseholdList {
    // Where each value begins within a summary. The cell has the lowest 32 bits.
    private static final int MEMBERS_BIT = 32;
    private static final int TYPE_BIT = 48;
    private static final int MOVER_BIT = 56;

    private final List<Household> all = new ArrayList<>();
    private final BitSet marked = new BitSet();

    /** By place, each household's cell, members, type and whether it has moved, in one number. */
    private long[] summaries = new long[16];

    List<Household> all() {
        return Collections.unmodifiableList(all);
    }

    void add(Household household) {
        int place = all.size();
        if (place == summaries.length) {
            summaries = Arrays.copyOf(summaries, place + place / 2);
        }
        all.add(household);
        marked.set(place);
        changed(place, household);
    }

    void clear() {
        all.clear();
        marked.clear();
    }

    /** Must be called when an unmarked household's cell, members or type has changed. */
    void changed(int place, Household household) {
        summaries[place] = Integer.toUnsignedLong(household.cell())
                | (long) household.members() << MEMBERS_BIT
                | (long) household.type() << TYPE_BIT
                | (household.isMover() ? 1L : 0L) << MOVER_BIT;
    }

    /** The same for any number of households. */
    void changed() {
        for (int place = 0; place < all.size(); place++) {
            changed(place, all.get(place));
        }
    }

    /** Marks one that may move, has died out, or must be split. */
    void mark(int place) {
        marked.set(place);
    }

    /** Hands over all households, in batches of one type. The order depends on nothing but the list. */
    void forEachBatch(int types, Consumer<HouseholdBatch> work) {
        HouseholdBatch[] batches = new HouseholdBatch[types];
        Arrays.setAll(batches, type -> new HouseholdBatch(type, all));
        for (int place = 0; place < all.size(); place++) {
            long summary = summaries[place];
            HouseholdBatch batch = batches[(byte) (summary >> TYPE_BIT)];
            int row = batch.rows++;
            batch.places[row] = place;
            batch.cells[row] = (int) summary;
            batch.members[row] = (short) (summary >> MEMBERS_BIT);
            batch.movers[row] = (int) (summary >> MOVER_BIT);
            if (batch.rows == ColumnKernel.ROWS) {
                work.accept(batch);
                batch.rows = 0;
            }
        }
        Arrays.stream(batches).filter(batch -> batch.rows > 0).forEach(work);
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
            changed(place, household);
        }
        marked.clear();
        remove(all, gone);
    }

    /** Being generic, it casts nothing, and so fetches no element. */
    private <T> void remove(List<T> list, BitSet places) {
        int kept = 0;
        for (int place = 0; place < list.size(); place++) {
            if (!places.get(place)) {
                summaries[kept] = summaries[place];
                list.set(kept++, list.get(place));
            }
        }
        list.subList(kept, list.size()).clear();
    }
}
