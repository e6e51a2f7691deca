package eremos.cli;

import eremos.input.Numbers;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.model.Model;
import eremos.model.ModelReader;
import eremos.report.Report;
import eremos.report.Words;
import eremos.run.Run;
import eremos.scenario.BuiltIns;
import eremos.scenario.Cost;
import eremos.scenario.Scenario;
import eremos.simulation.Setup;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Checks a scenario or a model, and says what a run would cost.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A file, or a built-in name.")
    private String name = "";

    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Override
    public Integer call() {
        Source file = BuiltIns.find(name, BuiltIns.SCENARIOS, BuiltIns.MODELS);
        Value document = new Value(Yaml.read(file), "");
        if (document.isMapping()
                && Stream.of("fields", "biomass")
                        .anyMatch(key -> document.peek(key).isPresent())) {
            model(ModelReader.read(file));
        } else {
            scenario(options.read(file));
        }
        return 0;
    }

    private void model(Model model) {
        say(model.file() + " is a valid model: " + model.name() + ", with "
                + Words.count(model.parameters().size(), "parameter", "parameters") + ".");
        model.fields()
                .forEach(field -> say("  " + field.name() + ": " + field.about()
                        + (field.unit().isEmpty() ? "" : " (" + field.unit() + ")")));
    }

    private void scenario(Scenario scenario) {
        warn(scenario.warnings());
        new Run(scenario, 1).close();
        Setup setup = scenario.setup();
        say(scenario.file() + " is a valid scenario: " + scenario.title());
        say("  " + Report.setting(setup));
        say("  Points:  " + Numbers.grouped(Cost.points(setup.landscape())));
        if (Cost.agents(setup) > 0) {
            say("  Agents:  " + Numbers.grouped(Cost.agents(setup)) + " households, settlers included");
        }
        say("  Memory:  about " + Cost.size(Cost.memoryBytes(setup)));
        say("  Disk:    about " + Cost.size(Cost.diskBytes(scenario)));
        say("  Time:    " + Progress.duration(Cost.processorSeconds(setup)) + " on one core, as a rough guide");
    }
}
