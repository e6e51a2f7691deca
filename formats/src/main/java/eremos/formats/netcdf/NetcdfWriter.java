package eremos.formats.netcdf;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes doubles in NetCDF's 64-bit offset format, a record at a time. The count of records is raised only after a
 * record is whole, so the file is valid whenever the run stops.
 */
public final class NetcdfWriter implements Closeable {
    private static final int MAGIC = 0x43444602;
    private static final int DIMENSIONS = 10;
    private static final int VARIABLES = 11;
    private static final int ATTRIBUTES = 12;
    private static final int CHAR = 2;
    private static final int DOUBLE = 6;
    private static final int CHUNK_VALUES = 8192;

    /** A dimension; the one whose length is 0 counts the records. */
    public record Dimension(String name, int length) {}

    /** A variable, whose attributes are text, doubles or lists of doubles. One without the record dimension has its values here. */
    public record Variable(String name, List<Dimension> dimensions, Map<String, Object> attributes, double[] values) {
        boolean perRecord() {
            return !dimensions.isEmpty() && dimensions.get(0).length() == 0;
        }

        long bytes() {
            return dimensions.stream().mapToLong(d -> Math.max(1, d.length())).reduce(Double.BYTES, (a, b) -> a * b);
        }
    }

    private final RandomAccessFile file;

    private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK_VALUES * Double.BYTES);
    private int records;

    public NetcdfWriter(Path path, List<Dimension> dimensions, Map<String, Object> attributes, List<Variable> declared)
            throws IOException {
        List<Variable> variables = new ArrayList<>(declared);
        variables.sort(Comparator.comparing(Variable::perRecord));
        int dataStart = header(dimensions, attributes, variables, 0).length;
        file = new RandomAccessFile(path.toFile(), "rw");
        file.setLength(0);
        file.write(header(dimensions, attributes, variables, dataStart));
        for (Variable variable : variables) {
            write(variable.values());
        }
    }

    /** Reopens a file that has this many records, to append more. */
    public NetcdfWriter(Path path, int records) throws IOException {

        this.records = records;
        file = new RandomAccessFile(path.toFile(), "rw");
        writeCount();
    }

    public int records() {
        return records;
    }

    /** Adds a record: the values of each variable that has the record dimension, in the order declared. */
    public void append(List<double[]> values) throws IOException {
        file.seek(file.length());
        for (double[] variable : values) {
            write(variable);
        }
        records++;
        writeCount();
    }

    private void writeCount() throws IOException {
        file.seek(Integer.BYTES);
        file.write(ByteBuffer.allocate(Integer.BYTES).putInt(records).array());
    }

    private void write(double[] values) throws IOException {
        for (int from = 0; from < values.length; from += CHUNK_VALUES) {
            int count = Math.min(CHUNK_VALUES, values.length - from);
            chunk.asDoubleBuffer().put(values, from, count);
            file.write(chunk.array(), 0, count * Double.BYTES);
        }
    }

    private static byte[] header(
            List<Dimension> dimensions, Map<String, Object> attributes, List<Variable> variables, long dataStart)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(MAGIC);
        out.writeInt(0);
        out.writeInt(DIMENSIONS);
        out.writeInt(dimensions.size());
        for (Dimension dimension : dimensions) {
            text(out, dimension.name());
            out.writeInt(dimension.length());
        }
        attributes(out, attributes);
        out.writeInt(VARIABLES);
        out.writeInt(variables.size());
        long offset = dataStart;
        for (Variable variable : variables) {
            text(out, variable.name());
            out.writeInt(variable.dimensions().size());
            for (Dimension dimension : variable.dimensions()) {
                out.writeInt(dimensions.indexOf(dimension));
            }
            attributes(out, variable.attributes());
            out.writeInt(DOUBLE);
            out.writeInt((int) variable.bytes());
            out.writeLong(offset);
            offset += variable.bytes();
        }
        return bytes.toByteArray();
    }

    private static void attributes(DataOutputStream out, Map<String, Object> attributes) throws IOException {
        out.writeInt(attributes.isEmpty() ? 0 : ATTRIBUTES);
        out.writeInt(attributes.size());
        for (Map.Entry<String, Object> attribute : new TreeMap<>(attributes).entrySet()) {
            text(out, attribute.getKey());
            if (attribute.getValue() instanceof Double number) {
                out.writeInt(DOUBLE);
                out.writeInt(1);
                out.writeDouble(number);
            } else if (attribute.getValue() instanceof List<?> numbers) {
                out.writeInt(DOUBLE);
                out.writeInt(numbers.size());
                for (Object number : numbers) {
                    out.writeDouble((Double) number);
                }
            } else {
                out.writeInt(CHAR);
                text(out, attribute.getValue().toString());
            }
        }
    }

    private static void text(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
        out.write(new byte[Math.floorMod(-bytes.length, Integer.BYTES)]);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
