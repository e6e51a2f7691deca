package eremos.formats.raster;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mil.nga.tiff.FieldTagType;
import org.apache.commons.compress.utils.IOUtils;

/** The tags of one image in a TIFF or a BigTIFF. A tag's values are read only when they are asked for. */
final class TiffDirectory {
    private static final int BIG_TIFF = 43;

    /** The bytes in one value of each field type, by the type's code. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    /** A field's values lie at {@code position} if they fit there, and otherwise their offset does. */
    private record Field(int type, long count, long position) {}

    final SeekableByteChannel file;
    final ByteOrder order;
    private final int offsetBytes;
    private final Map<Integer, Field> fields = new HashMap<>();

    private TiffDirectory(SeekableByteChannel file, ByteOrder order, int offsetBytes) {
        this.file = file;
        this.order = order;
        this.offsetBytes = offsetBytes;
    }

    /** The file's images, of which there is at least one. After the first come its overviews and masks. */
    static List<TiffDirectory> all(SeekableByteChannel file) throws IOException {
        ByteBuffer header = read(file, 0, 4);
        header.order(header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int offsetBytes = header.getShort(2) == BIG_TIFF ? 8 : 4;
        List<TiffDirectory> images = new ArrayList<>();
        Set<Long> seen = new HashSet<>(Set.of(0L));
        long next = unsigned(read(file, offsetBytes, offsetBytes).order(header.order()), offsetBytes);
        while (seen.add(next)) {
            TiffDirectory image = new TiffDirectory(file, header.order(), offsetBytes);
            next = image.readFields(next);
            images.add(image);
        }
        if (images.isEmpty()) {
            throw new IOException("it holds no image");
        }
        return images;
    }

    /** Returns the position of the next directory. */
    private long readFields(long start) throws IOException {
        int countBytes = offsetBytes == 8 ? 8 : 2;
        long count = unsigned(bytes(start, countBytes), countBytes);
        ByteBuffer entries = bytes(start + countBytes, Math.multiplyExact(count, 4 + 2 * offsetBytes) + offsetBytes);
        for (int i = 0; i < count; i++) {
            int tag = (int) unsigned(entries, 2);
            int type = (int) unsigned(entries, 2);
            long values = unsigned(entries, offsetBytes);
            fields.putIfAbsent(tag, new Field(type, values, start + countBytes + entries.position()));
            entries.position(entries.position() + offsetBytes);
        }
        return unsigned(entries, offsetBytes);
    }

    boolean has(FieldTagType tag) {
        return fields.containsKey(tag.getId());
    }

    /** A tag's first value, or a default if it is absent. */
    int whole(FieldTagType tag, int otherwise) throws IOException {
        double[] values = numbers(tag);
        return values.length == 0 ? otherwise : (int) values[0];
    }

    /** A tag's values, or none if it is absent. */
    double[] numbers(FieldTagType tag) throws IOException {
        Field field = fields.get(tag.getId());
        if (field == null) {
            return new double[0];
        }
        ByteBuffer bytes = values(field);
        double[] numbers = new double[(int) field.count];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = switch (field.type) {
                case 5 -> (double) unsigned(bytes, 4) / unsigned(bytes, 4);
                case 6 -> bytes.get();
                case 8 -> bytes.getShort();
                case 9 -> bytes.getInt();
                case 10 -> (double) bytes.getInt() / bytes.getInt();
                case 11 -> bytes.getFloat();
                case 12 -> bytes.getDouble();
                default -> (double) unsigned(bytes, TYPE_BYTES[field.type]);
            };
        }
        return numbers;
    }

    /** A tag's text, which is empty if the tag is absent. */
    String text(FieldTagType tag) throws IOException {
        Field field = fields.get(tag.getId());
        return field == null ? "" : new String(values(field).array(), StandardCharsets.UTF_8).replaceFirst("\0+$", "");
    }

    private ByteBuffer values(Field field) throws IOException {
        if (field.type >= TYPE_BYTES.length || TYPE_BYTES[field.type] == 0) {
            throw new IOException("a tag has the unknown type " + field.type);
        }
        long length = Math.multiplyExact(field.count, TYPE_BYTES[field.type]);
        boolean inline = length <= offsetBytes;
        return bytes(inline ? field.position : unsigned(bytes(field.position, offsetBytes), offsetBytes), length);
    }

    private ByteBuffer bytes(long position, long length) throws IOException {
        return read(file, position, length).order(order);
    }

    private static ByteBuffer read(SeekableByteChannel file, long position, long length) throws IOException {
        if (position < 0 || length < 0 || length > file.size() - position) {
            throw new EOFException();
        }
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(length));
        IOUtils.readFully(file.position(position), bytes);
        return bytes.flip();
    }

    /** The next whole number, of 1, 2, 4 or 8 bytes. */
    static long unsigned(ByteBuffer bytes, int length) {
        return switch (length) {
            case 1 -> Byte.toUnsignedLong(bytes.get());
            case 2 -> Short.toUnsignedLong(bytes.getShort());
            case 4 -> Integer.toUnsignedLong(bytes.getInt());
            default -> bytes.getLong();
        };
    }
}
