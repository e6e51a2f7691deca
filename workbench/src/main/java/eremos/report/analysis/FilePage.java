package eremos.report.analysis;

import eremos.common.expression.LookupTable;
import eremos.common.input.InputFile;
import eremos.common.input.Range;
import eremos.common.input.TextDecoder;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import eremos.common.text.TextTable;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page of Markdown that describes a model or livelihood file, with its formulas as they were written. */
abstract class FilePage {
    final StringBuilder page = new StringBuilder();
    final Value file;
    private final InputFile source;

    FilePage(InputFile source) {
        this.source = source;
        file = new Value(YamlParser.read(source), "");
    }

    /** The tables of the file's parameters and of its tables, and its comments. */
    void constants(Map<String, Model.Parameter> parameters) {
        table(
                "Parameters",
                List.of("parameter", "value", "unit", "usual range", "meaning"),
                parameters,
                FilePage::cells);
        table(
                "Tables",
                List.of("table", "points"),
                entries("tables"),
                table -> List.of(LookupTable.read(table, Range.ANY).toString()));
        notes();
    }

    /** The file's comments say what is assumed or reconstructed. Each belongs to the key that follows it. */
    private void notes() {
        Matcher note = Pattern.compile("(?m)((?:^ *#.*\\n)+) *(\\w+):").matcher(TextDecoder.read(source, 3));
        for (boolean first = true; note.find(); first = false) {
            if (first) {
                heading("Notes");
            }
            String comment = note.group(1).replaceAll("(?m)^ *# *", "").strip().replace('\n', ' ');
            page.append("- `" + note.group(2) + "`: " + comment + "\n");
        }
    }

    Map<String, Value> entries(String key) {
        return file.peek(key).map(value -> value.names().entries()).orElse(Map.of());
    }

    static String text(Value owner, String key) {
        return owner.peek(key).map(Value::text).orElse("");
    }

    void paragraph(String text) {
        if (!text.isBlank()) {
            page.append('\n').append(text.strip()).append(text.strip().endsWith(".") ? "\n" : ".\n");
        }
    }

    void heading(String title) {
        page.append("\n## ").append(title).append("\n\n");
    }

    void equation(String text) {
        page.append("    ").append(text.stripTrailing().replace('\n', ' ')).append('\n');
    }

    /** A table with a row for each named item, or nothing if there are none. */
    <T> void table(String title, List<String> columns, Map<String, T> items, Function<T, List<String>> cells) {
        List<List<String>> rows = new ArrayList<>();
        items.forEach((name, item) -> {
            List<String> row = new ArrayList<>(List.of("`" + name + "`"));
            cells.apply(item).forEach(cell -> row.add(cell.strip().replaceAll("[|*]", "\\\\$0")));
            rows.add(row);
        });
        if (!rows.isEmpty()) {
            heading(title);
            page.append(new TextTable(columns, rows).markdown());
        }
    }

    private static List<String> cells(Model.Parameter parameter) {
        String range = Numbers.exact(parameter.low()) + " to " + Numbers.exact(parameter.high());
        String value = Numbers.exact(parameter.value());
        return List.of(value, parameter.unit(), Double.isFinite(parameter.high()) ? range : "", parameter.about());
    }
}
