package eremos.report.analysis;

import eremos.common.text.Numbers;
import eremos.land.model.Biomass;
import eremos.land.model.Model;
import java.util.List;
import java.util.stream.Stream;

/** Describes a model file as a page of Markdown, with its equations as they were written. */
public final class ModelPage extends FilePage {

    private ModelPage(Model model) {
        super(model.file());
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
        constants(model.parameters());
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
}
