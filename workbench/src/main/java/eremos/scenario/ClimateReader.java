package eremos.scenario;

import eremos.files.AnnualTable;
import eremos.input.Range;
import eremos.input.Section;
import eremos.input.Source;
import eremos.input.Value;
import eremos.land.Maps;
import eremos.model.Model;
import eremos.simulation.Clock;
import eremos.weather.AdjustedRain;
import eremos.weather.Climate;
import eremos.weather.ConstantRain;
import eremos.weather.Rain;
import eremos.weather.RecordedRain;
import eremos.weather.Series;
import eremos.weather.Trend;
import eremos.weather.UniformRain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a scenario's {@code climate}. */
final class ClimateReader {
    /** The keys that every kind of rain takes. */
    static final List<String> ADJUSTMENTS = List.of("cycle", "trend_mm_per_year", "clip_mm", "factor");

    private static final Range RAIN_MM = Range.of(0, 100_000);

    private enum Kind {
        CONSTANT("mean_mm"),
        UNIFORM("min_mm max_mm"),
        RECORD("file mean_mm");

        private final String keys;

        Kind(String keys) {
            this.keys = keys;
        }

        Section open(Value value) {
            List<String> all = new ArrayList<>(List.of(("kind " + keys).split(" ", -1)));
            all.addAll(ADJUSTMENTS);
            return value.section(all.toArray(String[]::new));
        }
    }

    /** The first and last years of a record. */
    record Years(int first, int last) {}

    private final Model model;
    private final MapReader maps;
    private final Consumer<String> warn;
    private final Map<Source, NavigableMap<Integer, Double>> records = new HashMap<>();

    ClimateReader(Model model, MapReader maps, Consumer<String> warn) {
        this.model = model;
        this.maps = maps;
        this.warn = warn;
    }

    private static Section open(Value climate) {
        return climate.section("rain", "temperature_c", "co2_ppm");
    }

    private static Kind kind(Value rain) {
        if (!rain.isMapping() || rain.peek("kind").isEmpty()) {
            throw rain.error("needs a kind, as in {kind: constant, mean_mm: 250} or {kind: record, file: rain.csv}.");
        }
        return rain.peek("kind").orElseThrow().choice(Kind.class);
    }

    /** The years of the rain, if it is a record. */
    Optional<Years> recordYears(Value climate) {
        Value rain = open(climate).require("rain");
        if (kind(rain) != Kind.RECORD) {
            return Optional.empty();
        }
        NavigableMap<Integer, Double> totals = totals(Kind.RECORD.open(rain));
        return Optional.of(new Years(totals.firstKey(), totals.lastKey()));
    }

    /** The climate, whose rain must cover the years {@code needed}. */
    Climate read(Value climate, Clock clock, Years needed) {
        Section section = open(climate);
        Map<String, Series> inputs = new LinkedHashMap<>();
        input(section, "temperature_c", Model.TEMPERATURE, Range.of(-100, 100), clock, inputs);
        input(section, "co2_ppm", Model.CO2, Range.NOT_NEGATIVE, clock, inputs);
        Value value = section.require("rain");
        Kind kind = kind(value);
        Section rain = kind.open(value);
        rain.require("kind").choice(Kind.class);
        return new Climate(adjusted(base(kind, rain, needed), rain, clock), inputs);
    }

    private void input(Section climate, String key, String name, Range range, Clock clock, Map<String, Series> inputs) {
        if (!climate.has(key)) {
            if (model.uses(name) && !model.inputs().containsKey(name)) {
                throw climate.error(
                        "needs the key '" + key + "', since the model " + model.name() + " uses it. Add it.");
            }
            return;
        }
        Value value = climate.require(key);
        if (!model.uses(name)) {
            warn.accept(value.place() + ": " + value.path() + " has no effect on the model " + model.name() + ".");
        }
        if (value.isMapping()) {
            Section trend = value.section("start", "per_year");
            inputs.put(
                    name,
                    new Trend(
                            clock.start(),
                            trend.require("start").number(range),
                            trend.get("per_year", 0).number(Range.ANY)));
        } else {
            inputs.put(name, new Trend(clock.start(), value.number(range), 0));
        }
    }

    private Rain base(Kind kind, Section rain, Years needed) {
        return switch (kind) {
            case CONSTANT -> new ConstantRain(maps.map(rain.require("mean_mm"), RAIN_MM));
            case UNIFORM -> {
                double least = rain.require("min_mm").number(RAIN_MM);
                yield new UniformRain(least, rain.require("max_mm").number(Range.of(least, RAIN_MM.high())));
            }
            case RECORD -> record(rain, needed);
        };
    }

    private NavigableMap<Integer, Double> totals(Section rain) {
        return records.computeIfAbsent(rain.require("file").file(), AnnualTable::read);
    }

    private Rain record(Section rain, Years needed) {
        NavigableMap<Integer, Double> totals = totals(rain);
        Value file = rain.require("file");
        boolean any = needed.first() <= needed.last();
        if (any && (needed.first() < totals.firstKey() || needed.last() > totals.lastKey())) {
            throw file.error("covers " + totals.firstKey() + " to " + totals.lastKey()
                    + ", but the run needs rain from " + needed.first() + " to " + needed.last()
                    + ". Change time.start or time.years, or use a longer record.");
        }
        int[] missing = IntStream.rangeClosed(needed.first(), needed.last())
                .filter(year -> !totals.containsKey(year))
                .toArray();
        if (missing.length > 0) {
            throw file.error("has no rain for " + missing.length + " of the run's years, first for " + missing[0]
                    + ". Fill them in, or choose other years with time.start and time.years.");
        }
        double mean = RecordedRain.meanOf(totals);
        if (mean == 0) {
            rain.forbid("cannot rescale a record without any rain. Remove it, or check the file.", "mean_mm");
        }
        double[] scale = rain.find("mean_mm")
                .map(wanted -> Maps.scaled(maps.map(wanted, RAIN_MM), 1 / mean))
                .orElse(Maps.of(1));
        return new RecordedRain(totals, scale);
    }

    private static Rain adjusted(Rain base, Section rain, Clock clock) {
        AdjustedRain.Cycle cycle = rain.find("cycle")
                .map(value -> value.section("amplitude_mm", "period_years", "rising_at"))
                .map(section -> new AdjustedRain.Cycle(
                        section.require("amplitude_mm").number(RAIN_MM),
                        section.require("period_years").number(Range.POSITIVE),
                        section.get("rising_at", clock.start()).number(Range.ANY)))
                .orElse(AdjustedRain.Cycle.NONE);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        if (rain.has("clip_mm")) {
            List<Value> ends = rain.require("clip_mm").pair("[low, high]");
            low = ends.get(0).number(RAIN_MM);
            high = ends.get(1).number(Range.of(low, high));
        }
        Trend trend =
                new Trend(clock.start(), 0, rain.get("trend_mm_per_year", 0).number(Range.ANY));
        return new AdjustedRain(
                base, cycle, trend, low, high, rain.get("factor", 1).number(Range.of(0, 1000)));
    }
}
