package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.text.Numbers;
import eremos.formats.file.Origin;
import eremos.formats.table.CellParser;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.RecordStep;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Converts a file's values to millimetres, and refuses those that cannot be amounts of rain. */
record RainValidator(RawReadings readings, ReadOptions options, ReadingNotes remarks) {
    /** A little above the most that any gauge has caught in a day, a month and a year, in mm. */
    private static final double[] WETTEST = {1900, 9400, 27_000};

    /** Climate models and packed files leave values this far below zero, in mm. */
    private static final double ROUNDING_MM = 0.02;

    private static final double[] CODES = {
        99.9, 99.99, 777.7, 7777, 9988, 9990, 9996, 9997, 888, 888.8, 888.9, 999, 999.8, 999.9, 999.99, 8888, 8888.8,
        9998, 9999, 9999.9, 9999.99, 32_766, 32_767, 88_888, 99_999, 99_999.9, 999_999
    };

    private boolean isAnnual() {
        return readings.periods().step == RecordStep.YEAR;
    }

    /** Whether a number is one of those that archives put for a gap or a trace. */
    static boolean isCode(double value) {
        return value > 99 && Arrays.stream(CODES).anyMatch(code -> (float) code == (float) value);
    }

    /** Replaces the codes that the file or the user declares. */
    void replaceCodes(Collection<Double> missing, Collection<Double> trace) {
        Map<Float, Double> meanings = new TreeMap<>();
        missing.forEach(code -> meanings.put(code.floatValue(), Double.NaN));
        trace.forEach(code -> meanings.put(code.floatValue(), 0.0));
        options.missing().forEach(code -> meanings.put((float) CellParser.number(code), Double.NaN));
        options.trace().forEach(code -> meanings.put((float) CellParser.number(code), 0.0));
        meanings.remove(Float.NaN);
        meanings.forEach((code, meaning) -> {
            int count = 0;
            for (double[] series : readings.values()) {
                for (int i = 0; i < series.length; i++) {
                    if ((float) series[i] == code) {
                        series[i] = meaning;
                        count++;
                    }
                }
            }
            remarks.note("Code", count, meaning == 0 ? "trace" : "gap", Numbers.rounded(code, 6) + " marks %s");
        });
    }

    /** Refuses departures from a mean, whether its labels or its values show them, unless the user gives the mean. */
    void refuseAnomalies(List<String> labels, double mmPerUnit) {
        if (!options.baselineMm().isEmpty()) {
            return;
        }
        Set<Double> negative = new HashSet<>();
        double lowest = 0;
        int at = 0;
        for (double[] series : readings.values()) {
            for (int i = 0; i < series.length; i++) {
                if (series[i] * mmPerUnit < -ROUNDING_MM && !isCode(-series[i]) && series[i] != -99) {
                    if (negative.size() < 3) {
                        negative.add(series[i]);
                    }
                    at = series[i] < lowest ? i : at;
                    lowest = Math.min(lowest, series[i]);
                }
            }
        }
        if (labels.stream().anyMatch(RainVocabulary::mentionsAnomalies) || negative.size() >= 3) {
            String evidence = lowest < 0
                    ? readings.periods().stamp(at) + " has " + Numbers.rounded(lowest, 6)
                            + ", and rain cannot be negative"
                    : "the file says so";
            Origin place = lowest < 0 ? readings.place().apply(at) : readings.origin();
            throw place.error("the values seem to be anomalies (departures from a mean), not totals: " + evidence
                    + ". Use a file of totals, or give " + baselineCure());
        }
    }

    private String baselineCure() {
        return isAnnual()
                ? "the mean to add, in mm, as with " + options.how("baseline_mm", "250") + "."
                : "the twelve monthly means to add, in mm, as with "
                        + options.how("baseline_mm", "0,0,2,10,30,60,120,150,80,20,2,0") + ".";
    }

