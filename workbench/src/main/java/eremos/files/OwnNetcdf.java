package eremos.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the NetCDF files that Eremos writes: the classic or 64-bit offset format, in doubles. Whatever else it meets
 * is an {@link IOException}.
 */
public final class OwnNetcdf implements Closeable {
    private static final int MAGIC = 0x43444600;
    private static final int TEXT = 2;
    private static final int DOUBLE = 6;
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 4, 8};
    private static final int LONGEST_NAME = 1024;

    private record Variable(List<Integer> shape, String units, int type, long begin) {}

    private final RandomAccessFile file;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private int records;
    private long recordBytes;

    public OwnNetcdf(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
        try {
            readHeader();
        } catch (IOException | IndexOutOfBoundsException e) {
            file.close();
            throw new IOException(e);
        }
    }

    private void readHeader() throws IOException {
        int version = file.readInt() - MAGIC;
        if (version != 1 && version != 2) {
            throw foreign();
        }
        records = file.readInt();
        List<Integer> lengths = new ArrayList<>();
        for (int left = listLength(); left > 0; left--) {
            name();
            lengths.add(file.readInt());
        }
        units();
        for (int left = listLength(); left > 0; left--) {
            String name = name();
            List<Integer> shape = new ArrayList<>();
            for (int rank = file.readInt(); rank > 0; rank--) {
                shape.add(lengths.get(file.readInt()));
            }
            String units = units();
            int type = file.readInt();
            long bytes = Integer.toUnsignedLong(file.readInt());
            recordBytes += !shape.isEmpty() && shape.get(0) == 0 ? bytes : 0;
            variables.put(name, new Variable(shape, units, type, version == 1 ? file.readInt() : file.readLong()));
        }
    }

    public int records() {
        return records;
    }

    public boolean has(String name) {
        return variables.containsKey(name);
    }

    /** The lengths of a variable's dimensions, with 0 for that of the records. */
    public List<Integer> shape(String name) throws IOException {
        return variable(name).shape();
    }

    public String units(String name) throws IOException {
        return variable(name).units();
    }

    /** The variables of one shape. */
    public List<String> namesOf(List<Integer> shape) {
        return variables.entrySet().stream()
                .filter(entry -> entry.getValue().shape().equals(shape))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static IOException foreign() {
        return new IOException("not a whole NetCDF file of doubles");
    }

    private int listLength() throws IOException {
        file.readInt();
        return file.readInt();
    }

    private String name() throws IOException {
        int length = file.readInt();
        if (length < 0 || length > LONGEST_NAME) {
            throw foreign();
        }
        byte[] bytes = new byte[length + Math.floorMod(-length, 4)];
        file.readFully(bytes);
        return new String(bytes, 0, length, StandardCharsets.UTF_8);
    }

    /** Reads through a list of attributes, and returns the one named units. */
    private String units() throws IOException {
        String units = "";
        for (int left = listLength(); left > 0; left--) {
            String name = name();
            int type = file.readInt();
            if (name.equals("units") && type == TEXT) {
                units = name();
            } else {
                long bytes = TYPE_BYTES[type] * Integer.toUnsignedLong(file.readInt());
                file.seek(file.getFilePointer() + (bytes + 3) / 4 * 4);
            }
        }
        return units;
    }

    private Variable variable(String name) throws IOException {
        Variable variable = variables.get(name);
        if (variable == null || variable.type() != DOUBLE) {
            throw foreign();
        }
        return variable;
    }

    public double[] values(String name, int record, long count) throws IOException {
        long begin = variable(name).begin() + record * recordBytes;
        if (count < 1 || count * Double.BYTES > Math.min(Integer.MAX_VALUE, file.length() - begin)) {
            throw foreign();
        }
        byte[] bytes = new byte[(int) count * Double.BYTES];
        file.seek(begin);
        file.readFully(bytes);
        double[] values = new double[(int) count];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
        return values;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
