package eremos.study.scenario;

import eremos.agents.weather.RainSource;
import eremos.agents.weather.RainTiming;
import eremos.agents.weather.RecordedRain;
import eremos.agents.weather.ResampledRain;
import eremos.common.grid.CellValues;
import eremos.common.grid.Grid;
import eremos.common.input.InputException;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.rain.RecordedYear;
import eremos.formats.weather.GapPolicy;
import eremos.formats.weather.GridFootprint;
import eremos.formats.weather.RainRecord;
import eremos.formats.weather.RainUnit;
import eremos.formats.weather.WeatherFiles;
import eremos.study.scenario.ClimateReader.Years;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns a rain record into the rain of a run: its gaps, its years, its scale and its resampling. */
final class RecordedRainReader {
    private static final String KEY = "climate.rain";

    private final Section rain;
    private final Value file;
    private final CellValuesReader maps;
    private final Consumer<String> warn;
    private final RainRecord record;
    private final Optional<GapPolicy> gaps;

    /** The years that a run takes unless it is told otherwise: those that the record spans from end to end. */
    private final Years span;

    /** The years without gaps, once those are dealt with. */
    private final NavigableMap<Integer, RecordedYear> usable;

    RecordedRainReader(Section rain, CellValuesReader maps, Consumer<String> warn) {
        this.rain = rain;
        this.maps = maps;
        file = rain.require("file");
        this.warn = warning -> warn.accept(file.file() + ": " + warning);
        RainUnit unit = rain.find("unit")
                .map(value -> RainUnit.parse(value.text())
                        .orElseThrow(() -> value.error(
                                "cannot be '" + value.text() + "'. The choices are " + RainUnit.CHOICES + ".")))
                .orElse(null);
        record = WeatherFiles.rain(file.file(), ReadOptionsReader.read(rain, KEY, unit), this::footprint);
        record.remarks().warnings().forEach(this.warn);
        gaps = rain.find("gaps").map(value -> value.choice(GapPolicy.class));
        usable = record.without(gaps.orElse(GapPolicy.SKIP));
        span = record.firstWhole() <= record.lastWhole()
                ? new Years(record.firstWhole(), record.lastWhole())
                : new Years(record.years().firstKey(), record.years().lastKey());
        if (usable.subMap(span.first(), true, span.last(), true).isEmpty()) {
            throw refusal(gapsIn(span), true);
        }
    }

    private GridFootprint footprint() {
        Grid grid = maps.grid();
        double[][] centres = maps.centres().orElse(new double[2][0]);
        Arrays.setAll(centres[0], cell -> grid.isInside(cell) ? centres[0][cell] : Double.NaN);
        return new GridFootprint(grid.columns(), grid.rows(), centres[0], centres[1]);
    }

    private boolean skips() {
        return gaps.equals(Optional.of(GapPolicy.SKIP));
    }

    /** The year in which a run starts, unless it is told otherwise. */
    int first() {
        return skips() ? usable.firstKey() : span.first();
    }

    /** The years that the record can fill, from a start. */
    int yearsFrom(int start) {
        if (rain.has("resample")) {
            return pool().size();
        }
        return skips() ? usable.tailMap(start, true).size() : span.last() + 1 - start;
    }

    private NavigableMap<Integer, RecordedYear> pool() {
        return usable.subMap(span.first(), true, span.last(), true);
    }

    RainSource read(int start, Years needed) {
        Optional<Value> resample = rain.find("resample");
        if (resample.isEmpty()) {
            return scaled(skips() ? closedUp(start, needed) : inPlace(needed));
        }
        if (!skips()) {
            settleGaps(span);
        }
        int[] pool = pool().keySet().stream().mapToInt(Integer::intValue).toArray();
        int block = resample.get().section("block_years").require("block_years").whole(1, pool.length);
        return new ResampledRain(scaled(usable), pool, block, start);
    }

