package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.NameSuggestions;
import eremos.formats.netcdf.NetcdfFile;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.table.ReadingNotes;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One quantity out of a NetCDF file, at the places that are wanted.
 *
 * @param values by gauge and time, unpacked, with NaN for gaps
 * @param gaugeOfCell an entry for each cell, or one for all
 */
public record GriddedVariable(NetcdfVariable variable, NetcdfTimeAxis time, double[][] values, int[] gaugeOfCell) {
    private static final long MOST_VALUES = 50_000_000;

    public static GriddedVariable read(
            InputFile file, ClimateVariable quantity, ReadOptions options, GridFootprint land, ReadingNotes remarks) {
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            String origin = file.toString();
            Map<String, NetcdfVariable> all = netcdf.variables();
            NetcdfVariable data = choose(origin, all, quantity, options);
            remarks.note("Format", "NetCDF, variable '" + data.name() + "'");
            NetcdfTimeAxis time = NetcdfTimeAxis.of(origin, data, all);
            NearestGauges gauges = new NearestGauges(origin, data, time.axis(), all, options, land, remarks);
            if ((long) gauges.indices.size() * time.stamps().size() > MOST_VALUES) {
                throw new InputException(
                        origin, "has over 50,000,000 values on the landscape, the limit. Use fewer years, or months.");
            }
            double[][] values = values(data, time.axis(), gauges.indices);
            for (int gauge = 0; gauge < values.length; gauge++) {
                if (Arrays.stream(values[gauge]).allMatch(Double::isNaN)) {
                    throw new InputException(
                            origin,
                            gauges.names.get(gauge) + " has no data at any time, as over the sea. Choose another place,"
                                    + " or put the land there outside the landscape.");
                }
            }
            return new GriddedVariable(data, time, values, gauges.ofCell);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // jHDF reports a damaged file with whatever exception it runs into.
            throw NetcdfFile.damaged(file, e);
        }
    }

    private static NetcdfVariable choose(
            String origin, Map<String, NetcdfVariable> all, ClimateVariable quantity, ReadOptions options) {
        List<String> times = all.values().stream()
                .filter(NetcdfTimeAxis::isTime)
                .map(time -> time.dimensions().get(0))
                .toList();
        List<NetcdfVariable> series = all.values().stream()
                .filter(v -> !NetcdfTimeAxis.isTime(v) && !v.dimensions().contains(v.name()))
                .filter(v -> times.isEmpty() || v.dimensions().stream().anyMatch(times::contains))
                .filter(v -> all.values().stream()
                        .noneMatch(other -> other.text("bounds").equals(v.name())))
                .toList();
        List<String> names = series.stream().map(NetcdfVariable::name).toList();
        String given = options.column();
        if (given != null) {
            return series.stream()
                    .filter(v -> v.name().equals(given)
                            || (!names.contains(given) && v.name().equalsIgnoreCase(given)))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            origin,
                            "has no variable '" + given + "' through time. " + NameSuggestions.suggest(given, names)));
        }
        List<NetcdfVariable> fitting =
                series.stream().filter(v -> quantity.isNamed(v.name())).toList();
        if (fitting.isEmpty()) {
            fitting = series.stream()
                    .filter(v -> quantity.isStandard(v.text("standard_name")) || quantity.isNamed(v.text("long_name")))
                    .toList();
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        List<String> choices = fitting.isEmpty()
                ? names
                : fitting.stream().map(NetcdfVariable::name).toList();
        throw new InputException(
                origin,
                choices.isEmpty()
                        ? "has no variable that runs through time. Check the file."
                        : "has " + (fitting.isEmpty() ? "no variable that is" : "several variables that are")
                                + " named as " + quantity.noun() + ". Choose among " + ReadingNotes.some(choices)
                                + ", as with " + options.how("column", choices.get(0)) + ".");
    }

    /** Goes through the file a block at a time, so that none is unpacked twice. */
    private static double[][] values(NetcdfVariable data, int timeAxis, List<int[]> indices) {
        int count = data.shape()[timeAxis];
        int stride = Math.max(1, data.block()[timeAxis]);
        DoubleUnaryOperator unpack = data.unpacker();
        double[][] values = new double[indices.size()][count];
        List<Integer> asStored = IntStream.range(0, indices.size())
                .boxed()
                .sorted(Comparator.comparing(indices::get, Arrays::compare))
                .toList();
        for (int first = 0; first < count; first += stride) {
            for (int gauge : asStored) {
                int[] index = indices.get(gauge).clone();
                for (int time = first; time < Math.min(count, first + stride); time++) {
                    index[timeAxis] = time;
                    values[gauge][time] = unpack.applyAsDouble(data.stored().applyAsDouble(index));
                }
            }
        }
        return values;
    }
}
