package eremos.study.scenario;

import eremos.agents.weather.AnnualSeries;
import eremos.agents.weather.Climate;
import eremos.agents.weather.ClimateSeries;
import eremos.agents.weather.LinearTrend;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.formats.weather.ClimateRecord;
import eremos.formats.weather.ClimateVariable;
import eremos.formats.weather.GapPolicy;
import eremos.formats.weather.WeatherFiles;
import eremos.land.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Reads a scenario's {@code climate}: temperature and CO2 here, and the rain through {@link RainReader}.
 *
 * @param countsMonths see {@link TimeReader#countsMonths}
 */
record ClimateReader(Model model, CellValuesReader maps, boolean countsMonths, Consumer<String> warn) {
    /** The keys that every kind of rain takes. */
    static final List<String> ADJUSTMENTS =
            List.of("season", "year_starts", "variability", "cycle", "trend_mm_per_year", "clip_mm", "factor");

    /** A range of years, with both ends included. */
    record Years(int first, int last) {
        boolean isEmpty() {
            return first > last;
        }

        int[] where(IntPredicate condition) {
            return IntStream.rangeClosed(first, last).filter(condition).toArray();
        }
    }

    /** One of the equations' inputs beside the rain. */
    private record Input(String key, String name, ClimateVariable quantity, Range range) {}

    private static final List<Input> INPUTS = List.of(
            new Input("temperature_c", Model.TEMPERATURE, ClimateVariable.TEMPERATURE, Range.of(-100, 100)),
            new Input("co2_ppm", Model.CO2, ClimateVariable.CO2, Range.NOT_NEGATIVE));

    private static Section sectionOf(Value climate) {
        return climate.section("rain", "temperature_c", "co2_ppm");
    }

    /** The reader of the rain record, if the rain comes from one. */
    Optional<RecordedRainReader> rainRecord(Value climate) {
        return new RainReader(sectionOf(climate).require("rain"), maps, warn).record();
    }

    /** The climate, which must cover the years {@code needed}. */
    Climate read(Value climate, int start, Years needed) {
        Section section = sectionOf(climate);
        Map<String, ClimateSeries> inputs = new LinkedHashMap<>();
        for (Input input : INPUTS) {
            if (section.has(input.key())) {
                inputs.put(input.name(), series(section.require(input.key()), input, start, needed));
            } else if (model.uses(input.name()) && !model.inputs().containsKey(input.name())) {
                throw section.error(
                        "needs the key '" + input.key() + "', since the model " + model.name() + " uses it. Add it.");
            }
        }
        Value rain = section.require("rain");
        if (model.annualRain() && rain.isMapping()) {
            rain.peek("season")
                    .ifPresent(season -> warn.accept(season.place() + ": " + season.path()
                            + " has no effect on the model " + model.name() + ", which takes only each year's total."));
        }
        return new Climate(new RainReader(rain, maps, warn).read(start, needed, countsMonths), inputs);
    }

    private ClimateSeries series(Value value, Input input, int start, Years needed) {
        if (!model.uses(input.name())) {
            warn.accept(value.place() + ": " + value.path() + " has no effect on the model " + model.name() + ".");
        }
        if (!value.isMapping()) {
            return new LinearTrend(start, value.number(input.range()), 0);
        }
        if (value.peek("file").isPresent()) {
            return fromFile(value, input.quantity(), needed);
        }
        Section trend = value.section("start", "per_year", "file");
        double first = trend.require("start").number(input.range());
        return new LinearTrend(start, first, trend.get("per_year", 0).number(Range.ANY));
    }

    private ClimateSeries fromFile(Value value, ClimateVariable quantity, Years needed) {
        Section section = value.section(("file unit " + ReadOptionsReader.KEYS).split(" ", -1));
        Value file = section.require("file");
        String unit = section.find("unit")
                .map(given -> given.choice(ClimateRecord.units(quantity)))
                .orElse("");
        ClimateRecord record =
                WeatherFiles.series(file.file(), quantity, ReadOptionsReader.read(section, value.path(), null), unit);
        record.remarks().warnings().forEach(warning -> warn.accept(file.file() + ": " + warning));
        NavigableMap<Integer, Double> means = record.means();
        if (!needed.isEmpty() && (needed.first() < means.firstKey() || needed.last() > means.lastKey())) {
            throw file.error("covers " + means.firstKey() + " to " + means.lastKey() + ", but the run lasts from "
                    + needed.first() + " to " + needed.last() + ". Change time.start or time.years.");
        }
        int[] missing = needed.where(year -> !means.containsKey(year));
        if (missing.length > 0) {
            warn.accept(file.file() + ": has no mean for " + GapPolicy.spans(missing)
                    + ", which the run takes from the line between the nearest years.");
        }
        return new AnnualSeries(means);
    }
}
