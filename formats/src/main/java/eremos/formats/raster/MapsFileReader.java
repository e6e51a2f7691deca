package eremos.formats.raster;

import eremos.common.input.InputFile;
import eremos.formats.netcdf.NetcdfFile;
import eremos.formats.netcdf.NetcdfVariable;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the maps in a NetCDF file that Eremos wrote, which has a record for each time. Any other file causes an {@link
 * IOException}.
 */
public final class MapsFileReader implements Closeable {
    private static final String TIME = "time";

    private final NetcdfFile file;
    private final Map<String, NetcdfVariable> variables;

    public MapsFileReader(Path path) throws IOException {
        InputFile source = InputFile.file(path);
        if (!NetcdfFile.isOne(source)) {
            throw new IOException("not NetCDF");
        }
        try {
            file = NetcdfFile.open(source);
            variables = file.variables();
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    private static boolean hasRecords(NetcdfVariable variable) {
        return variable.dimensions().indexOf(TIME) == 0;
    }

    public int records() {
        Stream<NetcdfVariable> timed = variables.values().stream().filter(MapsFileReader::hasRecords);
        return timed.findFirst().map(variable -> variable.shape()[0]).orElse(0);
    }

    public boolean has(String name) {
        return variables.containsKey(name);
    }

    /** The lengths of a variable's dimensions, with 0 for that of the records. */
    public List<Integer> shape(String name) throws IOException {
        return shapeOf(variable(name));
    }

    private static List<Integer> shapeOf(NetcdfVariable variable) {
        return IntStream.range(0, variable.shape().length)
                .mapToObj(axis -> axis == 0 && hasRecords(variable) ? 0 : variable.shape()[axis])
                .toList();
    }

    public String units(String name) throws IOException {
        return variable(name).text("units");
    }

    /** The variables of one shape. */
    public List<String> namesOf(List<Integer> shape) {
        return variables.values().stream()
                .filter(variable -> shapeOf(variable).equals(shape))
                .map(NetcdfVariable::name)
                .toList();
    }

    private NetcdfVariable variable(String name) throws IOException {
        NetcdfVariable variable = variables.get(name);
        if (variable == null) {
            throw new IOException("no variable " + name);
        }
        return variable;
    }

    /** The first values of one record, or of a variable that has none. A fill value is NaN. */
    public double[] values(String name, int record, long count) throws IOException {
        NetcdfVariable variable = variable(name);
        boolean timed = hasRecords(variable);
        double held = variable.countFrom(timed ? 1 : 0);
        if (count < 1 || count > held || record < 0 || record >= (timed ? variable.shape()[0] : 1)) {
            throw new IOException(name + " has too few values");
        }
        DoubleUnaryOperator unpack = variable.unpacker();
        try {
            double[] values = new double[Math.toIntExact(count)];
            Arrays.setAll(values, flat -> {
                int[] index = variable.index(flat);
                if (timed) {
                    index[0] = record;
                }
                return unpack.applyAsDouble(variable.stored().applyAsDouble(index));
            });
            return values;
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
