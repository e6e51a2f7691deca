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
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a rain record into the rain of a run: handles its gaps, picks its years, and rescales or resamples it. */
final class RecordedRainReader {
    private static final String KEY = "climate.rain";

    private final Section rain;
    private final Value file;
    private final CellValuesReader maps;
    private final Consumer<String> warn;
    private final RainRecord record;
    private final @Nullable GapPolicy gaps;

    /** The run's years by default: the calendar years that the record spans from January to December. */
    private final Years span;

    /** The years that are complete, or whose gaps have been filled. */
    private final NavigableMap<Integer, RecordedYear> usable;

    RecordedRainReader(Section rain, CellValuesReader maps, Consumer<String> warn) {
        this.rain = rain;
        this.maps = maps;
        file = rain.require("file");
        this.warn = warning -> warn.accept(file.file() + ": " + warning);
        RainUnit unit = rain.find("unit").map(RecordedRainReader::unit).orElse(null);
        record = WeatherFiles.rain(file.file(), ReadOptionsReader.read(rain, KEY, unit), this::footprint);
        record.remarks().warnings().forEach(this.warn);
        gaps = rain.find("gaps").map(value -> value.choice(GapPolicy.class)).orElse(null);
        usable = record.withoutGaps(Objects.requireNonNullElse(gaps, GapPolicy.SKIP));
        span = record.firstWhole() <= record.lastWhole()
                ? new Years(record.firstWhole(), record.lastWhole())
                : new Years(record.years().firstKey(), record.years().lastKey());
        if (usableInSpan().isEmpty()) {
            throw gapError(gapsIn(span), true);
        }
    }

    private static RainUnit unit(Value value) {
        String fault = "cannot be '" + value.text() + "'. The choices are " + RainUnit.CHOICES + ".";
        return RainUnit.parse(value.text()).orElseThrow(() -> value.error(fault));
    }

    /** The latitude and longitude of each cell's centre, for gridded records. They are empty if the place is unknown. */
    private GridFootprint footprint() {
        Grid grid = maps.grid();
        double[][] centres = maps.footprint()
                .place()
                .flatMap(place -> place.centres(grid.columns(), grid.rows()))
                .orElse(new double[2][0]);
        Arrays.setAll(centres[0], cell -> grid.isInside(cell) ? centres[0][cell] : Double.NaN);
        String doubt = maps.footprint()
                .place()
                .flatMap(place -> place.crs().problem())
                .map(problem -> " " + PlacementWarnings.gridCure(problem))
                .orElse("");
        return new GridFootprint(grid.columns(), grid.rows(), centres[0], centres[1], doubt);
    }

    /** The year in which a run starts, unless it is told otherwise. */
    int firstYear() {
        return gaps == GapPolicy.SKIP ? usable.firstKey() : span.first();
    }

    /** How many years a run lasts by default, from this start. */
    int yearsFrom(int start) {
        if (rain.has("resample")) {
            return usableInSpan().size();
        }
        return gaps == GapPolicy.SKIP ? usable.tailMap(start, true).size() : span.last() + 1 - start;
    }

    private NavigableMap<Integer, RecordedYear> usableInSpan() {
        return usable.subMap(span.first(), true, span.last(), true);
    }

    RainSource read(int start, Years needed) {
        Optional<Value> resample = rain.find("resample");
        if (resample.isEmpty()) {
            return scaled(gaps == GapPolicy.SKIP ? withGapsSkipped(start, needed) : inCalendarYears(needed));
        }
        if (gaps != GapPolicy.SKIP) {
            checkGaps(span);
        }
        int[] pool =
                usableInSpan().keySet().stream().mapToInt(Integer::intValue).toArray();
        int block = resample.get().section("block_years").require("block_years").whole(1, pool.length);
        return new ResampledRain(scaled(usable), pool, block, start);
    }

