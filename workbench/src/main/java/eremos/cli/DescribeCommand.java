package eremos.cli;

import eremos.land.model.ModelReader;
import eremos.report.analysis.ModelPage;
import eremos.study.scenario.BuiltIns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "describe", description = "Prints a model's equations, fields and parameters, as Markdown.")
final class DescribeCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A file, or a built-in name.")
    private String name = "";

    @Override
    public Integer call() {
        say(ModelPage.of(ModelReader.read(FileKindCheck.find(name, BuiltIns.MODELS)))
                .strip());
        return 0;
    }
}
