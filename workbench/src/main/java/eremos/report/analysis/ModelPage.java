package eremos.report.analysis;

import eremos.common.expression.LookupTable;
import eremos.common.input.Range;
import eremos.common.input.TextDecoder;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import eremos.land.model.Model;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A model file as a page of Markdown, with its equations as they were written. */
public final class ModelPage {
    private final StringBuilder page = new StringBuilder();
    private final Value file;

    private ModelPage(Model model) {
        file = new Value(YamlParser.read(model.file()), "");
    }

    public static String of(Model model) {
        return new ModelPage(model).write(model);
    }

    private String write(Model model) {
        page.append("# The model `").append(model.name()).append("`\n");
        paragraph(model.about());
        paragraph(model.citation().isEmpty() ? "" : "Source: " + model.citation());
        paragraph("`eremos describe` writes this page from the model's file");
        heading("Equations");
        page.append('\n');
        entries("terms").forEach((name, value) -> equation(name + " = " + value.text()));
        entries("fields").forEach((name, field) -> {
            equation("d" + name + "/dt = " + text(field, "rate"));
            Stream.of("diffusion", "downhill", "seed_input", "extinct_below")
                    .filter(key -> field.peek(key).isPresent())
                    .forEach(key -> equation("    " + key + ": " + text(field, key)));
        });
        entries("reports").forEach((name, value) -> equation(name + " = " + value.text()));
        Model.Biomass biomass = model.biomass();
        paragraph("People harvest " + model.fieldNames().get(biomass.field()) + ", one unit of which weighs "
                + Numbers.exact(biomass.tonnesPerKm2()) + " t/km²");
        table("Fields", "field", "unit", "starts at", "meaning");
        entries("fields")
                .forEach((name, field) -> row(name, text(field, "unit"), text(field, "initial"), text(field, "about")));
        if (!model.parameters().isEmpty()) {
            table("Parameters", "parameter", "value", "unit", "usual range", "meaning");
            model.parameters()
                    .forEach((name, parameter) -> row(
                            name,
                            Numbers.exact(parameter.value()),
                            parameter.unit(),
                            Double.isFinite(parameter.high())
                                    ? Numbers.exact(parameter.low()) + " to " + Numbers.exact(parameter.high())
                                    : "",
                            parameter.about()));
        }
        if (!entries("tables").isEmpty()) {
            table("Tables", "table", "points");
            entries("tables")
                    .forEach((name, value) ->
                            row(name, LookupTable.read(value, Range.ANY).toString()));
        }
        notes(model);
        return page.toString();
    }

    /** The file's comments say what is assumed or reconstructed. Each belongs to the key that follows it. */
    private void notes(Model model) {
        Matcher note = Pattern.compile("(?m)((?:^ *#.*\\n)+) *(\\w+):").matcher(TextDecoder.read(model.file(), 3));
        for (boolean first = true; note.find(); first = false) {
            if (first) {
                heading("Notes");
                page.append('\n');
            }
            page.append("- `")
                    .append(note.group(2))
                    .append("`: ")
                    .append(note.group(1).replaceAll("(?m)^ *# *", "").strip().replace('\n', ' '))
                    .append('\n');
        }
    }

    private Map<String, Value> entries(String key) {
        return file.peek(key).map(value -> value.names().entries()).orElse(Map.of());
    }

    private static String text(Value owner, String key) {
        return owner.peek(key).map(Value::text).orElse("");
    }

    private void paragraph(String text) {
        if (!text.isBlank()) {
            page.append('\n').append(text.strip()).append(text.strip().endsWith(".") ? "\n" : ".\n");
        }
    }

    private void heading(String title) {
        page.append("\n## ").append(title).append('\n');
    }

    private void equation(String text) {
        page.append("    ").append(text.stripTrailing().replace('\n', ' ')).append('\n');
    }

    private void table(String title, String... columns) {
        heading(title);
        page.append("\n| ")
                .append(String.join(" | ", columns))
                .append(" |\n|")
                .append(" --- |".repeat(columns.length))
                .append('\n');
    }

    private void row(String name, String... cells) {
        page.append("| `").append(name).append("` |");
        Arrays.stream(cells)
                .forEach(cell -> page.append(' ')
                        .append(cell.strip().replaceAll("[|*]", "\\\\$0"))
                        .append(" |"));
        page.append('\n');
    }
}
