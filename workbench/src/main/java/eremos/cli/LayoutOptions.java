package eremos.cli;

import eremos.common.input.Location;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.formats.table.TableLayout;
import eremos.study.scenario.TableLayoutReader;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that state a table's layout. Each is checked as the scenario key of the same name is. */
final class LayoutOptions {
    private final Map<String, YamlNode> keys = new LinkedHashMap<>();

    @Option(names = "--encoding", paramLabel = "E", description = "The character set, such as GBK.")
    void encoding(String text) {
        put("encoding", text);
    }

    @Option(names = "--header-row", paramLabel = "N", description = "The line of the heading, or 0 for none.")
    void headerRow(String text) {
        put("header_row", text);
    }

    @Option(names = "--time", paramLabel = "C,...", description = "The columns that give the time, such as year,month.")
    void time(String text) {
        put("time", text);
    }

    @Option(
            names = "--time-format",
            paramLabel = "F",
            description = "A pattern such as dd/MM/yy, or decimal-year, serial or unix.")
    void timeFormat(String text) {
        put("time_format", text);
    }

    @Option(
            names = "--century",
            paramLabel = "YEAR",
            description = "The first of the hundred years in which two-digit years lie.")
    void century(String text) {
        put("century", text);
    }

    @Option(names = "--dates", paramLabel = "HOW", description = "day-first, month-first or serial.")
    void dates(String text) {
        put("dates", text);
    }

    @Option(names = "--dated-by", paramLabel = "start|end", description = "Which end of its period a date marks.")
    void datedBy(String text) {
        put("dated_by", text);
    }

    @Option(names = "--values", paramLabel = "FROM:TO[:STEP]", description = "The columns across which the values lie.")
    void values(String text) {
        put("values", text);
    }

    @Option(
            names = "--across",
            paramLabel = "PARTS",
            description = "What they run over: days, dekads, months, years or dates.")
    void across(String text) {
        put("across", text);
    }

    private void put(String key, String text) {
        keys.put(key, new YamlNode.Scalar(Location.argument("--" + key.replace('_', '-') + " " + text), text));
    }

    TableLayout stated() {
        return TableLayoutReader.read(new Value(new YamlNode.Mapping(Location.argument("rain"), keys), "").names());
    }
}
