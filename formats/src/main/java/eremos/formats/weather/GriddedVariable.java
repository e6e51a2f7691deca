package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.NameSuggestions;
import eremos.formats.file.Origin;
import eremos.formats.netcdf.NetcdfFile;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.netcdf.TimeBounds.Step;
import eremos.formats.table.ReadingNotes;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The values of one quantity in a NetCDF file, at the grid cells or stations that are wanted (its gauges).
 *
 * @param values by gauge and time, unpacked, with NaN for gaps
 * @param gaugeOfCell an entry for each cell, or one for all
 */
record GriddedVariable(
        Origin origin, NetcdfVariable variable, NetcdfTimeAxis time, double[][] values, int[] gaugeOfCell) {
    private static final long MOST_VALUES = 50_000_000;

    Origin place(int index) {
        return origin.part("time " + (time.steps().get(index).source() + 1));
    }

    static GriddedVariable read(
            InputFile file, ClimateVariable quantity, ReadOptions options, GridFootprint land, ReadingNotes remarks) {
        try (NetcdfFile netcdf = NetcdfFile.open(file)) {
            Origin origin = Origin.of(file);
            Map<String, NetcdfVariable> all = netcdf.variables();
            NetcdfVariable data = choose(origin, all, quantity, options);
            remarks.note("Format", "NetCDF, variable '" + data.name() + "'");
            NetcdfTimeAxis time = NetcdfTimeAxis.of(origin, data, all, remarks);
            if (!data.timeMethod().matches("|sum|mean|point")) {
                remarks.warn("'" + data.name() + "' holds the " + data.timeMethod() + " of each period, by its"
                        + " cell_methods, and not its total or mean. Check that this is the variable you want.");
            }
            NearestGauges gauges = new NearestGauges(origin, data, time.axis(), all, options, land, remarks);
            if ((long) gauges.indices.size() * time.steps().size() > MOST_VALUES) {
                throw origin.error(
                        "has over 50,000,000 values on the landscape, the limit. Use fewer years, or months.");
            }
            double[][] values = values(data, time.axis(), gauges.indices);
            for (int gauge = 0; gauge < values.length; gauge++) {
                values[gauge] = Step.valuesOf(time.steps(), values[gauge]);
                if (Arrays.stream(values[gauge]).allMatch(Double::isNaN)) {
                    throw origin.error(
                            gauges.names.get(gauge) + " has no data at any time, as over the sea. Choose another place,"
                                    + " or put the land there outside the landscape.");
                }
            }
            return new GriddedVariable(origin, data, time, values, gauges.ofCell);
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // jHDF reports a damaged file with whatever exception it runs into.
            throw new InputException(
                    file,
                    "cannot be read as NetCDF (" + e.getMessage() + "). If it was cut short, download it again; if"
                            + " it uses a rare compression, copy it with 'nccopy -F none'.");
        }
    }

    private static NetcdfVariable choose(
            Origin origin, Map<String, NetcdfVariable> all, ClimateVariable quantity, ReadOptions options) {
        Map<String, NetcdfVariable> series = new LinkedHashMap<>(all);
        Set<String> times = new HashSet<>();
        for (NetcdfVariable variable : all.values()) {
            series.remove(variable.text("bounds"));
            series.remove(variable.text("climatology"));
            times.addAll(NetcdfTimeAxis.isTime(variable) ? variable.dimensions() : List.of());
        }
        series.values().removeIf(v -> NetcdfTimeAxis.isTime(v) || v.dimensions().contains(v.name()));
        series.values().removeIf(v -> !times.isEmpty() && Collections.disjoint(v.dimensions(), times));
        List<String> names = List.copyOf(series.keySet());
        String given = options.column();
        if (given != null) {
            String name = names.stream()
                    .filter(given::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> origin.error(
                            "has no variable '" + given + "' through time. " + NameSuggestions.suggest(given, names)));
            return Objects.requireNonNull(series.get(names.contains(given) ? given : name));
        }
        List<String> fitting = names.stream().filter(quantity::isNamed).toList();
        if (fitting.isEmpty()) {
            fitting = series.values().stream()
                    .filter(v -> quantity.isStandard(v.text("standard_name")) || quantity.isNamed(v.text("long_name")))
                    .map(NetcdfVariable::name)
                    .toList();
        }
        if (fitting.size() == 1) {
            return Objects.requireNonNull(series.get(fitting.get(0)));
        }
        if (names.isEmpty()) {
            throw origin.error("has no variable that runs through time. Check the file.");
        }
        throw origin.error("has " + (fitting.isEmpty() ? "no variable that is" : "several variables that are")
                + " named as " + quantity.noun() + options.chooseColumn(fitting.isEmpty() ? names : fitting));
    }

    /** Goes through the file in the order in which it is stored, so that no chunk is decompressed twice. */
    private static double[][] values(NetcdfVariable data, int timeAxis, List<int[]> indices) {
        int count = data.shape()[timeAxis];
        int stride = Math.max(1, data.chunk().length > 0 ? data.chunk()[timeAxis] : timeAxis == 0 ? 1 : count);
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
