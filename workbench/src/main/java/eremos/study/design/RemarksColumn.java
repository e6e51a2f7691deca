package eremos.study.design;

import eremos.common.input.InputException;
import eremos.common.input.Location;
import eremos.study.scenario.ScenarioReader;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A column of a design table that changes nothing, with its text for each point. */
public record RemarksColumn(String heading, List<String> cells) {
    private static final String PROSE = "(note|comment|remark)s?(?![a-z]).*";
    private static final Pattern USUAL_HEADING =
            Pattern.compile("(?i)" + PROSE + "|description|name|label|id|no\\.?|case|site|source");
    private static final Pattern DOTTED = Pattern.compile("(?U)\\w\\.\\w");
    private static final Pattern VALUE = Pattern.compile("(?i)[-+]?[\\d.,]*\\d(e[-+]?\\d+)?|true|false|null|\\{.*");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(totals?|sum|average|mean):?");

    /** Whether a heading is meant as a scenario's key. If it is misspelt, the scenario refuses it. */
    static boolean isKey(String heading) {
        return !USUAL_HEADING.matcher(heading).matches()
                && (DOTTED.matcher(heading).find()
                        || ScenarioReader.KEYS.stream().anyMatch(heading::equalsIgnoreCase));
    }

    /** A heading that is not a usual one for remarks may be a key gone wrong, and so never passes in silence. */
    static RemarksColumn read(
            String heading, Location place, int column, List<TextRows.Row> rows, Consumer<String> warn) {
        List<String> cells = rows.stream().map(row -> row.cells().get(column)).toList();
        if (!USUAL_HEADING.matcher(heading).matches()) {
            String cure =
                    " To vary it, write the whole key, as in climate.rain.mean_mm. If it holds remarks, call it 'note "
                            + heading + "'.";
            List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
            if (!filled.isEmpty() && filled.stream().allMatch(VALUE.asMatchPredicate())) {
                throw new InputException(
                        place, "the column '" + heading + "' holds values, but that is no scenario key." + cure);
            }
            warn.accept(place + ": the column '" + heading + "' is no scenario key, so it changes nothing." + cure);
        }
        rows.stream()
                .filter(row -> SUMMARY.matcher(row.cells().get(column)).matches())
                .findFirst()
                .ifPresent(row ->
                        warn.accept(row.place() + ": the row '" + row.cells().get(column)
                                + "' is run like any other. If it only sums up the table, remove it."));
        rows.stream()
                .filter(row -> row.separator() == ',' && heading.matches("(?i)(note|comment|remark)s?"))
                .filter(row ->
                        column > 0 && VALUE.matcher(row.cells().get(column)).matches())
                .findFirst()
                .ifPresent(row -> warn.accept(row.place() + ": '" + row.cells().get(column)
                        + "' is taken as a remark. If a comma has split a number in this row, write it without one."));
        return new RemarksColumn(heading, cells);
    }
}
