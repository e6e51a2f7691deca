package eremos.records;

import eremos.input.InputException;
import eremos.input.Numbers;
import eremos.input.Source;
import eremos.netcdf.Netcdf;
import eremos.netcdf.Variable;
import eremos.records.columns.Selection;
import eremos.records.files.Convention;
import eremos.records.files.Sheet;
import eremos.records.files.TableFile;
import eremos.records.grids.Field;
import eremos.records.query.Footprint;
import eremos.records.query.Options;
import eremos.records.query.Quantity;
import eremos.records.time.Calendar;
import eremos.records.time.Stamp;
import eremos.records.words.Cells;
import eremos.records.words.Remarks;
import eremos.records.words.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * A file of temperature or CO2 as it was understood.
 *
 * @param means in °C or ppm, for the years that have a value for themselves or for each of their months
 */
public record SeriesRecord(NavigableMap<Integer, Double> means, Remarks remarks) {
    /** The units that a user may give. */
    public static List<String> units(Quantity quantity) {
        return quantity == Quantity.CO2 ? List.of("ppm", "mol/mol") : List.of("C", "K", "F", "0.1C");
    }

    /** Values with their times, before any is trusted. */
    private record Raw(
            List<Stamp> stamps, double[] values, String label, List<Double> codes, IntFunction<String> place) {}

    static SeriesRecord read(Source file, Quantity quantity, Options options, String unit) {
        Remarks remarks;
        Raw raw;
        if (Netcdf.isOne(file)) {
            remarks = new Remarks();
            Field field = Field.read(file, quantity, options, Footprint.NONE, remarks);
            Variable variable = field.variable();
            String label = variable.name() + " " + variable.text("long_name") + " (" + variable.text("units") + ")";
            raw = new Raw(field.time().stamps(), field.values()[0], label, List.of(), i -> file + ", time " + (i + 1));
        } else {
            Sheet sheet = TableFile.read(file, options, table -> Selection.offers(table, quantity));
            remarks = sheet.remarks();
            raw = raw(sheet, Selection.of(sheet, quantity, options));
            if (unit.isEmpty()
                    && quantity == Quantity.TEMPERATURE
                    && Convention.isNoaa(sheet.table())
                    && Convention.haveAtMost(raw.values(), 1)) {
                throw new InputException(
                        file,
                        "has whole numbers, which NOAA uses both for Fahrenheit and for tenths of a degree Celsius. Say which with "
                                + options.how("unit", "0.1C") + " or 'unit: F'.");
            }
        }
        if (Vocabulary.mentionsAnomalies(raw.label()) && unit.isEmpty()) {
            throw new InputException(
                    file,
                    "seems to hold anomalies (departures from a mean). Add the mean to them; or if they are not, give"
                            + " their unit, as with "
                            + options.how("unit", units(quantity).get(0)) + ".");
        }
        NavigableMap<Integer, Double> means = means(raw.stamps(), converted(raw, quantity, options, unit));
        if (means.isEmpty()) {
            throw new InputException(file, "has no year with a value for each of its months. Use a longer record.");
        }
        return new SeriesRecord(Collections.unmodifiableNavigableMap(means), remarks);
    }

    private static Raw raw(Sheet sheet, Selection selection) {
        List<Double> codes = new ArrayList<>(selection.declaredGaps());
        codes.removeIf(code -> Math.abs(code) < 90);
        codes.addAll(sheet.convention().missing());
        codes.addAll(
                Convention.of(selection.column().table, "", selection.values()).missing());
        String label = String.join(" ", selection.labels());
        String prose = String.join(" ", sheet.table().prose());
        if (selection.name().isEmpty()) {
            label += " " + prose;
        } else if (Vocabulary.mentionsAnomalies(prose)) {
            label += " anomalies";
        }
        return new Raw(selection.column().stamps, selection.values(), label, codes, selection.column()::place);
    }

    private static double[] converted(Raw raw, Quantity quantity, Options options, String given) {
        List<Double> codes = new ArrayList<>(raw.codes());
        options.missing().forEach(code -> codes.add(Cells.number(code)));
        double[] values = Arrays.stream(raw.values())
                .map(value -> codes.contains(value) ? Double.NaN : value)
                .toArray();
        double highest = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
        double lowest = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        String unit = given.isEmpty() ? unit(quantity, Vocabulary.plain(raw.label()), lowest, highest) : given;
        DoubleUnaryOperator convert = switch (unit) {
            case "K" -> kelvin -> kelvin - 273.15;
            case "F" -> fahrenheit -> (fahrenheit - 32) / 1.8;
            case "0.1C" -> tenths -> tenths / 10;
            case "mol/mol" -> share -> share * 1e6;
            default -> DoubleUnaryOperator.identity();
        };
        double[] possible = quantity == Quantity.CO2 ? new double[] {100, 9000} : new double[] {-80, 57};
        for (int i = 0; i < values.length; i++) {
            String shown = Numbers.exact(values[i]);
            values[i] = convert.applyAsDouble(values[i]);
            if (values[i] < possible[0] || values[i] > possible[1]) {
                throw new InputException(
                        raw.place().apply(i),
                        shown + " " + unit + " cannot be " + quantity.noun() + ". If it marks a gap, say so with "
                                + options.how("missing", shown) + ". If the unit is another, give 'unit' as one of "
                                + String.join(", ", units(quantity)) + ".");
            }
        }
        return values;
    }

    private static String unit(Quantity quantity, String label, double lowest, double highest) {
        if (quantity == Quantity.CO2) {
            return highest < 0.01 && label.matches(".*(mol|\\(1\\)).*") ? "mol/mol" : "ppm";
        }
        if (label.matches(".*(fahrenheit|(°|deg(rees?)?[ _]?|[(\\[_])f(?![a-z])).*")) {
            return "F";
        }
        if (label.matches(".*(in 0\\.1(?!\\d)|tenths).*")) {
            return "0.1C";
        }
        return label.matches(".*(kelvin|[(\\[_]k(?![a-z])).*") || (lowest > 230 && highest > 260 && highest < 330)
                ? "K"
                : "C";
    }

    /** Months count by their lengths, so that gaps in one season do not tilt the year. */
    private static NavigableMap<Integer, Double> means(List<Stamp> stamps, double[] values) {
        boolean annual = stamps.stream().map(Stamp::year).distinct().count() == stamps.size();
        NavigableMap<Integer, double[][]> years = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            Stamp stamp = stamps.get(i);
            for (int month = 1; month <= 12 && !Double.isNaN(values[i]); month++) {
                if (annual || month == stamp.month()) {
                    double[] sum = years.computeIfAbsent(stamp.year(), year -> new double[12][2])[month - 1];
                    sum[0] += values[i];
                    sum[1]++;
                }
            }
        }
        NavigableMap<Integer, Double> means = new TreeMap<>();
        years.forEach((year, months) -> {
            double sum = 0;
            for (int month = 1; month <= 12; month++) {
                sum += months[month - 1][0] / months[month - 1][1] * Calendar.GREGORIAN.daysIn(year, month);
            }
            if (!Double.isNaN(sum)) {
                means.put(year, annual ? months[0][0] : sum / Calendar.GREGORIAN.daysIn(year));
            }
        });
        return means;
    }
}
