package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.land.model.Model;
import eremos.report.analysis.SteadyStateReport;
import eremos.report.chart.Figure;
import eremos.report.page.HtmlPage;
import eremos.study.folder.FolderClaim;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "states",
        description = "Lists a model's uniform steady states and their stability. --out draws their dispersion curves.")
final class StatesCommand extends ReportingCommand {
    private static final String FILE = "states.json";

    @Mixin
    private ModelOptions options = new ModelOptions();

    StatesCommand() {
        super(FolderClaim.Kind.STATES, FILE);
    }

    @Override
    public Integer call() throws IOException {
        Model model = options.model();
        SteadyStateReport states = new SteadyStateReport(model, options.values(model, null), options.medium(model));
        Map<String, Supplier<Figure>> figures = states.figures();
        if (out != null) {
            checkFolder("", figures.keySet());
        }
        warn(options.warnings);
        print(states.json(), options.describe(model) + "\n\n" + String.join("\n\n", states.text()));
        writeReport(folder -> {
            HtmlPage page = new HtmlPage("Uniform states").note(options.describe(model));
            states.text().forEach(paragraph -> page.element("p style=\"white-space: pre-wrap\"", paragraph));
            folder.write(FILE, DocumentWriter.json(states.json()));
            page.draw(List.copyOf(figures.values()), folder);
            return page;
        });
        return 0;
    }
}
