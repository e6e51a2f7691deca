package eremos.common.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Serialises values as big-endian bytes, for a {@link StateReader}. Arrays and text are preceded by their length. */
public final class StateWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    public StateWriter flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public StateWriter integer(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public StateWriter count(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public StateWriter number(double value) {
        room(Double.BYTES).putLong(Double.doubleToLongBits(value));
        return this;
    }

    public StateWriter numbers(double[] values) {
        integer(values.length).room((long) Double.BYTES * values.length);
        for (double value : values) {
            buffer.putLong(Double.doubleToLongBits(value));
        }
        return this;
    }

    public StateWriter bytes(byte[] values) {
        integer(values.length).room(values.length).put(values);
        return this;
    }

    public StateWriter text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    /** Makes room for this many more bytes at once, so that a large state is not copied as it grows. */
    StateWriter reserve(long bytes) {
        room(bytes);
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer room(long bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.toIntExact(buffer.position() + Math.max(bytes + 256, buffer.position() / 2));
            buffer = ByteBuffer.allocate(capacity).put(buffer.flip());
        }
        return buffer;
    }
}
