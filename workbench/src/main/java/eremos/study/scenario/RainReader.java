package eremos.study.scenario;

import eremos.agents.weather.AdjustedRain;
import eremos.agents.weather.ConstantRain;
import eremos.agents.weather.CorrelatedNoise;
import eremos.agents.weather.DroughtSpellRain;
import eremos.agents.weather.LinearTrend;
import eremos.agents.weather.LognormalRain;
import eremos.agents.weather.RainSource;
import eremos.agents.weather.StormRain;
import eremos.agents.weather.UniformRain;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.formats.table.ColumnVocabulary;
import eremos.study.scenario.ClimateReader.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Reads a scenario's {@code climate.rain}. */
final class RainReader {
    static final Range RAIN_MM = Range.of(0, 100_000);

    private static final Range CV = Range.of(0, 5);
    private static final Range SPELL_YEARS = Range.of(1, 1_000_000);

    private enum Kind {
        CONSTANT("mean_mm"),
        UNIFORM("min_mm max_mm"),
        LOGNORMAL("mean_mm cv persistence correlation_km"),
        SPELLS("mean_mm cv drought_factor drought_years gap_years"),
        STORMS("mean_mm storms_per_year wet_months"),
        RECORD("file mean_mm column where at sheet unit dates missing trace baseline_mm gaps resample");

        private final String keys;

        Kind(String keys) {
            this.keys = keys;
        }
    }

    private final Kind kind;
    private final Section rain;
    private final CellValuesReader maps;
    private final Consumer<String> warn;

    RainReader(Value value, CellValuesReader maps, Consumer<String> warn) {
        this.maps = maps;
        this.warn = warn;
        if (!value.isMapping() || value.peek("kind").isEmpty()) {
            throw value.error("needs a kind, as in {kind: constant, mean_mm: 250} or {kind: record, file: rain.csv}.");
        }
        kind = value.peek("kind").orElseThrow().choice(Kind.class);
        List<String> keys = new ArrayList<>(List.of(("kind " + kind.keys).split(" ", -1)));
        keys.addAll(ClimateReader.ADJUSTMENTS);
        rain = value.section(keys.toArray(String[]::new));
        rain.require("kind").choice(Kind.class);
    }

    Optional<RecordedRainReader> record() {
        return kind == Kind.RECORD ? Optional.of(new RecordedRainReader(rain, maps, warn)) : Optional.empty();
    }

    RainSource read(int start, Years needed) {
        RainSource base = switch (kind) {
            case CONSTANT -> new ConstantRain(mean());
            case UNIFORM -> {
                double least = rain.require("min_mm").number(RAIN_MM);
                yield new UniformRain(least, rain.require("max_mm").number(Range.of(least, RAIN_MM.high())));
            }
            case LOGNORMAL -> lognormal();
            case SPELLS ->
                new DroughtSpellRain(
                        new LognormalRain(mean(), rain.get("cv", 0).number(CV), 0, CorrelatedNoise.SAME_EVERYWHERE),
                        rain.require("drought_factor").number(Range.SHARE),
                        rain.require("drought_years").number(SPELL_YEARS),
                        rain.require("gap_years").number(SPELL_YEARS));
            case STORMS ->
                new StormRain(
                        mean(),
                        rain.require("storms_per_year").number(new Range(0, false, StormRain.MOST_STORMS)),
                        StormRain.daysOf(months(rain.get("wet_months", "{from: 1, to: 12}"))));
            case RECORD -> record().orElseThrow().read(start, needed);
        };
        return adjusted(base, start);
    }

    private double[] mean() {
        return maps.map(rain.require("mean_mm"), RAIN_MM);
    }

    private RainSource lognormal() {
        Grid grid = maps.grid();
        CorrelatedNoise noise = rain.find("correlation_km")
                .map(value -> 1000 * value.number(Range.of(0, 1e9)))
                .map(length ->
                        new CorrelatedNoise(grid.columns(), grid.rows(), grid.cellM(), grid.cellHeightM(), length))
                .orElse(CorrelatedNoise.SAME_EVERYWHERE);
        double most = LognormalRain.MOST_PERSISTENCE;
        return new LognormalRain(
                mean(),
                rain.require("cv").number(CV),
                rain.get("persistence", 0).number(Range.of(-most, most)),
                noise);
    }

    private Set<Integer> months(Value value) {
        Set<Integer> months = new TreeSet<>();
        if (value.isMapping()) {
            Section season = value.section("from", "to");
            int first = month(season.require("from"));
            for (int i = Math.floorMod(month(season.require("to")) - first, 12); i >= 0; i--) {
                months.add((first - 1 + i) % 12 + 1);
            }
            return months;
        }
        List<Integer> listed =
                value.isList() ? value.list().stream().map(RainReader::month).toList() : List.of();
        if (listed.isEmpty()) {
            throw value.error("must list the months, as in [6, 7, 8, 9], or give a season, as in {from: 11, to: 3}.");
        }
        if (listed.size() == 2 && Math.floorMod(listed.get(1) - listed.get(0), 12) > 1) {
            warn.accept(value.place() + ": " + value.path() + " means just those two months. For all from one to the"
                    + " other, write {from: " + listed.get(0) + ", to: " + listed.get(1) + "}.");
        }
        months.addAll(listed);
        return months;
    }

    private static int month(Value value) {
        int named = ColumnVocabulary.month(value.text());
        return named > 0 ? named : value.whole(1, 12);
    }

    private RainSource adjusted(RainSource base, int start) {
        AdjustedRain.Cycle cycle = rain.find("cycle")
                .map(value -> value.section("amplitude_mm", "period_years", "rising_at"))
                .map(section -> new AdjustedRain.Cycle(
                        section.require("amplitude_mm").number(RAIN_MM),
                        section.require("period_years").number(Range.POSITIVE),
                        section.get("rising_at", start).number(Range.ANY)))
                .orElse(AdjustedRain.Cycle.NONE);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        if (rain.has("clip_mm")) {
            List<Value> ends = rain.require("clip_mm").pair("[low, high]");
            low = ends.get(0).number(RAIN_MM);
            high = ends.get(1).number(Range.of(low, high));
        }
        LinearTrend trend =
                new LinearTrend(start, 0, rain.get("trend_mm_per_year", 0).number(Range.ANY));
        return new AdjustedRain(
                base, cycle, trend, low, high, rain.get("factor", 1).number(Range.of(0, 1000)));
    }
}
