package eremos.survey;

import eremos.files.Crs;
import eremos.files.Georeference;
import eremos.indicators.Indicators;
import eremos.indicators.Surface;
import eremos.input.InputException;
import eremos.input.Names;
import eremos.input.Numbers;
import eremos.output.Layer;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one map from the maps.nc of a run: NetCDF's classic or 64-bit offset format, in doubles. */
final class RunMaps {
    private static final int MAGIC = 0x43444600;
    private static final int TEXT = 2;
    private static final int DOUBLE = 6;
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 4, 8};
    private static final int LONGEST_NAME = 1024;

    private record Variable(List<Integer> shape, String units, int type, long begin) {}

    private final Path path;
    private final RandomAccessFile file;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final int records;
    private long recordBytes;

    private RunMaps(Path path, RandomAccessFile file) throws IOException {
        this.path = path;
        this.file = file;
        int version = file.readInt() - MAGIC;
        if (version != 1 && version != 2) {
            throw foreign(path);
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

    /** The biomass unless a field is named, and the last map unless a time is given. */
    static Survey read(Path path, @Nullable String field, @Nullable Double time) {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            return new RunMaps(path, file).survey(field == null ? Layer.BIOMASS : field, time);
        } catch (IOException | IndexOutOfBoundsException e) {
            throw foreign(path);
        }
    }

    private static InputException foreign(Path path) {
        return new InputException(
                path, "is not a whole maps.nc from a run. Give a run's folder, or export the map as a GeoTIFF.");
    }

    private int listLength() throws IOException {
        file.readInt();
        return file.readInt();
    }

    private String name() throws IOException {
        int length = file.readInt();
        if (length < 0 || length > LONGEST_NAME) {
            throw foreign(path);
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

    private Variable variable(String name) {
        Variable variable = variables.get(name);
        if (variable == null || variable.type() != DOUBLE) {
            throw foreign(path);
        }
        return variable;
    }

    private double[] values(String name, int record, long count) throws IOException {
        long begin = variable(name).begin() + record * recordBytes;
        if (count < 1 || count * Double.BYTES > Math.min(Integer.MAX_VALUE, file.length() - begin)) {
            throw foreign(path);
        }
        byte[] bytes = new byte[(int) count * Double.BYTES];
        file.seek(begin);
        file.readFully(bytes);
        double[] values = new double[(int) count];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
        return values;
    }

    private double time(int record) throws IOException {
        return values("time", record, 1)[0];
    }

    private int nearest(double time) throws IOException {
        if (!(time >= time(0) - 1e-6 && time <= time(records - 1) + 1e-6)) {
            throw new InputException(
                    "--time " + Numbers.rounded(time, 8),
                    "the run's maps go from " + Numbers.rounded(time(0), 8) + " to "
                            + Numbers.rounded(time(records - 1), 8) + ". Choose a time between them.");
        }
        int best = 0;
        for (int record = 1; record < records; record++) {
            best = Math.abs(time(record) - time) < Math.abs(time(best) - time) ? record : best;
        }
        return best;
    }

    /** The spacing along an axis, or NaN if it has one cell. */
    private double spacing(String axis, int cells) throws IOException {
        double[] centres = values(axis, 0, cells);
        return Math.abs(centres[cells - 1] - centres[0]) / (cells - 1);
    }

    private Survey survey(String field, @Nullable Double time) throws IOException {
        List<Integer> shape = variable(Layer.BIOMASS).shape();
        List<String> maps = variables.entrySet().stream()
                .filter(entry -> entry.getValue().shape().equals(shape))
                .map(Map.Entry::getKey)
                .toList();
        if (!maps.contains(field)) {
            throw new InputException("--field " + field, "the run has no such map. " + Names.suggest(field, maps));
        }
        if (records < 1) {
            throw new InputException(path, "holds no map yet. Let the run get past its spin-up.");
        }
        int record = time == null ? records - 1 : nearest(time);
        int rows = shape.get(1);
        int columns = shape.get(2);
        Georeference place = place(columns, rows);
        return new Survey(
                Surface.inCells(columns, rows, values(field, record, (long) rows * columns))
                        .withCells(place.cellWidthM(rows), place.cellHeightM(rows)),
                true,
                field.equals(Layer.BIOMASS) ? Indicators.BARE_T_KM2 : 0,
                false,
                "a run's " + field + " at time " + Numbers.rounded(time(record), 8));
    }

    /** The axes are in degrees, in metres, or in a multiple of metres such as "0.3048 m". */
    private Georeference place(int columns, int rows) throws IOException {
        double dx = columns > 1 ? spacing("x", columns) : spacing("y", rows);
        double dy = rows > 1 ? spacing("y", rows) : dx;
        String units = variable("x").units();
        boolean degrees = units.startsWith("degrees");
        double metres = degrees || units.equals("m") ? 1 : Numbers.parse(units.replace(" m", ""));
        if (Double.isNaN(metres)) {
            throw foreign(path);
        }
        return new Georeference(
                0,
                values("y", 0, 1)[0] + dy / 2,
                dx,
                dy,
                degrees ? Georeference.Unit.DEGREES : Georeference.Unit.LENGTH,
                metres,
                Crs.NONE);
    }
}
