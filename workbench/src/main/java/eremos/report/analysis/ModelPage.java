package eremos.report.analysis;

import eremos.common.expression.LookupTable;
import eremos.common.input.Range;
import eremos.common.input.TextDecoder;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import eremos.common.text.TextTable;
import eremos.land.model.Biomass;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Describes a model file as a page of Markdown, with its equations as they were written. */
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
        entries("terms").forEach((name, value) -> equation(name + " = " + value.text()));
        entries("fields").forEach((name, field) -> {
            equation("d" + name + "/dt = " + text(field, "rate"));
            Stream.of("diffusion", "downhill", "seed_input", "extinct_below")
                    .filter(key -> field.peek(key).isPresent())
                    .forEach(key -> equation("    " + key + ": " + text(field, key)));
        });
        entries("reports").forEach((name, value) -> equation(name + " = " + value.text()));
        biomass(model);

        table(
                "Fields",
                List.of("field", "unit", "starts at", "meaning"),
                entries("fields"),
                field -> List.of(text(field, "unit"), text(field, "initial"), text(field, "about")));
        table(
                "Parameters",
                List.of("parameter", "value", "unit", "usual range", "meaning"),
                model.parameters(),
                ModelPage::cells);
        table(
                "Tables",
                List.of("table", "points"),
                entries("tables"),
                table -> List.of(LookupTable.read(table, Range.ANY).toString()));
        notes(model);
        return page.toString();
    }

    private void biomass(Model model) {
        Biomass biomass = model.biomass();
        List<String> names =
                biomass.fields().stream().map(model.fieldNames()::get).toList();
        List<String> weights = biomass.weights().stream().map(Numbers::exact).toList();
        paragraph(
                biomass.isOneField()
                        ? "People harvest " + names.get(0) + ", one unit of which weighs " + weights.get(0) + " t/km²"
                        : "People harvest " + String.join(" and ", names)
                                + ", each in proportion. One unit of them weighs " + String.join(" and ", weights)
                                + " t/km². Seed and sowing go to " + names.get(0));
        file.peek("biomass")
                .flatMap(section -> section.peek("cover"))
                .ifPresent(cover -> paragraph("The share of the ground that plants cover is `"
                        + cover.text().strip() + "`"));
    }

    /** The file's comments say what is assumed or reconstructed. Each belongs to the key that follows it. */
    private void notes(Model model) {
        Matcher note = Pattern.compile("(?m)((?:^ *#.*\\n)+) *(\\w+):").matcher(TextDecoder.read(model.file(), 3));
        for (boolean first = true; note.find(); first = false) {
            if (first) {
                heading("Notes");
            }
            String comment = note.group(1).replaceAll("(?m)^ *# *", "").strip().replace('\n', ' ');
            page.append("- `" + note.group(2) + "`: " + comment + "\n");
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
        page.append("\n## ").append(title).append("\n\n");
    }

    private void equation(String text) {
        page.append("    ").append(text.stripTrailing().replace('\n', ' ')).append('\n');
    }

    /** A table with a row for each named item, or nothing if there are none. */
    private <T> void table(String title, List<String> columns, Map<String, T> items, Function<T, List<String>> cells) {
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
