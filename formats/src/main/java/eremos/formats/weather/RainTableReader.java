package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.text.Numbers;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ReadingNotes;
import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads rain from a table, and settles its unit. */
final class RainTableReader {
    private static final Pattern OTHER_DEPTH =
            Pattern.compile("elev|height|altitud|amsl|a\\.?s\\.?l\\b|snow|evap|hoogte");
    private static final Pattern NO_DEPTH =
            Pattern.compile("[(\\[] *(%.*|ft|feet|foot|points?|m3.*|l|lit(er|re)s?|°.*|deg.*|days?|hours?) *[)\\]]|%");

    /** A yearly mean outside these, in mm, is more likely a wrong unit than a dryland. */
    private static final double[] LIKELY_MM = {25, 2000};

    private final FoundTable sheet;
    private final ReadOptions options;
    private final ReadingNotes remarks;
    private final TableSelection selection;
    private final RawReadings readings;
    private boolean unitAssumed;

    private RainTableReader(FoundTable sheet, ReadOptions options) {
        this.sheet = sheet;
        this.options = options;
        remarks = sheet.remarks();
        selection = TableSelection.of(sheet, ClimateVariable.RAIN, options);
        String origin = sheet.table().origin();
        readings = new RawReadings(
                origin,
                new ValuePeriods(origin, selection.column().calendar, selection.column().stamps),
                new double[][] {selection.values()},
                selection.column()::place);
    }

    static RainRecord read(InputFile file, ReadOptions options) {
        return new RainTableReader(
                        WeatherTableFile.read(
                                file, options, table -> TableSelection.offers(table, ClimateVariable.RAIN)),
                        options)
                .record();
    }

    private RainRecord record() {
        refuseOtherTitle();
        ValueColumn column = selection.column();
        ProviderConvention convention = sheet.convention().equals(ProviderConvention.NONE)
                ? ProviderConvention.of(column.table, selection.name(), selection.values())
                : sheet.convention();
        List<Double> missing = new ArrayList<>(convention.missing());
        missing.addAll(selection.declaredGaps());
        List<Double> trace = new ArrayList<>(convention.trace());
        trace.addAll(selection.declaredTraces());
        RainValidator validator = new RainValidator(readings, options, remarks);
        validator.replaceCodes(missing, trace);
        if (column.index >= 0) {
            QualityFlags.apply(column, readings, remarks);
        }
        validator.refuseAnomalies(selection.labels().stream().anyMatch(ColumnVocabulary::mentionsAnomalies), 1);
        validator.toMillimetres(unit(convention));
        RainRecord record = new RainRecord(RunningTotalCheck.undo(readings, remarks), new int[] {0}, remarks);
        if (unitAssumed) {
            doubtUnit(record);
        }
        return record;
    }

    /** A table whose columns do not say what it holds may say so in its title. */
    private void refuseOtherTitle() {
        String title = String.join(" ", sheet.table().prose());
        if (selection.name().isEmpty()
                && options.unit() == null
                && ColumnVocabulary.plain(title).matches(".*(temperature|sunshine|evaporation).*")
                && !ColumnVocabulary.mentionsRain(title)) {
            throw new InputException(
                    readings.origin(),
                    "seems from its title not to hold rain. If it does, give its unit, as with "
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
                throw unclear("'" + label + "' does not name a depth of rain");
            }
        }
        if (convention.unit() != null) {
            return noted(convention.unit(), "as usual for " + convention.provider());
        }
        List<String> lines = sheet.table().prose().stream()
                .filter(line ->
                        !OTHER_DEPTH.matcher(ColumnVocabulary.plain(line)).find()
                                || ColumnVocabulary.mentionsRain(line))
                .filter(line -> RainUnit.within(line)
                        .filter(unit ->
                                unit.mm() < 1000 || ColumnVocabulary.mentionsRain(line) || line.matches("(?i).*unit.*"))
                        .isPresent())
                .toList();
        boolean someSayRain = lines.stream().anyMatch(ColumnVocabulary::mentionsRain);
        Map<Double, String> meanings = new LinkedHashMap<>();
        for (String line : lines) {
            if (!someSayRain || ColumnVocabulary.mentionsRain(line) || line.matches("(?i).*unit.*")) {
                meanings.putIfAbsent(readings.factor(RainUnit.within(line).orElseThrow(), 0), line);
            }
        }
        if (meanings.size() > 1) {
            throw unclear("names several units: '" + String.join("' and '", meanings.values()) + "'");
        }
        unitAssumed = meanings.isEmpty();
        return meanings.values().stream()
                .findFirst()
                .map(line -> noted(RainUnit.within(line).orElseThrow(), "from '" + line + "'"))
                .orElseGet(() -> noted(RainUnit.MM, "assumed, since the file names none"));
    }

    private RainUnit noted(RainUnit unit, String reason) {
        remarks.note("Unit", unit + ", " + reason);
        return unit;
    }

    private InputException unclear(String fault) {
        return new InputException(
                readings.origin(),
                fault + ". Give the unit, as with " + options.how("unit", "mm") + ". The choices are "
                        + RainUnit.CHOICES + ".");
    }

    private void doubtUnit(RainRecord record) {
        double mean = record.years().keySet().stream()
                        .mapToDouble(record::total)
                        .sum()
                / record.years().keySet().stream().mapToDouble(record::coverage).sum();
        String said = "names no unit, and in mm its rain would average " + Numbers.rounded(mean, 3) + " a year";
        if (mean > 0 && Arrays.stream(selection.values()).noneMatch(value -> value >= 0.5) && mean < 1) {
            throw unclear(said);
        }
        if (mean < LIKELY_MM[0] || mean > LIKELY_MM[1] || selection.name().equals("PRCP")) {
            remarks.warn("the file " + said + ". If that is wrong, give the unit, as with "
                    + options.how("unit", mean < LIKELY_MM[0] ? "in" : "tenths") + ".");
        }
    }
}