    private NavigableMap<Integer, RecordedYear> inPlace(Years needed) {
        int first = record.years().firstKey();
        int last = record.years().lastKey();
        if (!needed.isEmpty() && (needed.first() < first || needed.last() > last)) {
            throw file.error("covers " + first + " to " + last + ", but the run needs rain from " + needed.first()
                    + " to " + needed.last() + ". Change time.start or time.years, or draw years from it with"
                    + " 'resample: {block_years: 5}'.");
        }
        settleGaps(needed);
        int[] ragged = IntStream.of(first, last)
                .filter(year -> year == needed.first() - 1 || year == needed.last() + 1)
                .filter(year -> year < span.first() || year > span.last())
                .toArray();
        if (ragged.length > 0) {
            warn.accept("the run leaves out " + GapPolicy.spans(ragged) + ", which the record covers only in part.");
        }
        return usable;
    }

    private int[] gapsIn(Years years) {
        return IntStream.rangeClosed(years.first(), years.last())
                .filter(year -> record.coverage(year) < 1)
                .toArray();
    }

    private void settleGaps(Years years) {
        int[] gappy = gapsIn(years);
        if (Arrays.stream(gappy).anyMatch(year -> !usable.containsKey(year))) {
            throw refusal(gappy, false);
        }
        if (gappy.length > 0) {
            warn.accept("the gaps in " + GapPolicy.spans(gappy) + " are "
                    + (gaps.orElseThrow() == GapPolicy.ZERO ? "read as dry." : "filled with the record's means."));
        }
    }

    private InputException refusal(int[] years, boolean noneComplete) {
        String fault = record.firstWhole() > record.lastWhole()
                ? "is too short for a run: it does not cover a whole calendar year, and so has gaps in "
                : noneComplete ? "has no complete year, with gaps in " : "has gaps in ";
        String cure = gaps.equals(Optional.of(GapPolicy.CLIMATOLOGY))
                ? "Some month is missing in every year, so it has no mean. If it is dry, use 'gaps: zero'."
                : "Say what to do about them under " + KEY + ": 'gaps: zero' reads them as dry, 'gaps: climatology'"
                        + " gives them the record's mean for their month, and 'gaps: skip' leaves those years out. On"
                        + " the command line, write --set " + KEY + ".gaps=climatology. 'eremos rain' shows each year.";
        return file.error(fault + GapPolicy.spans(years) + ". " + cure);
    }

    /** The complete years from the start on, one after another. */
    private NavigableMap<Integer, RecordedYear> closedUp(int start, Years needed) {
        NavigableMap<Integer, RecordedYear> closed = new TreeMap<>();
        int lastUsed = start;
        for (var year : usable.tailMap(start, true).entrySet()) {
            lastUsed = start + closed.size() <= needed.last() ? year.getKey() : lastUsed;
            closed.put(start + closed.size(), year.getValue());
        }
        if (!needed.isEmpty() && (start < record.years().firstKey() || needed.last() - start >= closed.size())) {
            throw file.error("covers " + record.years().firstKey() + " to "
                    + record.years().lastKey() + ", with "
                    + closed.size() + " complete years from " + start + " on, but the run needs "
                    + (needed.last() - start + 1) + " from then. Change time.start or time.years.");
        }
        int[] skipped = needed.isEmpty() ? new int[0] : gapsIn(new Years(start, lastUsed));
        if (skipped.length > 0) {
            warn.accept("the run skips " + GapPolicy.spans(skipped) + ". Later years move up, so the run's "
                    + needed.last() + " has the rain of " + lastUsed + "; events keep to the run's years.");
        }
        return closed;
    }

    private RainSource scaled(NavigableMap<Integer, RecordedYear> years) {
        double[] own = RecordedRain.meanOf(pool().values(), record.gaugeOfCell());
        Optional<RainTiming> timing = RecordedRain.meanTimingOf(pool().values(), record.gaugeOfCell());
        Optional<double[]> wanted = rain.find("mean_mm").map(value -> maps.map(value, RainReader.RAIN_MM));
        if (wanted.isEmpty()) {
            return new RecordedRain(years, record.gaugeOfCell(), CellValues.of(1), own, timing);
        }
        if (Arrays.stream(own).anyMatch(mean -> mean == 0)) {
            rain.forbid("cannot rescale a record without any rain. Remove it, or check the file.", "mean_mm");
        }
        double[] scale = new double[Math.max(own.length, wanted.get().length)];
        Arrays.setAll(scale, cell -> CellValues.at(wanted.get(), cell) * (1 / CellValues.at(own, cell)));
        return new RecordedRain(years, record.gaugeOfCell(), scale, wanted.get(), timing);
    }
}
