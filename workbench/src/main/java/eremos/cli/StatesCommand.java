package eremos.cli;

import eremos.diagrams.StateList;
import eremos.model.Model;
import eremos.output.Documents;
import eremos.report.Html;
import eremos.run.ResultFolder;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "states",
        description =
                "Lists a model's uniform steady states and their stability. With --out, it draws their dispersion curves.")
final class StatesCommand extends Subcommand {
    @Mixin
    private ModelOptions options = new ModelOptions();

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Override
    public Integer call() throws IOException {
        Model model = options.model();
        Optional<ResultFolder> folder = results.folderIfGiven();
        StateList states = new StateList(model, options.values(model, null), options.ground(model));
        warn(options.warnings);
        if (results.json) {
            say(Documents.json(states.json()).strip());
        } else {
            say(options.describe(model));
            states.text().forEach(paragraph -> say("\n" + paragraph));
        }
        if (folder.isPresent()) {
            Html page = new Html("Uniform states").element("p class=\"setting\"", options.describe(model));
            states.text().forEach(paragraph -> page.element("p style=\"white-space: pre-wrap\"", paragraph));
            folder.get().draw(page, states.figures());
            folder.get().write("states.json", Documents.json(states.json()));
            err().println("Report: " + folder.get().finish(page));
        }
        return 0;
    }
}
