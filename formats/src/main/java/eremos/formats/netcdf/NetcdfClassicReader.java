package eremos.formats.netcdf;

import eremos.formats.netcdf.NetcdfVariable.Attribute;
import eremos.formats.netcdf.NetcdfVariable.Storage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Reads NetCDF 3, in its classic, 64-bit offset and 64-bit data forms, by the grammar in the NetCDF users' guide. */
final class NetcdfClassicReader implements NetcdfFile {
    private static final int CHAR = 2;
    private static final int LONGEST_LIST = 1 << 24;
    private static final Storage BYTE = new Storage(1, false, true);

    /** The sizes of types 1 to 11: byte, char, short, int, float, double, ubyte, ushort, uint, int64 and uint64. */
    private static final int[] TYPE_BYTES = {1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};

    private final PagedFile pages;
    private final Map<String, NetcdfVariable> variables = new LinkedHashMap<>();
    private final List<String> dimensions = new ArrayList<>();
    private final List<Integer> lengths = new ArrayList<>();
    private final List<Long> recordParts = new ArrayList<>();
    private int version;
    private long position = 3;
    private long recordBytes;

    NetcdfClassicReader(Path path) throws IOException {
        pages = new PagedFile(path);
        try {
            readHeader();
        } catch (IOException | RuntimeException e) {
            pages.close();
            throw e;
        }
    }

    private void readHeader() throws IOException {
        version = (int) next(BYTE);
        int records = count();
        for (int i = listLength(); i > 0; i--) {
            dimensions.add(text());
            lengths.add(count());
        }
        attributes();
        for (int i = listLength(); i > 0; i--) {
            variable(records);
        }
        // A lone record variable is not padded.
        recordParts.forEach(bytes -> recordBytes += recordParts.size() == 1 ? bytes : padded(bytes));
        if ((double) records * recordBytes > pages.size()) {
            throw new IOException("it ends too soon");
        }
    }

    private void variable(int records) throws IOException {
        String name = text();
        int[] ids = new int[itemsOf(Integer.BYTES)];
        for (int axis = 0; axis < ids.length; axis++) {
            ids[axis] = count();
        }
        Map<String, Attribute> attributes = attributes();
        int code = (int) unsigned(4);
        Storage type = type(code);
        unsigned(version == 5 ? 8 : 4);
        long begin = unsigned(version == 1 ? 4 : 8);
        int[] shape = Arrays.stream(ids).map(lengths::get).toArray();
        int first = shape.length > 0 && shape[0] == 0 ? 1 : 0;
        long bytes = Arrays.stream(shape).skip(first).asLongStream().reduce(type.bytes(), (a, b) -> a * b);
        if (first == 1) {
            shape[0] = records;
            recordParts.add(bytes);
        } else if (begin + bytes > pages.size()) {
            throw new IOException("it ends too soon");
        }
        if (code != CHAR) {
            List<String> names = Arrays.stream(ids).mapToObj(dimensions::get).toList();
            ToDoubleFunction<int[]> stored = index -> {
                long record = first == 1 ? index[0] * recordBytes : 0;
                long within = NetcdfVariable.offset(index, shape, first) * type.bytes();
                return pages.read(begin + record + within, type, ByteOrder.BIG_ENDIAN);
            };
            variables.put(name, new NetcdfVariable(name, names, shape, new int[0], type, attributes, stored));
        }
    }

    private Map<String, Attribute> attributes() throws IOException {
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        for (int i = listLength(); i > 0; i--) {
            String name = text();
            int code = (int) unsigned(4);
            Storage type = type(code);
            attributes.put(
                    name, code == CHAR ? Attribute.of(text()) : new Attribute("", numbers(type), type.floating()));
        }
        return attributes;
    }

    private static Storage type(int code) throws IOException {
        if (code < 1 || code > TYPE_BYTES.length) {
            throw new IOException("its header is damaged");
        }
        return new Storage(TYPE_BYTES[code - 1], code == 5 || code == 6, code <= 6 || code == 10);
    }

    private double next(Storage type) {
        position += type.bytes();
        return pages.read(position - type.bytes(), type, ByteOrder.BIG_ENDIAN);
    }

    private long unsigned(int bytes) {
        return (long) next(new Storage(bytes, false, false));
    }

    private int count() throws IOException {
        long count = unsigned(version == 5 ? 8 : 4);
        if (count > LONGEST_LIST) {
            throw new IOException("its header is damaged, or was never finished");
        }
        return (int) count;
    }

    /** The length of an array, which is accepted only if the rest of the file can hold it. */
    private int itemsOf(int bytes) throws IOException {
        int count = count();
        if ((long) count * bytes > pages.size() - position) {
            throw new IOException("it ends too soon");
        }
        return count;
    }

    private int listLength() throws IOException {
        unsigned(4);
        return count();
    }

    private double[] numbers(Storage type) throws IOException {
        double[] numbers = new double[itemsOf(type.bytes())];
        Arrays.setAll(numbers, i -> next(type));
        position = padded(position);
        return numbers;
    }

    private String text() throws IOException {
        double[] numbers = numbers(BYTE);
        byte[] bytes = new byte[numbers.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) numbers[i];
        }
        return new String(bytes, StandardCharsets.UTF_8).replace("\0", "");
    }

    private static long padded(long bytes) {
        return (bytes + 3) / 4 * 4;
    }

    @Override
    public Map<String, NetcdfVariable> variables() {
        return variables;
    }

    @Override
    public void close() throws IOException {
        pages.close();
    }
}
