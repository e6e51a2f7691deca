package eremos.cli;

import eremos.agents.livelihood.LivelihoodReader;
import eremos.common.input.InputFile;
import eremos.land.model.ModelReader;
import eremos.report.analysis.LivelihoodPage;
import eremos.report.analysis.ModelPage;
import eremos.study.scenario.BuiltIns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "describe",
        description = "Prints the equations and parameters of a model or a livelihood, as Markdown.")
final class DescribeCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A file, or a built-in name.")
    private String name = "";

    @Override
    public Integer call() {
        InputFile file = BuiltIns.find(name, BuiltIns.MODELS, BuiltIns.LIVELIHOODS);
        String page = FileKindCheck.of(file).orElse(BuiltIns.MODELS) == BuiltIns.LIVELIHOODS
                ? LivelihoodPage.of(LivelihoodReader.readAlone(file))
                : ModelPage.of(ModelReader.read(FileKindCheck.find(name, BuiltIns.MODELS)));
        say(page.strip());
        return 0;
    }
}
