package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.land.model.Model;
import eremos.report.analysis.SteadyStateReport;
import eremos.report.chart.Figure;
import eremos.report.page.HtmlPage;
import eremos.report.run.RunReport;
import eremos.study.folder.FolderClaim;
import eremos.study.folder.OutputTarget;
import eremos.study.folder.ResultFolder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "states",
        description =
                "Lists a model's uniform steady states and their stability. With --out, it draws their dispersion curves.")
final class StatesCommand extends Subcommand {
    private static final String FILE = "states.json";

    @Mixin
    private ModelOptions options = new ModelOptions();

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Override
    public Integer call() throws IOException {
        Model model = options.model();
        SteadyStateReport states = new SteadyStateReport(model, options.values(model, null), options.medium(model));
        Map<String, Supplier<Figure>> figures = states.figures();
        FolderClaim claim = new FolderClaim(FolderClaim.Kind.STATES)
                .writes(FILE, RunReport.FILE)
                .writes(Figure.files(figures.keySet()));
        Optional<OutputTarget> out = results.folderIfGiven(claim);
        warn(options.warnings);
        if (results.json) {
            say(DocumentWriter.json(states.json()).strip());
        } else {
            say(options.describe(model));
            states.text().forEach(paragraph -> say("\n" + paragraph));
        }
        if (out.isPresent()) {
            HtmlPage page = new HtmlPage("Uniform states").element("p class=\"setting\"", options.describe(model));
            states.text().forEach(paragraph -> page.element("p style=\"white-space: pre-wrap\"", paragraph));
            try (ResultFolder folder = out.get().open(claim)) {
                folder.write(FILE, DocumentWriter.json(states.json()));
                page.draw(List.copyOf(figures.values()), folder);
                err().println("Report: " + folder.write(RunReport.FILE, page.finish()));
            }
        }
        return 0;
    }
}
