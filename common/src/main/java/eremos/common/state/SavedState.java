package eremos.common.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/**
 * The contents of a checkpoint, as entries that are found by their names. A later release can therefore add an entry, and
 * ask with {@link #has} whether an older file holds it. The names are part of the file format: never change one.
 */
public final class SavedState {
    private final Map<String, byte[]> entries;
    private final String prefix;

    public SavedState() {
        this(new LinkedHashMap<>(), "");
    }

    private SavedState(Map<String, byte[]> entries, String prefix) {
        this.entries = entries;
        this.prefix = prefix;
    }

    /** Reads what {@link #toBytes} wrote. */
    public static SavedState read(BinaryReader in) {
        SavedState state = new SavedState();
        while (in.hasMore()) {
            state.put(in.text(), in.bytes());
        }
        return state;
    }

    /** Serialises all entries, after a version number. */
    public byte[] toBytes(int version) {
        long size = entries.values().stream().mapToLong(value -> value.length).sum();
        BinaryWriter out =
                new BinaryWriter().reserve(size + 64L * entries.size()).integer(version);
        entries.forEach((name, value) -> out.text(name).bytes(value));
        return out.toBytes();
    }

    /** A view of the entries whose names begin with this one and a slash. */
    public SavedState group(String name) {
        return new SavedState(entries, prefix + name + "/");
    }

    public boolean has(String name) {
        return entries.containsKey(prefix + name);
    }

    public SavedState put(String name, byte[] value) {
        entries.put(prefix + name, value);
        return this;
    }

    public SavedState put(String name, String text) {
        return put(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public SavedState putNumbers(String name, double... values) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
        for (double value : values) {
            // All NaNs get the same bits, so that equal states give equal files.
            buffer.putLong(Double.doubleToLongBits(value));
        }
        return put(name, buffer.array());
    }

    public SavedState putCounts(String name, long... values) {
        ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * values.length);
        buffer.asLongBuffer().put(values);
        return put(name, buffer.array());
    }

    /** Saves one number for each of some items. */
    public <T> SavedState putNumbers(String name, List<T> items, ToDoubleFunction<T> value) {
        return putNumbers(name, items.stream().mapToDouble(value).toArray());
    }

    public <T> SavedState putCounts(String name, List<T> items, ToLongFunction<T> value) {
        return putCounts(name, items.stream().mapToLong(value).toArray());
    }

    public byte[] bytes(String name) {
        byte[] value = entries.get(prefix + name);
        if (value == null) {
            throw new StateMismatch("it holds nothing for " + prefix + name);
        }
        return value;
    }

    public String text(String name) {
        return new String(bytes(name), StandardCharsets.UTF_8);
    }

    public double number(String name) {
        return fill(name, new double[1])[0];
    }

    public long count(String name) {
        return fill(name, new long[1])[0];
    }

    public double[] numbers(String name) {
        return fill(name, new double[bytes(name).length / Double.BYTES]);
    }

    public long[] counts(String name) {
        return fill(name, new long[bytes(name).length / Long.BYTES]);
    }

    /** Fills and returns an array, which must have the length that was saved. */
    public double[] fill(String name, double[] values) {
        holding(name, values.length).asDoubleBuffer().get(values);
        return values;
    }

    public long[] fill(String name, long[] values) {
        holding(name, values.length).asLongBuffer().get(values);
        return values;
    }

    /** Refuses a state whose description of itself differs from that of the run which is to take it. */
    public void expect(String name, String description) {
        if (!text(name).equals(description)) {
            throw new StateMismatch("it has " + text(name) + ", but the scenario has " + description);
        }
    }

    private ByteBuffer holding(String name, int length) {
        int saved = bytes(name).length / Long.BYTES;
        if (saved != length) {
            throw new StateMismatch("it has " + saved + " values where the scenario needs " + length);
        }
        return ByteBuffer.wrap(bytes(name));
    }
}
