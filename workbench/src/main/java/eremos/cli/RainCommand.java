package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.weather.GapPolicy;
import eremos.formats.weather.GridFootprint;
import eremos.formats.weather.RainRecord;
import eremos.formats.weather.RainUnit;
import eremos.formats.weather.ReadOptions;
import eremos.formats.weather.WeatherFiles;
import eremos.study.rainfit.RainFit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rain", description = "Shows how a rain file is read, as year,rain_mm,coverage.")
final class RainCommand extends Subcommand {
    /** More digits would show the rounding of sums, and of NetCDF's single precision. */
    private static final int DIGITS = 9;

    @Parameters(paramLabel = "FILE", description = "A table (text, xlsx, gzip or zip) or a NetCDF file.")
    private String name = "";

    @Option(names = "--column", paramLabel = "C", description = "The column, by name or number, or NetCDF variable.")
    private @Nullable String column;

    @Option(names = "--where", paramLabel = "C=V", description = "Keeps the rows that have V in the column C.")
    private List<String> conditions = new ArrayList<>();

    @Option(names = "--at", paramLabel = "LAT,LON", description = "The place to read in a NetCDF file.")
    private @Nullable String at;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, or the file in a zip.")
    private @Nullable String sheet;

    @Option(names = "--unit", paramLabel = "U", description = "One of " + RainUnit.CHOICES + ".")
    private @Nullable String unit;

    @Mixin
    private LayoutOptions layout = new LayoutOptions();

    @Option(
            names = "--cumulative",
            arity = "1",
            paramLabel = "true|false",
            description = "Whether the values are running totals.")
    private @Nullable Boolean cumulative;

    @Option(names = "--missing", paramLabel = "V", description = "Codes for gaps, or 'none' if there are no codes.")
    private List<String> missing = new ArrayList<>();

    @Option(names = "--trace", paramLabel = "V", description = "A code for too little rain to measure.")
    private List<String> trace = new ArrayList<>();

    @Option(names = "--baseline-mm", paramLabel = "MM,...", description = "The means that turn anomalies into totals.")
    private @Nullable String baseline;

    @Option(names = "--year-starts", paramLabel = "MONTH", description = "Takes rain years that begin in this month.")
    private @Nullable String yearStarts;

    @Option(names = "--fit", description = "Prints the generator settings that match the record, instead.")
    private boolean fit;

    @Override
    public Integer call() {
        OptionalInt firstMonth = firstMonth();
        ReadOptions options = options();
        RainRecord dated = WeatherFiles.rain(InputFile.file(Path.of(name)), options, () -> GridFootprint.NONE);
        RainRecord record = dated.inYearsFrom(firstMonth.orElse(1));
        record.remarks().notes().forEach(err()::println);
        if (!record.remarks().layout().isEmpty()) {
            err().println("Layout, as keys of climate.rain:");
            err().print(DocumentWriter.yaml(keys(record, options), leaf -> leaf).indent(4));
        }
        err().println(summary(record));
        warn(record.remarks().warnings());
        if (fit) {
            RainFit.of(name, dated, firstMonth).forEach(this::say);
            return 0;
        }
        say("year,rain_mm,coverage");
        for (int year : record.years().keySet()) {
            say(year + "," + Numbers.rounded(record.total(year), DIGITS) + ","
                    + Numbers.rounded(record.coverage(year), 6));
        }
        return 0;
    }

    private OptionalInt firstMonth() {
        if (yearStarts == null) {
            return OptionalInt.empty();
        }
        int month = yearStarts.matches("0?[1-9]|1[0-2]")
                ? Integer.parseInt(yearStarts)
                : ColumnVocabulary.month(yearStarts);
        if (month == 0) {
            throw new InputException("--year-starts " + yearStarts, "give a month, by its name or from 1 to 12.");
        }
        return OptionalInt.of(month);
    }

    /** The layout that was worked out and the options that were given, which together read the file again. */
    private Map<String, Object> keys(RainRecord record, ReadOptions options) {
        Map<String, Object> keys = new LinkedHashMap<>();
        BiConsumer<String, @Nullable Object> put = (key, value) -> {
            if (value != null && !value.equals(List.of()) && !value.equals(Map.of())) {
                keys.put(key, value);
            }
        };
        put.accept("sheet", sheet);
        put.accept("column", column);
        keys.putAll(record.remarks().layout());
        put.accept("where", options.where());
        put.accept("unit", unit);
        put.accept("missing", options.missing());
        put.accept("trace", options.trace());
        put.accept("baseline_mm", options.baselineMm());
        put.accept("cumulative", cumulative);
        return keys;
    }

    private static String summary(RainRecord record) {
        int[] complete = record.complete();
        int[] withGaps = record.years().keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(year -> record.coverage(year) < 1)
                .toArray();
        OptionalDouble mm = Arrays.stream(complete).mapToDouble(record::total).average();
        String mean = mm.isPresent()
                ? String.format(Locale.ROOT, ", with a mean of %.2f mm", mm.getAsDouble())
                : ", so it is too short or too broken for a run as it is";
        return "Years: " + Phrasing.count(complete.length, "complete year", "complete years") + mean
                + (withGaps.length == 0 ? "" : "; gaps in " + GapPolicy.spans(withGaps));
    }

    private ReadOptions options() {
        Map<String, String> where = new LinkedHashMap<>();
        for (String condition : conditions) {
            String[] parts = condition.split("=", 2);
            if (parts.length < 2 || where.put(parts[0].strip(), parts[1].strip()) != null) {
                throw new InputException("--where " + condition, "give one value for a column, as in Entity=Sudan.");
            }
        }
        List<Double> place = numbers(at);
        boolean onEarth = place.size() == 2
                && ReadOptions.LATITUDE.contains(place.get(0))
                && ReadOptions.LONGITUDE.contains(place.get(1));
        if (at != null && !onEarth) {
            String cure = "give a latitude and a longitude in degrees, as in 13.2,30.2; south and west are negative.";
            throw new InputException("--at " + at, cure);
        }
        List<Double> means = numbers(baseline);
        if (!means.stream().allMatch(mean -> mean >= 0)) {
            throw new InputException("--baseline-mm " + baseline, "give numbers of mm, separated by commas.");
        }
        RainUnit given = unit == null ? null : RainUnit.parse(unit).orElse(null);
        if (unit != null && given == null) {
            throw new InputException("--unit " + unit, "the choices are " + RainUnit.CHOICES + ".");
        }
        return new ReadOptions(
                "", column, where, given, missing, trace, layout.stated(), cumulative, means, sheet, place);
    }

    private static List<Double> numbers(@Nullable String text) {
        String[] parts = text == null ? new String[0] : text.split(",", -1);
        return Stream.of(parts).map(String::strip).map(Numbers::parse).toList();
    }
}
