package eremos.formats.weather;

import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import eremos.formats.netcdf.NetcdfFile;
import eremos.formats.netcdf.NetcdfVariable;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.DatedBy;
import eremos.formats.time.TimeStamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The annual means of temperature or CO2 that were read from a file.
 *
 * @param means in °C or ppm, for the years that have a value for themselves or for each of their months
 */
public record ClimateRecord(NavigableMap<Integer, Double> means, ReadingNotes remarks) {
    /** The units that a user may give. */
    public static List<String> units(ClimateVariable quantity) {
        return quantity == ClimateVariable.CO2 ? List.of("ppm", "mol/mol") : List.of("C", "K", "F", "0.1C");
    }

    /** The file's values and times, before units and codes for gaps are dealt with. */
    private record RawSeries(
            List<TimeStamp> stamps, double[] values, String label, List<Double> codes, IntFunction<Origin> place) {}

    static ClimateRecord read(InputFile file, ClimateVariable quantity, ReadOptions options, String unit) {
        Origin origin = Origin.of(file);
        ReadingNotes remarks = new ReadingNotes();
        RawSeries raw;
        if (NetcdfFile.isOne(file)) {
            GriddedVariable field = GriddedVariable.read(file, quantity, options, GridFootprint.NONE, remarks);
            NetcdfVariable variable = field.variable();
            String label = variable.name() + " " + variable.text("long_name") + " (" + variable.text("units") + ")";
            raw = new RawSeries(field.time().stamps(), field.values()[0], label, List.of(), field::place);
        } else {
            FoundTable found = WeatherTableFile.read(file, quantity, options);
            remarks = found.remarks();
            raw = raw(found, quantity, options);
            boolean wholeNoaaValues =
                    ProviderConvention.isNoaa(found.table()) && ProviderConvention.areMultiples(raw.values(), 1);
            if (unit.isEmpty() && quantity == ClimateVariable.TEMPERATURE && wholeNoaaValues) {
                throw origin.error(
                        "has whole numbers, which NOAA uses both for Fahrenheit and for tenths of a degree Celsius. Say which with "
                                + options.how("unit", "0.1C") + " or 'unit: F'.");
            }
        }
        if (RainVocabulary.mentionsAnomalies(raw.label()) && unit.isEmpty()) {
            throw origin.error(
                    "seems to hold anomalies (departures from a mean). Add the mean to them; or if they are not, give"
                            + " their unit, as with "
                            + options.how("unit", units(quantity).get(0)) + ".");
        }
        NavigableMap<Integer, Double> means = means(raw.stamps(), converted(raw, quantity, options, unit));
        if (means.isEmpty()) {
            throw origin.error("has no year with a value for each of its months. Use a longer record.");
        }
        return new ClimateRecord(Collections.unmodifiableNavigableMap(means), remarks);
    }

    private static RawSeries raw(FoundTable found, ClimateVariable quantity, ReadOptions options) {
        TableSelection selection = TableSelection.of(found, quantity, options);
        TableSelection.Series series = selection.read(selection.table(), options, found.remarks());
        List<Double> codes = new ArrayList<>(selection.declaredGaps());
        codes.removeIf(code -> Math.abs(code) < 90);
        codes.addAll(ProviderConvention.of(found, "", series.values()).missing());
        String label = String.join(" ", selection.labels());
        String prose = String.join(" ", found.table().prose());
        if (selection.name().isEmpty()) {
            label += " " + prose;
        } else if (RainVocabulary.mentionsAnomalies(prose)) {
            label += " anomalies";
        }
        List<TimeStamp> stamps = series.cells().stamps();
        if (options.layout().datedBy() == DatedBy.END) {
            stamps = IntStream.range(0, stamps.size())
                    .mapToObj(series.cells().periods()::start)
                    .toList();
        }
        return new RawSeries(stamps, series.values(), label, codes, series.cells()::place);
    }

    private static double[] converted(RawSeries raw, ClimateVariable quantity, ReadOptions options, String given) {
        List<Double> codes = new ArrayList<>(raw.codes());
        options.missing().forEach(code -> codes.add(CellParser.number(code)));
        double[] values = raw.values().clone();
        Arrays.setAll(values, i -> codes.contains(values[i]) ? Double.NaN : values[i]);
        double highest = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
        double lowest = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        String unit = given.isEmpty() ? unit(quantity, ColumnVocabulary.plain(raw.label()), lowest, highest) : given;
        double[] possible = quantity == ClimateVariable.CO2 ? new double[] {100, 9000} : new double[] {-80, 57};
        for (int i = 0; i < values.length; i++) {
            String shown = Numbers.exact(values[i]);
            values[i] = switch (unit) {
                case "K" -> values[i] - 273.15;
                case "F" -> (values[i] - 32) / 1.8;
                case "0.1C" -> values[i] / 10;
                case "mol/mol" -> values[i] * 1e6;
                default -> values[i];
            };
            if (values[i] < possible[0] || values[i] > possible[1]) {
                Origin place = raw.place().apply(i);
                throw place.error(
                        shown + " " + unit + " cannot be " + quantity.noun() + ". If it marks a gap, say so with "
                                + options.how("missing", shown) + ". If the unit is another, give 'unit' as one of "
                                + String.join(", ", units(quantity)) + ".");
            }
        }
        return values;
    }

    private static String unit(ClimateVariable quantity, String label, double lowest, double highest) {
        if (quantity == ClimateVariable.CO2) {
            return highest < 0.01 && label.matches(".*(mol|\\(1\\)).*") ? "mol/mol" : "ppm";
        }
        if (label.matches(".*(fahrenheit|(°|deg(rees?)?[ _]?|[(\\[_])f(?![a-z])).*")) {
            return "F";
        }
        if (label.matches(".*(in 0\\.1(?!\\d)|tenths).*")) {
            return "0.1C";
        }
        boolean looksLikeKelvin = lowest > 230 && highest > 260 && highest < 330;
        return looksLikeKelvin || label.matches(".*(kelvin|[(\\[_]k(?![a-z])).*") ? "K" : "C";
    }

    /** Months are weighted by their lengths, so that gaps in one season do not bias the year. */
    private static NavigableMap<Integer, Double> means(List<TimeStamp> stamps, double[] values) {
        boolean annual = stamps.stream().map(TimeStamp::year).distinct().count() == stamps.size();
        NavigableMap<Integer, double[][]> years = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            TimeStamp stamp = stamps.get(i);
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
                sum += months[month - 1][0] / months[month - 1][1] * CfCalendar.GREGORIAN.daysIn(year, month);
            }
            if (!Double.isNaN(sum)) {
                means.put(year, annual ? months[0][0] : sum / CfCalendar.GREGORIAN.daysIn(year));
            }
        });
        return means;
    }
}
