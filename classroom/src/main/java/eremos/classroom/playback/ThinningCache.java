package eremos.classroom.playback;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** A cache by frame, in bounded memory. When it is full, every second frame is dropped, but never the first. */
final class ThinningCache<T> {
    private static final int MOST_FRAMES = 512;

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

    /** Stores a value only if its frame is among those that thinning leaves. */
    void offer(int frame, Supplier<T> value) {
        if (isDue(frame) && !kept.containsKey(frame)) {
            keep(frame, value.get());
        }
    }

    /** Stores a value for any frame, until room is next needed. */
    void keep(int frame, T value) {
        long room = budgetBytes - size.applyAsLong(value);
        while (kept.size() > 1 && (kept.size() >= MOST_FRAMES || bytes() > room)) {
            if (!kept.keySet().removeIf(other -> !isDue(other))) {
                stride *= 2;
            }
        }
        kept.put(frame, value);
    }

    private boolean isDue(int frame) {
        return (frame - start) % stride == 0;
    }

    long bytes() {
        return kept.values().stream().mapToLong(size).sum();
    }

    Optional<Map.Entry<Integer, T>> latest(int frame) {
        return Optional.ofNullable(kept.floorEntry(frame));
    }

    void forgetAfter(int frame) {
        kept.tailMap(frame, false).clear();
        stride = kept.size() > 1 ? stride : 1;
    }

    List<T> all() {
        return List.copyOf(kept.values());
    }
}
