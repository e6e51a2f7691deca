package eremos.report.analysis;

import eremos.agents.livelihood.Livelihood;
import eremos.common.input.Value;
import eremos.common.text.Numbers;

/** Describes a livelihood file as a page of Markdown, with its formulas as they were written. */
public final class LivelihoodPage extends FilePage {
    private LivelihoodPage(Livelihood livelihood) {
        super(livelihood.file());
    }

    public static String of(Livelihood livelihood) {
        return new LivelihoodPage(livelihood).write(livelihood);
    }

    private String write(Livelihood livelihood) {
        page.append("# The livelihood `").append(livelihood.name()).append("`\n");
        paragraph(text(file, "about"));
        paragraph(text(file, "source").isEmpty() ? "" : "Source: " + text(file, "source"));
        paragraph("`eremos describe` writes this page from the livelihood's file");
        paragraph("Harvest takes at most " + Numbers.exact(livelihood.maxHarvestRate())
                + " times a cell's biomass in a year");
        if (!livelihood.needs().isEmpty()) {
            paragraph("It needs these maps or fields of the land: " + String.join(", ", livelihood.needs()));
        }
        if (!entries("terms").isEmpty()) {
            heading("Terms");
            entries("terms").forEach((name, value) -> equation(name + " = " + value.text()));
        }
        entries("types").forEach((name, type) -> keys("The type `" + name + "`", type));
        file.peek("arrivals").ifPresent(arrivals -> keys("Arrivals from outside", arrivals));
        constants(livelihood.parameters());
        return page.toString();
    }

    private void keys(String title, Value value) {
        heading(title);
        keys(value, "");
    }

    private void keys(Value value, String indent) {
        value.names().entries().forEach((key, entry) -> {
            equation(indent + key + ": " + (entry.isMapping() ? "" : entry.text()));
            if (entry.isMapping()) {
                keys(entry, indent + "    ");
            }
        });
    }
}
