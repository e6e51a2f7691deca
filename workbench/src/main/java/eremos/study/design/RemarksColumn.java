package eremos.study.design;

import eremos.formats.table.DataTable;
import eremos.formats.table.TableRow;
import eremos.study.scenario.ScenarioReader;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A column of remarks in a design table, which is copied to the results and changes no run. */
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

    /** An unusual heading for remarks may be a misspelt key, so it always brings a warning or an error. */
    static RemarksColumn read(DataTable table, TableRow headings, int column, boolean commas, Consumer<String> warn) {
        String heading = table.name(column);
        List<String> cells = table.cells(column).toList();
        if (!USUAL_HEADING.matcher(heading).matches()) {
            String cure =
                    " To vary it, write the whole key, as in climate.rain.mean_mm. If it holds remarks, call it 'note "
                            + heading + "'.";
            List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
            if (!filled.isEmpty() && filled.stream().allMatch(VALUE.asMatchPredicate())) {
                throw table.error(
                        headings, "the column '" + heading + "' holds values, but that is no scenario key." + cure);
            }
            warn.accept(table.place(headings) + ": the column '" + heading
                    + "' is no scenario key, so it changes nothing." + cure);
        }
        TableRow summary = table.firstRow(column, SUMMARY);
        if (summary != null) {
            warn.accept(table.place(summary) + ": the row '" + summary.cell(column)
                    + "' is run like any other. If it only sums up the table, remove it.");
        }
        TableRow number = table.firstRow(column, VALUE);
        if (number != null && commas && column > 0 && heading.matches("(?i)(note|comment|remark)s?")) {
            warn.accept(table.place(number) + ": '" + number.cell(column)
                    + "' is taken as a remark. If a comma has split a number in this row, write it without one.");
        }
        return new RemarksColumn(heading, cells);
    }
}
