package eremos.formats.netcdf;

import eremos.common.text.Numbers;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A variable of a NetCDF file: its shape, its attributes, and a way to read and unpack its numbers.
 *
 * @param chunk the shape of the pieces in which it is compressed; empty if it is stored in one piece
 * @param stored the value at an index, before it is unpacked
 */
public record NetcdfVariable(
        String name,
        List<String> dimensions,
        int[] shape,
        int[] chunk,
        Storage type,
        Map<String, Attribute> attributes,
        ToDoubleFunction<int[]> stored) {
    private static final int MOST_COORDINATES = 30_000_000;
    private static final Pattern TIME_METHOD = Pattern.compile("(?is).*(?:time|\\bt): *(?:\\w+: *)*(\\w+).*");

    /** The type in which numbers are stored. */
    record Storage(int bytes, boolean floating, boolean signed) {
        double read(ByteBuffer buffer, int at) {
            if (floating) {
                return bytes == 4 ? buffer.getFloat(at) : buffer.getDouble(at);
            }
            long value = switch (bytes) {
                case 1 -> buffer.get(at);
                case 2 -> buffer.getShort(at);
                case 4 -> buffer.getInt(at);
                default -> buffer.getLong(at);
            };
            return signed || value >= 0 ? (double) value : (double) value + range();
        }

        double range() {
            return Math.scalb(1.0, 8 * bytes);
        }

        /** What the NetCDF library leaves where nothing was written. */
        double defaultFill() {
            return floating ? 9.969209968386869e36 : bytes == 1 ? Double.NaN : signed ? 1 - range() / 2 : range() - 1;
        }
    }

    /** The value of an attribute, which is text or numbers. */
    record Attribute(String text, double[] numbers, boolean floating) {
        static final Attribute NONE = of("");

        static Attribute of(String text) {
            double number = Numbers.parse(text.strip().replaceFirst("f$", "").replace(',', '.'));
            return new Attribute(text.strip(), Double.isNaN(number) ? new double[0] : new double[] {number}, true);
        }

        double number(int index, double otherwise) {
            return index < numbers.length ? numbers[index] : otherwise;
        }
    }

    private Attribute attribute(String key) {
        return attributes.getOrDefault(key, Attribute.NONE);
    }

    /** Empty if there is none. */
    public String text(String key) {
        return attribute(key).text();
    }

    public double number(String key, double otherwise) {
        return attribute(key).number(0, otherwise);
    }

    /** The last of its {@code cell_methods} that was applied along time, such as "sum"; empty if there is none. */
    public String timeMethod() {
        Matcher method = TIME_METHOD.matcher(text("cell_methods").replaceAll("\\(.*?\\)", ""));
        return method.matches() ? method.group(1).toLowerCase(Locale.ROOT) : "";
    }

    /** Turns a stored value into a real one, or NaN, as sections 2.5.1 and 8.1 of the CF conventions say. */
    public DoubleUnaryOperator unpacker() {
        double scale = attribute("scale_factor").number(0, 1);
        double offset = attribute("add_offset").number(0, 0);
        double wrap = text("_Unsigned").equalsIgnoreCase("true") && !type.floating() ? type.range() : 0;
        double[] missing = attribute("missing_value").numbers();
        double[] codes = Arrays.copyOf(missing, missing.length + 1);
        codes[codes.length - 1] = attribute("_FillValue").number(0, type.defaultFill());
        Attribute range = attribute("valid_range");
        double low = range.number(0, attribute("valid_min").number(0, Double.NEGATIVE_INFINITY));
        double top = range.number(1, attribute("valid_max").number(0, Double.POSITIVE_INFINITY));
        double high = top < low ? top + wrap : top;
        // Against the conventions, some packed files give their range in real values.
        Stream<String> limits =
                Stream.of("valid_range", "valid_min", "valid_max").filter(attributes::containsKey);
        boolean realRange = !type.floating() && limits.map(this::attribute).anyMatch(Attribute::floating);
        return stored -> {
            for (double code : codes) {
                if (stored == code || (type.floating() && (float) stored == (float) code)) {
                    return Double.NaN;
                }
            }
            double packed = stored < 0 ? stored + wrap : stored;
            double value = packed * scale + offset;
            double slack = realRange ? Math.abs(scale) : 0;
            double tested = realRange ? value : packed;
            return tested < low - slack || tested > high + slack || !Double.isFinite(value) ? Double.NaN : value;
        };
    }

    /** The product of the lengths from one axis on, as a double so that it cannot overflow. */
    public double countFrom(int axis) {
        return Arrays.stream(shape).skip(axis).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** All its values, with the last dimension changing fastest. */
    public double[] values() {
        double count = countFrom(0);
        if (count > MOST_COORDINATES) {
            throw new IllegalArgumentException("'" + name + "' has over 30,000,000 values");
        }
        DoubleUnaryOperator unpack = unpacker();
        double[] values = new double[(int) count];
        Arrays.setAll(values, flat -> unpack.applyAsDouble(stored.applyAsDouble(index(flat))));
        return values;
    }

    /** The index of one of {@link #values()}. */
    public int[] index(int flat) {
        int[] index = new int[shape.length];
        int rest = flat;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            index[axis] = rest % shape[axis];
            rest /= shape[axis];
        }
        return index;
    }

    /** How many values come before an index, counting only the axes from {@code first} on. */
    static long offset(int[] index, int[] shape, int first) {
        long offset = 0;
        for (int axis = first; axis < shape.length; axis++) {
            offset = offset * shape[axis] + index[axis];
        }
        return offset;
    }
}
