package eremos.records;

import eremos.input.InputException;
import eremos.input.Numbers;
import eremos.input.Source;
import eremos.records.amounts.Readings;
import eremos.records.amounts.RunningTotals;
import eremos.records.amounts.Screen;
import eremos.records.columns.Column;
import eremos.records.columns.Flags;
import eremos.records.columns.Selection;
import eremos.records.files.Convention;
import eremos.records.files.Sheet;
import eremos.records.files.TableFile;
import eremos.records.query.Options;
import eremos.records.query.Quantity;
import eremos.records.query.Unit;
import eremos.records.time.Timeline;
import eremos.records.words.Remarks;
import eremos.records.words.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads rain from a table, and settles its unit. */
final class RainTable {
    private static final Pattern OTHER_DEPTH =
            Pattern.compile("elev|height|altitud|amsl|a\\.?s\\.?l\\b|snow|evap|hoogte");
    private static final Pattern NO_DEPTH =
            Pattern.compile("[(\\[] *(%.*|ft|feet|foot|points?|m3.*|l|lit(er|re)s?|°.*|deg.*|days?|hours?) *[)\\]]|%");

    /** A yearly mean outside these, in mm, is more likely a wrong unit than a dryland. */
    private static final double[] LIKELY_MM = {25, 2000};

    private final Sheet sheet;
    private final Options options;
    private final Remarks remarks;
    private final Selection selection;
    private final Readings readings;
    private boolean unitAssumed;

    private RainTable(Sheet sheet, Options options) {
        this.sheet = sheet;
        this.options = options;
        remarks = sheet.remarks();
        selection = Selection.of(sheet, Quantity.RAIN, options);
        String origin = sheet.table().origin();
        readings = new Readings(
                origin,
                new Timeline(origin, selection.column().calendar, selection.column().stamps),
                new double[][] {selection.values()},
                selection.column()::place);
    }

    static RainRecord read(Source file, Options options) {
        return new RainTable(TableFile.read(file, options, table -> Selection.offers(table, Quantity.RAIN)), options)
                .record();
    }

    private RainRecord record() {
        refuseOtherTitle();
        Column column = selection.column();
        Convention convention = sheet.convention().equals(Convention.NONE)
                ? Convention.of(column.table, selection.name(), selection.values())
                : sheet.convention();
        List<Double> missing = new ArrayList<>(convention.missing());
        missing.addAll(selection.declaredGaps());
        List<Double> trace = new ArrayList<>(convention.trace());
        trace.addAll(selection.declaredTraces());
        Screen screen = new Screen(readings, options, remarks);
        screen.replaceCodes(missing, trace);
        if (column.index >= 0) {
            Flags.apply(column, readings, remarks);
        }
        screen.refuseAnomalies(selection.labels().stream().anyMatch(Vocabulary::mentionsAnomalies), 1);
        screen.toMillimetres(unit(convention));
        RainRecord record = new RainRecord(RunningTotals.undo(readings, remarks), new int[] {0}, remarks);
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
                && Vocabulary.plain(title).matches(".*(temperature|sunshine|evaporation).*")
                && !Vocabulary.mentionsRain(title)) {
            throw new InputException(
                    readings.origin(),
                    "seems from its title not to hold rain. If it does, give its unit, as with "
                            + options.how("unit", "mm") + ".");
        }
    }

    private Unit unit(Convention convention) {
        Unit given = options.unit();
        if (given != null) {
            return noted(given, "as given");
        }
        for (String label : selection.labels()) {
            Optional<Unit> unit = Unit.within(label);
            if (unit.isPresent()) {
                return noted(unit.get(), "from '" + label + "'");
            }
            if (NO_DEPTH.matcher(Vocabulary.plain(label)).find()) {
                throw unclear("'" + label + "' does not name a depth of rain");
            }
        }
        if (convention.unit() != null) {
            return noted(convention.unit(), "as usual for " + convention.provider());
        }
        List<String> lines = sheet.table().prose().stream()
                .filter(line -> !OTHER_DEPTH.matcher(Vocabulary.plain(line)).find() || Vocabulary.mentionsRain(line))
                .filter(line -> Unit.within(line)
                        .filter(unit ->
                                unit.mm() < 1000 || Vocabulary.mentionsRain(line) || line.matches("(?i).*unit.*"))
                        .isPresent())
                .toList();
        boolean someSayRain = lines.stream().anyMatch(Vocabulary::mentionsRain);
        Map<Double, String> meanings = new LinkedHashMap<>();
        for (String line : lines) {
            if (!someSayRain || Vocabulary.mentionsRain(line) || line.matches("(?i).*unit.*")) {
                meanings.putIfAbsent(readings.factor(Unit.within(line).orElseThrow(), 0), line);
            }
        }
        if (meanings.size() > 1) {
            throw unclear("names several units: '" + String.join("' and '", meanings.values()) + "'");
        }
        unitAssumed = meanings.isEmpty();
        return meanings.values().stream()
                .findFirst()
                .map(line -> noted(Unit.within(line).orElseThrow(), "from '" + line + "'"))
                .orElseGet(() -> noted(Unit.MM, "assumed, since the file names none"));
    }

    private Unit noted(Unit unit, String reason) {
        remarks.note("Unit", unit + ", " + reason);
        return unit;
    }

    private InputException unclear(String fault) {
        return new InputException(
                readings.origin(),
                fault + ". Give the unit, as with " + options.how("unit", "mm") + ". The choices are " + Unit.CHOICES
                        + ".");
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
