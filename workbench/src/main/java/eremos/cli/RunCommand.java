package eremos.cli;

import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Runs a scenario, and writes its tables, maps and report.")
final class RunCommand extends SimulatingCommand {
    @Parameters(paramLabel = "SCENARIO", description = "A file, or a built-in name.")
    private String name = "";

    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Mixin
    private FolderOptions folder = new FolderOptions();

    @Mixin
    private StopOptions stops = new StopOptions();

    @Option(names = "--geotiff", description = "Also writes the final maps as GeoTIFF, for a GIS.")
    private boolean geotiff;

    @Option(names = "--no-report", description = "Writes no report and no figures, which a script does not need.")
    private boolean noReport;

    @Override
    public Integer call() throws IOException {

        InputFile file = FileKindCheck.find(name, BuiltIns.SCENARIOS);
        List<ScenarioChange> changes = options.changes(file);
        if (geotiff) {
            changes.add(ScenarioChange.text("output.geotiff", "true", Location.argument("--geotiff")));
        }
        if (noReport) {
            changes.add(ScenarioChange.text("output.report", "false", Location.argument("--no-report")));
        }
        Scenario scenario = ScenarioReader.read(file, changes);
        warn(scenario);
        return simulate(scenario, (run, progress) -> run.into(folder.or(scenario.name()), stops.stops(), progress));
    }
}
