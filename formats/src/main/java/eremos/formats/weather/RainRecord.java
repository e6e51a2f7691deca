package eremos.formats.weather;

import eremos.common.input.Range;
import eremos.common.rain.RecordedYear;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.RecordStep;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The rain that was read from a file: millimetres by year, gauge and time step, with NaN for gaps. */
public final class RainRecord {
    private static final int LONGEST_YEARS = 100_000;
    private static final long MOST_SLOTS = 60_000_000;

    /** A yearly mean outside this, in mm, is more likely a wrong unit than a dryland. */
    static final Range LIKELY_MM = Range.of(25, 2000);

    private final CfCalendar calendar;
    private final RecordStep step;
    private final int gauges;
    private final int[] gaugeOfCell;

    /** The gauges' names, if they are districts. */
    private final List<String> names;

    private final ReadingNotes remarks;
    private final NavigableMap<Integer, RecordedYear> years = new TreeMap<>();
    private final Map<Integer, Double> coverage = new ConcurrentHashMap<>();
    private final Map<GapPolicy, NavigableMap<Integer, RecordedYear>> filledByPolicy = new ConcurrentHashMap<>();

    // The steps of the first year that lie before the first date, and those of the last year after the last date.
    private final int stepsBefore;
    private final int stepsAfter;

    /** The readings must already be in mm. */
    RainRecord(RawReadings readings, int[] gaugeOfCell, ReadingNotes remarks) {
        ValuePeriods periods = readings.periods();
        this.gaugeOfCell = gaugeOfCell;
        this.remarks = remarks;
        names = List.of();
        calendar = periods.calendar;
        step = periods.step;
        gauges = readings.values().length;
        int lastIndex = periods.order[readings.count() - 1];
        TimeStamp first = periods.start(periods.order[0]);
        TimeStamp last = periods.start(lastIndex);
        long span = last.year() - first.year() + 1L;
        if (span > LONGEST_YEARS || span * gauges * step.lengths(calendar, 0).length > MOST_SLOTS) {
            throw readings.error(
                    "runs from " + first + " to " + last + ", which is too long to hold. Check those two dates.");
        }
        for (int year = first.year(); year <= last.year(); year++) {
            years.put(year, unknown(year));
        }
        fill(readings);
        remarks.note("Step", periods.describe());
        stepsBefore = step.index(calendar, first);
        stepsAfter = year(last.year()).stepDays().length - step.index(calendar, last) - stepsIn(periods, lastIndex);
        if (years.keySet().stream().allMatch(year -> coverage(year) == 0)) {
            throw readings.error(
                    periods.minutes > 0
                            ? "has no day with all its values. If rain is read once a day, keep that hour's rows with 'where'."
                            : "holds no rain: every value is missing. Check the column, or the place.");
        }
    }

    private RainRecord(RainRecord dated, Map<Integer, RecordedYear> rainYears, int stepsBefore, int stepsAfter) {
        calendar = dated.calendar;
        step = dated.step;
        gauges = dated.gauges;
        names = dated.names;
        gaugeOfCell = dated.gaugeOfCell;
        remarks = dated.remarks;
        years.putAll(rainYears);
        this.stepsBefore = stepsBefore;
        this.stepsAfter = stepsAfter;
    }

    /** Joins records of one gauge each, which have the same steps. It spans them all, with gaps where one is shorter. */
    RainRecord(List<RainRecord> parts, List<String> names, int[] gaugeOfCell, ReadingNotes remarks) {
        this.names = names;
        this.gaugeOfCell = gaugeOfCell;
        this.remarks = remarks;
        RainRecord earliest = Collections.min(
                parts,
                Comparator.comparingInt((RainRecord part) -> part.years.firstKey())
                        .thenComparingInt(part -> part.stepsBefore));
        RainRecord latest = Collections.max(
                parts,
                Comparator.comparingInt((RainRecord part) -> part.years.lastKey())
                        .thenComparingInt(part -> -part.stepsAfter));
        calendar = earliest.calendar;
        step = earliest.step;
        gauges = parts.size();
        stepsBefore = earliest.stepsBefore;
        stepsAfter = latest.stepsAfter;
        for (int year : IntStream.rangeClosed(earliest.years.firstKey(), latest.years.lastKey())
                .toArray()) {
            double[][] amounts = parts.stream()
                    .map(part -> (part.years.containsKey(year) ? part.year(year) : part.unknown(year)).amounts()[0])
                    .toArray(double[][]::new);
            years.put(year, new RecordedYear(step.lengths(calendar, year), amounts));
        }
    }

    boolean hasStepsOf(RainRecord other) {
        return step == other.step && calendar == other.calendar;
    }

    /** For a record by district, words such as " (in Baki)" for those that have a gap in any of these years. */
    public String whereGaps(int[] inYears) {
        List<String> places = IntStream.range(0, names.size())
                .filter(gauge -> Arrays.stream(inYears)
                        .anyMatch(year ->
                                Arrays.stream(year(year).amounts()[gauge]).anyMatch(Double::isNaN)))
                .mapToObj(names::get)
                .toList();
        return places.isEmpty()
                ? ""
                : " (in " + (places.size() == gauges ? "every district" : ReadingNotes.listed(places)) + ")";
    }

    private int stepsIn(ValuePeriods periods, int index) {
        return step == RecordStep.DAY ? (int) Math.ceil(periods.days(index)) : 1;
    }

