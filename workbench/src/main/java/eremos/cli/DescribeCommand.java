package eremos.cli;

import eremos.model.ModelReader;
import eremos.report.ModelPage;
import eremos.scenario.BuiltIns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "describe", description = "Prints a model's equations, fields and parameters, as Markdown.")
final class DescribeCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A file, or a built-in name.")
    private String name = "";

    @Override
    public Integer call() {
        say(ModelPage.of(ModelReader.read(FileKinds.find(name, BuiltIns.MODELS)))
                .strip());
        return 0;
    }
}
