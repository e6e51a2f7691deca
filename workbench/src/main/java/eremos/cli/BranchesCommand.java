package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.common.input.InputException;
import eremos.common.input.Range;
import eremos.common.text.TextTable;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.WaveMedium;
import eremos.land.model.Model;
import eremos.report.analysis.BifurcationChart;
import eremos.report.analysis.BifurcationTable;
import eremos.report.chart.Figure;
import eremos.report.page.HtmlPage;
import eremos.study.folder.FolderClaim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "branches", description = "Draws a model's bifurcation diagram, and lists its tipping points.")
final class BranchesCommand extends ReportingCommand {
    private static final String FILE = "branches.json";

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=FROM:TO",
            description = "A parameter, or rain, temperature, co2 or fertility, and its range.")
    private String vary = "";

    @Option(names = "--period", paramLabel = "M", description = "Also follows the 1-D pattern of this period.")
    private @Nullable String period;

    BranchesCommand() {
        super(FolderClaim.Kind.BRANCHES, FILE);
    }

    @Override
    public Integer call() throws IOException {
        Model model = options.model();
        BifurcationDiagram.Sweep sweep = sweep(model);
        WaveMedium medium = options.medium(model);
        double periodM = OptionValues.metres("--period", period);
        if (periodM > 0 && !medium.equals(WaveMedium.FLAT)) {
            throw new InputException(
                    "--period",
                    "follows standing patterns on flat ground, on its own points. Remove --slope and --cell.");
        }
        // The number keeps N and n apart where file names have no letter case.
        List<String> names = new ArrayList<>();
        model.fieldNames().forEach(field -> names.add("branches-" + (names.size() + 1) + "-" + field));
        checkFolder(model.name() + "-branches", names);
        warn(options.warnings);
        BifurcationDiagram diagram = periodM > 0
                ? BifurcationDiagram.withPatterns(sweep, periodM)
                : BifurcationDiagram.uniform(sweep, medium);
        warn(diagram.warnings());
        BifurcationTable tippingPoints = new BifurcationTable(diagram);
        TextTable table = tippingPoints.table();
        String none = diagram.branches().isEmpty()
                ? "No physical steady state was found in this range."
                : "No state appears, vanishes or changes its stability in this range.";
        print(
                tippingPoints.json(),
                options.describe(model) + "\n\n" + (table.rows().isEmpty() ? none : table.plain()));
        writeReport(folder -> {
            HtmlPage page =
                    new HtmlPage("Steady states as " + sweep.varied() + " varies").note(options.describe(model));
            diagram.warnings().forEach(warning -> page.alert(warning));
            if (table.rows().isEmpty()) {
                page.element("p", none);
            } else {
                page.textTable(table.heading(), table.rows());
            }
            List<Supplier<Figure>> figures = new ArrayList<>();
            for (Model.Field field : model.fields()) {
                int i = figures.size();
                figures.add(() -> BifurcationChart.of(diagram, i, names.get(i), field.name() + ": " + field.about()));
            }
            page.draw(figures, folder);
            folder.write(FILE, DocumentWriter.json(tippingPoints.json()));
            return page;
        });
        return 0;
    }

    private BifurcationDiagram.Sweep sweep(Model model) {
        OptionValues.Span span = OptionValues.span(vary, "rain=0:500");
        Range allowed = ModelOptions.rangeOf(model, span.name(), span.place());
        double low = Math.min(span.from(), span.to());
        if (!allowed.contains(low)) {
            throw new InputException(span.place(), span.name() + " must be " + allowed + ". Narrow the range.");
        }
        if (!model.uses(span.name())) {
            throw new InputException(span.place(), "no equation of " + model.name() + " uses it. Vary another.");
        }
        return new BifurcationDiagram.Sweep(
                model, options.values(model, span.name()), span.name(), low, Math.max(span.from(), span.to()));
    }
}
