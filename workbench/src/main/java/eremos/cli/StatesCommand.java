package eremos.cli;

import eremos.diagrams.StateList;
import eremos.folder.FolderClaim;
import eremos.folder.OutputFolder;
import eremos.folder.ResultFolder;
import eremos.model.Model;
import eremos.output.Documents;
import eremos.report.Figure;
import eremos.report.Html;
import eremos.report.Report;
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
        StateList states = new StateList(model, options.values(model, null), options.ground(model));
        Map<String, Supplier<Figure>> figures = states.figures();
        FolderClaim claim = new FolderClaim(FolderClaim.Kind.STATES)
                .writes(FILE, Report.FILE)
                .writes(Figure.files(figures.keySet()));
        Optional<OutputFolder> out = results.folderIfGiven(claim);
        warn(options.warnings);
        if (results.json) {
            say(Documents.json(states.json()).strip());
        } else {
            say(options.describe(model));
            states.text().forEach(paragraph -> say("\n" + paragraph));
        }
        if (out.isPresent()) {
            Html page = new Html("Uniform states").element("p class=\"setting\"", options.describe(model));
            states.text().forEach(paragraph -> page.element("p style=\"white-space: pre-wrap\"", paragraph));
            try (ResultFolder folder = out.get().open(claim)) {
                folder.write(FILE, Documents.json(states.json()));
                page.draw(List.copyOf(figures.values()), folder);
                err().println("Report: " + folder.write(Report.FILE, page.finish()));
            }
        }
        return 0;
    }
}