    /** Converts the readings to millimetres in place, and arranges them by year. */
    RainRecord toRecord(RainUnit unit, int[] gaugeOfCell) {
        double[] factors = new double[readings.count()];
        Arrays.setAll(factors, i -> readings.factor(unit, i));
        boolean anomalies = !options.baselineMm().isEmpty();
        if (anomalies && options.baselineMm().size() != (isAnnual() ? 1 : 12)) {
            throw readings.error("is " + readings.periods().step.adjective() + ", so give " + baselineCure());
        }
        int raised = 0;
        for (double[] series : readings.values()) {
            refuseCodes(series, factors, anomalies, unit);
            for (int i = 0; i < series.length; i++) {
                double mm = series[i] * factors[i] + (anomalies ? baseline(i) : 0);
                raised += mm < 0 ? 1 : 0;
                series[i] = mm <= 0 ? 0 : mm;
            }
        }
        Arrays.stream(readings.values())
                .flatMap(series -> outlier(series).stream())
                .findFirst()
                .ifPresent(remarks::warn);
        if (anomalies) {
            remarks.warn(
                    raised,
                    "value",
                    "%s stayed below zero with the baseline added, and became 0. Check the baseline and the unit.");
        } else {
            remarks.note("Rounding", raised, "value", "%s just below zero read as 0");
        }
        return new RainRecord(RunningTotalCheck.undo(readings, options, remarks), gaugeOfCell, remarks);
    }

    /** An unknown code, or a misplaced decimal point, shows as a value far above the rest. */
    private Optional<String> outlier(double[] series) {
        double most = Arrays.stream(series).filter(mm -> mm > 0).max().orElse(0);
        double next = Arrays.stream(series).filter(mm -> mm < most).max().orElse(most);
        for (int i = 0; i < series.length && most > 500 && most > 4 * next; i++) {
            if (series[i] == most) {
                return Optional.of(
                        readings.periods().stamp(i) + " has " + shown(most) + " mm, over four times any other"
                                + " value. If that is a code for a gap, give it as 'missing'.");
            }
        }
        return Optional.empty();
    }

    private double baseline(int i) {
        ValuePeriods periods = readings.periods();
        TimeStamp date = periods.stamp(i);
        List<Double> means = options.baselineMm();
        return isAnnual()
                ? means.get(0)
                : means.get(date.month() - 1) * periods.days(i) / periods.calendar.daysIn(date.year(), date.month());
    }

    private void refuseCodes(double[] series, double[] factors, boolean anomalies, RainUnit unit) {
        double wettest =
                Arrays.stream(series).filter(v -> v > 0 && !isCode(v)).max().orElse(0);
        Set<Double> checked = new HashSet<>();
        boolean codesAreReal = options.missing().stream().anyMatch(ReadOptions.NO_CODES::equalsIgnoreCase);
        for (int i = 0; i < series.length; i++) {
            double value = series[i];
            double mm = value * factors[i];
            double days = readings.periods().days(i);
            boolean tooWet = mm > WETTEST[days > 31 ? 2 : days > 1 ? 1 : 0];
            if (tooWet && !isCode(value)) {
                throw readings.error(
                        i,
                        shown(value) + ", read as " + unit + ", is more than has ever fallen in that time. If the unit"
                                + " is another, give it, as with "
                                + options.how("unit", unit.per() == RainUnit.Per.STEP ? "tenths" : unit.depth())
                                + ". If this marks a gap, say so with " + options.how("missing", shown(value)) + ".");
            }
            boolean negative = anomalies ? value < -900 && isCode(-value) && !codesAreReal : mm < -ROUNDING_MM;
            boolean suspect =
                    !codesAreReal && isCode(value) && checked.add(value) && standsOut(series, value, mm, wettest);
            if (tooWet || negative || suspect) {
                throw undeclared(series, i, !tooWet && !negative);
            }
        }
    }

    /** Whether a value that looks like a code is also unlike the rest of the record. */
    private boolean standsOut(double[] series, double value, double mm, double wettest) {
        if (isAnnual()) {
            return (value > 999.85 && mm >= value) || (mm > 500 && value > 1.5 * wettest && wettest > 0);
        }
        if (readings.periods().step == RecordStep.DAY && mm > 500) {
            return true;
        }
        long count = Arrays.stream(series).filter(other -> other == value).count();
        return (mm > 500 && value > 1.5 * wettest) || (count >= 3 && value > wettest);
    }

    private InputException undeclared(double[] series, int i, boolean possible) {
        String code = shown(series[i]);
        long count = Arrays.stream(series).filter(other -> other == series[i]).count();
        return readings.error(
                i,
                code + " for " + readings.periods().stamp(i) + " looks like a code, not like rain, and the file does"
                        + " not say what it means. It occurs " + (count == 1 ? "once" : count + " times")
                        + ". If it marks a gap, say so with " + options.how("missing", code)
                        + "; if a trace of rain, with " + options.how("trace", code)
                        + (possible ? "; if it is real, with " + options.how("missing", ReadOptions.NO_CODES) : "")
                        + ".");
    }

    private static String shown(double value) {
        return Numbers.rounded(value, 8);
    }
}
