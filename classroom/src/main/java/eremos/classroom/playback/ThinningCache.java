package eremos.classroom.playback;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Things kept by year, in bounded memory: when it is full, every second one goes. The first year's always stays. */
final class ThinningCache<T> {
    private static final int MOST = 512;

    private final int start;
    private final long budgetBytes;
    private final ToLongFunction<T> size;
    private final NavigableMap<Integer, T> kept = new TreeMap<>();
    private long stride = 1;

    ThinningCache(int start, long budgetBytes, ToLongFunction<T> size) {
        this.start = start;
        this.budgetBytes = budgetBytes;
        this.size = size;
    }

    ThinningCache<T> copy() {
        ThinningCache<T> copy = new ThinningCache<>(start, budgetBytes, size);
        copy.kept.putAll(kept);
        copy.stride = stride;
        return copy;
    }

    /** Keeps this year's, if it is one of those that are kept. */
    void offer(int year, Supplier<T> thing) {
        if (isDue(year) && !kept.containsKey(year)) {
            keep(year, thing.get());
        }
    }

    /** Keeps it in any case, until room is next needed. */
    void keep(int year, T thing) {
        long room = budgetBytes - size.applyAsLong(thing);
        while (kept.size() > 1 && (kept.size() >= MOST || bytes() > room)) {
            if (!kept.keySet().removeIf(other -> !isDue(other))) {
                stride *= 2;
            }
        }
        kept.put(year, thing);
    }

    private boolean isDue(int year) {
        return (year - start) % stride == 0;
    }

    long bytes() {
        return kept.values().stream().mapToLong(size).sum();
    }

    Optional<Map.Entry<Integer, T>> latest(int year) {
        return Optional.ofNullable(kept.floorEntry(year));
    }

    void forgetAfter(int year) {
        kept.tailMap(year, false).clear();
        stride = kept.size() > 1 ? stride : 1;
    }

    List<T> all() {
        return List.copyOf(kept.values());
    }
}
