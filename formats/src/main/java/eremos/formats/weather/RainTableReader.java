package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.text.Numbers;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.RecordStep;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import eremos.formats.weather.TableSelection.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads rain from a table, and works out its unit. */
final class RainTableReader {
    private static final Pattern OTHER_DEPTH =
            Pattern.compile("elev|height|altitud|amsl|a\\.?s\\.?l\\b|snow|evap|hoogte");
    private static final Pattern NO_DEPTH =
            Pattern.compile("[(\\[] *(%.*|ft|feet|foot|points?|m3.*|l|lit(er|re)s?|°.*|deg.*|days?|hours?) *[)\\]]|%");

    private final TableSelection selection;
    private final FoundTable found;
    private final ReadOptions options;
    private final ReadingNotes remarks;
    private final Series series;
    private final RawReadings readings;
    private boolean unitAssumed;

    /** The table has the selection's rows, or a part of them. */
    RainTableReader(TableSelection selection, FoundTable found, ReadOptions options) {
        this.selection = selection;
        this.found = found;
        this.options = options;
        remarks = found.remarks();
        series = selection.read(found.table(), options, remarks);
        ValuePeriods periods = series.cells().periods();
        remarks.settle("dated_by", periods.datedBy);
        readings = new RawReadings(
                found.table().origin(), periods, new double[][] {series.values()}, series.cells()::place);
        TimeStamp first = periods.stamp(0);
        if (periods.step == RecordStep.YEAR && first.month() > 1 && first.day() != 31) {
            remarks.warn("it has one value a year, dated as " + first
                    + ". Each is taken as the rain of the whole calendar year, which is wrong if it is a season's.");
        }
    }

    static RainRecord read(FoundTable found, ReadOptions options) {
        TableSelection selection = TableSelection.of(found, ClimateVariable.RAIN, options);
        RainTableReader reader = new RainTableReader(
                selection, new FoundTable(selection.table(), found.convention(), found.remarks()), options);
        RainRecord record = reader.readInAnyUnit();
        reader.checkAssumedUnit(record);
        return record;
    }

    /** Leaves open whether a unit that had to be assumed gives believable rain. */
    RainRecord readInAnyUnit() {
        refuseOtherTitle();
        ProviderConvention convention = ProviderConvention.of(found, selection.name(), series.values());
        RainValidator validator = new RainValidator(readings, options, remarks);
        List<Double> missing = new ArrayList<>(convention.missing());
        missing.addAll(selection.declaredGaps());
        List<Double> trace = new ArrayList<>(convention.trace());
        trace.addAll(selection.declaredTraces());
        validator.replaceCodes(missing, trace);
        new QualityFlags(found.table(), series.cells().cells(), readings)
                .apply(convention.equals(ProviderConvention.GSOD), remarks);
        validator.refuseAnomalies(selection.labels(), 1);
        return validator.toRecord(unit(convention), new int[] {0});
    }

    /** A table whose columns do not say what it holds may say so in its title. */
    private void refuseOtherTitle() {
        String title = String.join(" ", found.table().prose());
        boolean namesOther = ColumnVocabulary.plain(title).matches(".*(temperature|sunshine|evaporation).*");
        // A heading such as 20030101_NDVI names the quantity of a table with dates across.
        namesOther |= selection.labels().stream()
                .anyMatch(label -> label.matches(".*\\d{4}.*") && RainVocabulary.namesOther(label));
        if (selection.name().isEmpty() && options.unit() == null && namesOther && !RainVocabulary.mentionsRain(title)) {
            throw readings.error(
                    "seems from its title or headings not to hold rain. If it does, give its unit, as with "
                            + options.how("unit", "mm") + ".");
        }
    }

    private RainUnit unit(ProviderConvention convention) {
        RainUnit given = options.unit();
        if (given != null) {
            return noted(given, "as given");
        }
        for (String label : selection.labels()) {
            Optional<RainUnit> unit = RainUnit.within(label);
            if (unit.isPresent()) {
                return noted(unit.get(), "from '" + label + "'");
            }
            if (NO_DEPTH.matcher(ColumnVocabulary.plain(label)).find()) {
                throw unclearUnit("'" + label + "' does not name a depth of rain", "mm");
            }
        }
        if (convention.provider().equals(ProviderConvention.NOAA_IN_DOUBT)) {
            remarks.warn(
                    "NOAA's values are whole numbers with a decimal point, which may be mm or tenths. They are read as "
                            + convention.unit() + "; otherwise give the unit, as with "
                            + options.how("unit", RainUnit.MM.equals(convention.unit()) ? "tenths" : "mm") + ".");
        }
        if (convention.unit() != null) {
            return noted(convention.unit(), "as usual for " + convention.provider());
        }
        return unitFromProse();
    }

    /** Lines that mention rain or units outweigh the others, which may give a height or a depth of snow. */
    private RainUnit unitFromProse() {
        List<String> lines = new ArrayList<>(found.table().prose());
        Predicate<String> saysRain = RainVocabulary::mentionsRain;
        Predicate<String> relevant = saysRain.or(line -> line.matches("(?i).*unit.*"));
        lines.removeIf(line -> OTHER_DEPTH.matcher(ColumnVocabulary.plain(line)).find() && !saysRain.test(line));
        lines.removeIf(line -> RainUnit.within(line)
                .filter(unit -> unit.mm() < 1000 || relevant.test(line))
                .isEmpty());
        if (lines.stream().anyMatch(saysRain)) {
            lines.removeIf(relevant.negate());
        }
        Map<Double, String> meanings = new LinkedHashMap<>();
        lines.forEach(line ->
                meanings.putIfAbsent(readings.factor(RainUnit.within(line).orElseThrow(), 0), line));
        if (meanings.size() > 1) {
            throw unclearUnit("names several units: '" + String.join("' and '", meanings.values()) + "'", "mm");
        }
        unitAssumed = lines.isEmpty();
        return unitAssumed
                ? noted(RainUnit.MM, "assumed, since the file names none")
                : noted(RainUnit.within(lines.get(0)).orElseThrow(), "from '" + lines.get(0) + "'");
    }

    private RainUnit noted(RainUnit unit, String reason) {
        remarks.note("Unit", unit + ", " + reason);
        return unit;
    }

    private InputException unclearUnit(String fault, String example) {
        return readings.error(fault + ". Give the unit, as with " + options.how("unit", example) + ". The choices are "
                + RainUnit.CHOICES + ".");
    }

    void checkAssumedUnit(RainRecord record) {
        if (!unitAssumed) {
            return;
        }
        double mean = record.meanMm();
        String fault = "names no unit, and in mm its rain would average " + Numbers.rounded(mean, 3) + " a year";
        if (mean > 0 && Arrays.stream(series.values()).noneMatch(value -> value >= 0.5) && mean < 1) {
            throw unclearUnit(fault, "m");
        }
        if (!RainRecord.LIKELY_MM.contains(mean) || selection.name().equals("PRCP")) {
            record.remarks()
                    .warn("the file " + fault + ". If that is wrong, give the unit, as with "
                            + options.how("unit", mean < 25 ? "in" : "tenths") + ".");
        }
    }
}