    private NavigableMap<Integer, RecordedYear> inCalendarYears(Years needed) {
        int first = record.years().firstKey();
        int last = record.years().lastKey();
        if (!needed.isEmpty() && (needed.first() < first || needed.last() > last)) {
            throw file.error("covers " + first + " to " + last + ", but the run needs rain from " + needed.first()
                    + " to " + needed.last() + ". Change time.start or time.years, or draw years from it with"
                    + " 'resample: {block_years: 5}'.");
        }
        checkGaps(needed);
        int[] partial = IntStream.of(first, last)
                .filter(year -> year == needed.first() - 1 || year == needed.last() + 1)
                .filter(year -> year < span.first() || year > span.last())
                .toArray();
        if (partial.length > 0) {
            warn.accept("the run leaves out " + GapPolicy.spans(partial) + ", which the record covers only in part.");
        }
        return usable;
    }

    private int[] gapsIn(Years years) {
        return years.where(year -> record.coverage(year) < 1);
    }

    private void checkGaps(Years years) {
        int[] withGaps = gapsIn(years);
        if (Arrays.stream(withGaps).anyMatch(year -> !usable.containsKey(year))) {
            throw gapError(withGaps, false);
        }
        if (withGaps.length > 0) {
            warn.accept("the gaps in " + GapPolicy.spans(withGaps) + " are "
                    + (gaps == GapPolicy.ZERO ? "read as dry." : "filled with the record's means."));
        }
    }

    private InputException gapError(int[] years, boolean noneComplete) {
        String fault = record.firstWhole() > record.lastWhole()
                ? "is too short for a run: it does not cover a whole calendar year, and so has gaps in "
                : noneComplete ? "has no complete year, with gaps in " : "has gaps in ";
        String cure = gaps == GapPolicy.CLIMATOLOGY
                ? "Some month is missing in every year, so it has no mean. If it is dry, use 'gaps: zero'."
                : "Say what to do about them under " + KEY + ": 'gaps: zero' reads them as dry, 'gaps: climatology'"
                        + " gives them the record's mean for their month, and 'gaps: skip' leaves those years out. On"
                        + " the command line, write --set " + KEY + ".gaps=climatology. 'eremos rain' shows each year.";
        return file.error(fault + GapPolicy.spans(years) + ". " + cure);
    }

    /** The complete years from the start on, renumbered so that they follow one another. */
    private NavigableMap<Integer, RecordedYear> withGapsSkipped(int start, Years needed) {
        NavigableMap<Integer, RecordedYear> renumbered = new TreeMap<>();
        int lastUsed = start;
        for (var year : usable.tailMap(start, true).entrySet()) {
            lastUsed = start + renumbered.size() <= needed.last() ? year.getKey() : lastUsed;
            renumbered.put(start + renumbered.size(), year.getValue());
        }
        int first = record.years().firstKey();
        if (!needed.isEmpty() && (start < first || needed.last() - start >= renumbered.size())) {
            throw file.error("covers " + first + " to " + record.years().lastKey() + ", with " + renumbered.size()
                    + " complete years from " + start + " on, but the run needs " + (needed.last() - start + 1)
                    + " from then. Change time.start or time.years.");
        }
        int[] skipped = needed.isEmpty() ? new int[0] : gapsIn(new Years(start, lastUsed));
        if (skipped.length > 0) {
            warn.accept("the run skips " + GapPolicy.spans(skipped) + ". Later years move up, so the run's "
                    + needed.last() + " has the rain of " + lastUsed + "; events keep to the run's years.");
        }
        return renumbered;
    }

    private RainSource scaled(NavigableMap<Integer, RecordedYear> years) {
        double[] recordMean = RecordedRain.meanOf(usableInSpan().values(), record.gaugeOfCell());
        Optional<RainTiming> timing = RecordedRain.meanTimingOf(usableInSpan().values(), record.gaugeOfCell());
        Optional<double[]> wanted = rain.find("mean_mm").map(value -> maps.map(value, RainReader.RAIN_MM));
        if (wanted.isEmpty()) {
            return new RecordedRain(years, record.gaugeOfCell(), CellValues.of(1), recordMean, timing);
        }
        if (Arrays.stream(recordMean).anyMatch(mean -> mean == 0)) {
            rain.forbid("cannot rescale a record without any rain. Remove it, or check the file.", "mean_mm");
        }
        double[] scale = new double[Math.max(recordMean.length, wanted.get().length)];
        Arrays.setAll(scale, cell -> CellValues.at(wanted.get(), cell) * (1 / CellValues.at(recordMean, cell)));
        return new RecordedRain(years, record.gaugeOfCell(), scale, wanted.get(), timing);
    }
}
