package eremos.scenario;

import eremos.input.Range;
import eremos.input.Section;
import eremos.input.Value;
import eremos.model.Model;
import eremos.records.Gaps;
import eremos.records.Records;
import eremos.records.SeriesRecord;
import eremos.records.query.Quantity;
import eremos.simulation.Clock;
import eremos.weather.AnnualSeries;
import eremos.weather.Climate;
import eremos.weather.Series;
import eremos.weather.Trend;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a scenario's {@code climate}: temperature and CO2 here, and the rain through {@link RainReader}. */
final class ClimateReader {
    /** The keys that every kind of rain takes. */
    static final List<String> ADJUSTMENTS = List.of("cycle", "trend_mm_per_year", "clip_mm", "factor");

    /** Both ends are included. */
    record Years(int first, int last) {
        boolean isEmpty() {
            return first > last;
        }
    }

    /** One of the equations' inputs beside the rain. */
    private record Input(String key, String name, Quantity quantity, Range range) {}

    private static final List<Input> INPUTS = List.of(
            new Input("temperature_c", Model.TEMPERATURE, Quantity.TEMPERATURE, Range.of(-100, 100)),
            new Input("co2_ppm", Model.CO2, Quantity.CO2, Range.NOT_NEGATIVE));

    private final Model model;
    private final MapReader maps;
    private final Consumer<String> warn;

    ClimateReader(Model model, MapReader maps, Consumer<String> warn) {
        this.model = model;
        this.maps = maps;
        this.warn = warn;
    }

    private static Section open(Value climate) {
        return climate.section("rain", "temperature_c", "co2_ppm");
    }

    /** The rain's record, if it has one. */
    Optional<RecordReader> record(Value climate) {
        return new RainReader(open(climate).require("rain"), maps, warn).record();
    }

    /** The climate, which must cover the years {@code needed}. */
    Climate read(Value climate, Clock clock, Years needed) {
        Section section = open(climate);
        Map<String, Series> inputs = new LinkedHashMap<>();
        for (Input input : INPUTS) {
            if (section.has(input.key())) {
                inputs.put(input.name(), series(section.require(input.key()), input, clock.start(), needed));
            } else if (model.uses(input.name()) && !model.inputs().containsKey(input.name())) {
                throw section.error(
                        "needs the key '" + input.key() + "', since the model " + model.name() + " uses it. Add it.");
            }
        }
        return new Climate(new RainReader(section.require("rain"), maps, warn).read(clock.start(), needed), inputs);
    }

    private Series series(Value value, Input input, int start, Years needed) {
        if (!model.uses(input.name())) {
            warn.accept(value.place() + ": " + value.path() + " has no effect on the model " + model.name() + ".");
        }
        if (!value.isMapping()) {
            return new Trend(start, value.number(input.range()), 0);
        }
        if (value.peek("file").isPresent()) {
            return fromFile(value, input.quantity(), needed);
        }
        Section trend = value.section("start", "per_year", "file");
        return new Trend(
                start,
                trend.require("start").number(input.range()),
                trend.get("per_year", 0).number(Range.ANY));
    }

    private Series fromFile(Value value, Quantity quantity, Years needed) {
        Section section = value.section("file", "column", "where", "at", "sheet", "unit", "dates", "missing");
        Value file = section.require("file");
        String unit = section.find("unit")
                .map(given -> given.choice(SeriesRecord.units(quantity)))
                .orElse("");
        SeriesRecord record =
                Records.series(file.file(), quantity, RecordOptions.read(section, value.path(), null), unit);
        record.remarks().warnings().forEach(warning -> warn.accept(file.file() + ": " + warning));
        NavigableMap<Integer, Double> means = record.means();
        if (!needed.isEmpty() && (needed.first() < means.firstKey() || needed.last() > means.lastKey())) {
            throw file.error("covers " + means.firstKey() + " to " + means.lastKey() + ", but the run lasts from "
                    + needed.first() + " to " + needed.last() + ". Change time.start or time.years.");
        }
        int[] between = IntStream.rangeClosed(needed.first(), needed.last())
                .filter(year -> !means.containsKey(year))
                .toArray();
        if (between.length > 0) {
            warn.accept(file.file() + ": has no mean for " + Gaps.spans(between)
                    + ", which the run takes from the line between the nearest years.");
        }
        return new AnnualSeries(means);
    }
}