    /** A day of which any part is missing is a gap. */
    private void fill(RawReadings readings) {
        ValuePeriods periods = readings.periods();
        int parts = periods.minutes == 0 ? 1 : TimeStamp.DAY_MINUTES / periods.minutes;
        int next = 0;
        while (next < readings.count()) {
            int from = next;
            TimeStamp start = periods.start(periods.order[next++]);
            while (parts > 1
                    && next < readings.count()
                    && periods.start(periods.order[next]).equals(start)) {
                next++;
            }
            int slot = step.index(calendar, start);
            int slots = stepsIn(periods, periods.order[from]);
            for (int gauge = 0; gauge < gauges && next - from == parts; gauge++) {
                double sum = 0;
                for (int k = from; k < next; k++) {
                    sum += readings.values()[gauge][periods.order[k]];
                }
                Arrays.fill(year(start.year()).amounts()[gauge], slot, slot + slots, sum / slots);
            }
        }
    }

    private RecordedYear year(int year) {
        return Objects.requireNonNull(years.get(year), "the year is outside the record");
    }

    int gauges() {
        return gauges;
    }

    public RecordStep step() {
        return step;
    }

    /** Every year from the first date to the last. */
    public NavigableMap<Integer, RecordedYear> years() {
        return Collections.unmodifiableNavigableMap(years);
    }

    /** The first year that does not begin before the first date. */
    public int firstWhole() {
        return years.firstKey() + (stepsBefore > 0 ? 1 : 0);
    }

    /** The last year that does not end after the last date. */
    public int lastWhole() {
        return years.lastKey() - (stepsAfter > 0 ? 1 : 0);
    }

    /** An entry for each cell, or one for all. */
    public int[] gaugeOfCell() {
        return gaugeOfCell;
    }

    public ReadingNotes remarks() {
        return remarks;
    }

    /** The sum of what the first gauge has for a year. */
    public double total(int year) {
        return Arrays.stream(amounts(year)).filter(mm -> mm >= 0).sum();
    }

    /** The mean of the gauges' yearly rain, scaled up for gaps. */
    double meanMm() {
        double total = years.values().stream()
                .flatMap(year -> Arrays.stream(year.amounts()))
                .flatMapToDouble(Arrays::stream)
                .filter(mm -> mm >= 0)
                .sum();
        return total
                / gauges
                / years.keySet().stream().mapToDouble(this::coverage).sum();
    }

    /** The share of a year for which every gauge has data. */
    public double coverage(int year) {
        return coverage.computeIfAbsent(year, this::measureCoverage);
    }

    private double measureCoverage(int year) {
        RecordedYear rain = year(year);
        int days = 0;
        for (int slot = 0; slot < rain.stepDays().length; slot++) {
            boolean known = true;
            for (double[] series : rain.amounts()) {
                known &= !Double.isNaN(series[slot]);
            }
            days += known ? rain.stepDays()[slot] : 0;
        }
        return (double) days / IntStream.of(rain.stepDays()).sum();
    }

    /** The years that have no gaps, after a policy has filled what it can. */
    public NavigableMap<Integer, RecordedYear> withoutGaps(GapPolicy gaps) {
        return filledByPolicy.computeIfAbsent(gaps, policy -> Collections.unmodifiableNavigableMap(policy.apply(this)));
    }

    /** What the first gauge has for each step of a year. */
    public double[] amounts(int year) {
        return year(year).amounts()[0];
    }

    /** The years without gaps. */
    public int[] complete() {
        return IntStream.rangeClosed(years.firstKey(), years.lastKey())
                .filter(year -> coverage(year) == 1)
                .toArray();
    }

    /** The month, from 0, in which each step of a year begins. */
    public int[] months(int year) {
        return year(year).months();
    }

    /**
     * The same rain by years that begin in a month, each under the calendar year in which it begins. The totals of an annual
     * record are taken to be such years already.
     */
    public RainRecord inYearsFrom(int month) {
        return inYearsFrom(month, years);
    }

    /** The same, once the gaps within the record's own calendar years have been read as dry. */
    public RainRecord withDryGapsInYearsFrom(int month) {
        return inYearsFrom(month, withoutGaps(GapPolicy.ZERO));
    }

    private RainRecord inYearsFrom(int month, NavigableMap<Integer, RecordedYear> dated) {
        if (month == 1 || step == RecordStep.YEAR) {
            return this;
        }
        // The steps from the start of the month to the first date, and from the last date to the start of the month.
        int lastSteps = year(years.lastKey()).stepDays().length;
        int before = stepsBefore - year(years.firstKey()).firstStepOf(month);
        int after = year(years.lastKey()).firstStepOf(month) - (lastSteps - stepsAfter);
        IntFunction<RecordedYear> orUnknown =
                year -> Objects.requireNonNullElseGet(dated.get(year), () -> unknown(year));
        Map<Integer, RecordedYear> regrouped = new TreeMap<>();
        for (int year = years.firstKey() - (before < 0 ? 1 : 0);
                year <= years.lastKey() - (after < 0 ? 0 : 1);
                year++) {
            regrouped.put(year, orUnknown.apply(year).from(month, orUnknown.apply(year + 1)));
        }
        return new RainRecord(this, regrouped, Math.floorMod(before, lastSteps), Math.floorMod(after, lastSteps));
    }

    private RecordedYear unknown(int year) {
        int[] lengths = step.lengths(calendar, year);
        double[][] amounts = new double[gauges][lengths.length];
        Arrays.stream(amounts).forEach(series -> Arrays.fill(series, Double.NaN));
        return new RecordedYear(lengths, amounts);
    }
}
