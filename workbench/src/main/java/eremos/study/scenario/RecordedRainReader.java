package eremos.study.scenario;

import eremos.agents.weather.AnnualTotals;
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
import eremos.common.text.Phrasing;
import eremos.formats.time.RecordStep;
import eremos.formats.weather.GapPolicy;
import eremos.formats.weather.GridFootprint;
import eremos.formats.weather.RainRecord;
import eremos.formats.weather.RainUnit;
import eremos.formats.weather.ReadOptions;
import eremos.formats.weather.WeatherFiles;
import eremos.study.scenario.ClimateReader.Years;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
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

    /** The month in which a rain year begins. */
    private final int firstMonth;

    /** 1 if a run's first months belong to the rain year that began the year before, and otherwise 0. */
    private final int lead;

    private final RecordYears rainYears;

    /** The record's calendar years, if the run meets each of its days or months on its own date. */
    private final @Nullable RecordYears dated;

    RecordedRainReader(Section rain, int firstMonth, CellValuesReader maps, Consumer<String> warn) {
        this.rain = rain;
        this.firstMonth = firstMonth;
        this.maps = maps;
        file = rain.require("file");
        this.warn = warning -> warn.accept(file.file() + ": " + warning);
        RainUnit unit = rain.find("unit").map(RecordedRainReader::unit).orElse(null);
        ReadOptions options = ReadOptionsReader.read(rain, KEY, unit);
        record = rain.find("by")
                .map(by -> byDistrict(by, options))
                .orElseGet(() -> WeatherFiles.rain(file.file(), options, this::footprint));
        record.remarks().warnings().forEach(this.warn);
        gaps = rain.find("gaps").map(value -> value.choice(GapPolicy.class)).orElse(null);
        lead = firstMonth > 1 ? 1 : 0;
        rainYears = RecordYears.of(record.inYearsFrom(firstMonth), gaps);
        if (rainYears.usableInSpan().isEmpty()) {
            throw gapError(rainYears, rainYears.gapsIn(rainYears.span()), true);
        }
        boolean ownDates = record.step() != RecordStep.YEAR && gaps != GapPolicy.SKIP && !rain.has("resample");
        dated = lead > 0 && ownDates ? RecordYears.of(record, gaps) : null;
    }

    private RainRecord byDistrict(Value by, ReadOptions options) {
        DistrictMap districts = maps.byDistrict(by);
        // Cells outside the landscape need some rain, though it never falls.
        int[] ofCell = Arrays.stream(districts.ofCell())
                .map(district -> Math.max(0, district))
                .toArray();
        RainRecord read = WeatherFiles.rainByDistrict(file.file(), options, by.text(), districts.names(), ofCell);
        DistrictTableReader.noteRowsLeftOut(file.file(), read.remarks(), maps);
        return read;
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
        if (dated != null) {
            return dated.span().first();
        }
        return lead
                + (gaps == GapPolicy.SKIP
                        ? rainYears.usable().firstKey()
                        : rainYears.span().first());
    }

    /** How many years a run lasts by default, from this start. */
    int yearsFrom(int start) {
        if (rain.has("resample")) {
            return rainYears.usableInSpan().size();
        }
        return gaps == GapPolicy.SKIP
                ? rainYears.usable().tailMap(start - lead, true).size() - lead
                : Objects.requireNonNullElse(dated, rainYears).span().last() + 1 - start;
    }

    /** The rain of a run that starts in this year, and needs these calendar years. */
    RainSource read(int start, Years needed) {
        if (dated != null) {
            requireYears(dated, needed);
            // A rain year that the record covers in part needs a total. The months that complete it never fall in the
            // run.
            RainRecord known = gaps == GapPolicy.ZERO ? record.withDryGapsInYearsFrom(firstMonth) : rainYears.record();
            return scaled(known.withoutGaps(GapPolicy.CLIMATOLOGY));
        }
        Optional<Value> resample = rain.find("resample");
        if (resample.isEmpty()) {
            Years wanted = needed.isEmpty() ? needed : new Years(needed.first() - lead, needed.last());
            if (gaps == GapPolicy.SKIP) {
                return scaled(withGapsSkipped(start - lead, wanted));
            }
            requireYears(rainYears, wanted);
            return scaled(rainYears.usable());
        }
        if (gaps != GapPolicy.SKIP) {
            checkGaps(rainYears, rainYears.span());
        }
        int[] pool = rainYears.usableInSpan().keySet().stream()
                .mapToInt(Integer::intValue)
                .toArray();
        int block = resample.get().section("block_years").require("block_years").whole(1, pool.length);
        return new ResampledRain(scaled(rainYears.usable()), pool, block, start - lead);
    }

    /** The totals of the whole rain years, by gauge. */
    List<AnnualTotals> totals() {
        Collection<RecordedYear> years = rainYears.usableInSpan().values();
        return IntStream.range(0, years.iterator().next().amounts().length)
                .mapToObj(gauge -> AnnualTotals.of(
                        years.stream().mapToDouble(year -> year.total(gauge)).toArray()))
                .toList();
    }

    int[] gaugeOfCell() {
        return record.gaugeOfCell();
    }

    private void requireYears(RecordYears years, Years needed) {
        if (!needed.isEmpty() && (needed.first() < years.first() || needed.last() > years.last())) {
            throw file.error("covers " + years.first() + " to " + years.last() + ", but the run needs rain from "
                    + needed.first()
                    + " to " + needed.last() + "." + numbering(years)
                    + " Change time.start or time.years, or draw years from it with"
                    + " 'resample: {block_years: 5}'.");
        }
        checkGaps(years, needed);
        int[] partial = IntStream.of(years.first(), years.last())
                .filter(year -> year == needed.first() - 1 || year == needed.last() + 1)
                .filter(year ->
                        year < years.span().first() || year > years.span().last())
                .toArray();
        if (partial.length > 0) {
            warn.accept("the run leaves out " + GapPolicy.spans(partial) + ", which the record covers only in part.");
        }
    }

    /** A sentence for messages whose years are not calendar years. */
    private String numbering(RecordYears years) {
        return lead == 0 || years.equals(dated)
                ? ""
                : " These are rain years, each from " + Phrasing.month(firstMonth)
                        + " of the year named; a run begins in January.";
    }

    private void checkGaps(RecordYears years, Years needed) {
        int[] withGaps = years.gapsIn(needed);
        if (Arrays.stream(withGaps).anyMatch(year -> !years.usable().containsKey(year))) {
            throw gapError(years, withGaps, false);
        }
        if (withGaps.length > 0) {
            warn.accept("the gaps in " + GapPolicy.spans(withGaps)
                    + years.record().whereGaps(withGaps) + " are "
                    + (gaps == GapPolicy.ZERO ? "read as dry." : "filled with the record's means.") + numbering(years));
        }
    }

    private InputException gapError(RecordYears years, int[] withGaps, boolean noneComplete) {
        String fault = years.record().firstWhole() > years.record().lastWhole()
                ? "is too short for a run: it does not cover a whole "
                        + (numbering(years).isEmpty() ? "calendar" : "rain") + " year, and so has gaps in "
                : noneComplete ? "has no complete year, with gaps in " : "has gaps in ";
        String cure = gaps == GapPolicy.CLIMATOLOGY
                ? "Some month is missing in every year, so it has no mean. If it is dry, use 'gaps: zero'."
                : "Say what to do about them under " + KEY + ": 'gaps: zero' reads them as dry, 'gaps: climatology'"
                        + " gives them the record's mean for their month, and 'gaps: skip' leaves those years out. On"
                        + " the command line, write --set " + KEY + ".gaps=climatology. 'eremos rain' shows each year.";
        return file.error(fault + GapPolicy.spans(withGaps) + years.record().whereGaps(withGaps) + "."
                + numbering(years) + " " + cure);
    }

    /** The complete years from the start on, renumbered so that they follow one another. */
    private NavigableMap<Integer, RecordedYear> withGapsSkipped(int start, Years needed) {
        NavigableMap<Integer, RecordedYear> renumbered = new TreeMap<>();
        int lastUsed = start;
        for (var year : rainYears.usable().tailMap(start, true).entrySet()) {
            lastUsed = start + renumbered.size() <= needed.last() ? year.getKey() : lastUsed;
            renumbered.put(start + renumbered.size(), year.getValue());
        }
        int first = rainYears.first();
        if (!needed.isEmpty() && (start < first || needed.last() - start >= renumbered.size())) {
            throw file.error("covers " + first + " to " + rainYears.last() + ", with " + renumbered.size()
                    + " complete years from " + start + " on, but the run needs " + (needed.last() - start + 1)
                    + " from then." + numbering(rainYears) + " Change time.start or time.years.");
        }
        int[] skipped = needed.isEmpty() ? new int[0] : rainYears.gapsIn(new Years(start, lastUsed));
        if (skipped.length > 0) {
            warn.accept("the run skips " + GapPolicy.spans(skipped) + ". Later years move up, so the run's "
                    + needed.last() + " has the rain of " + lastUsed + "; events keep to the run's years."
                    + numbering(rainYears));
        }
        return renumbered;
    }

    private RainSource scaled(NavigableMap<Integer, RecordedYear> years) {
        double[] recordMean = RecordedRain.meanOf(rainYears.usableInSpan().values(), record.gaugeOfCell());
        Optional<RainTiming> timing =
                RecordedRain.meanTimingOf(rainYears.usableInSpan().values(), record.gaugeOfCell());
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
