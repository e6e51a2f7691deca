package eremos.cli;

import eremos.input.Place;
import eremos.input.Source;
import eremos.run.Run;
import eremos.scenario.BuiltIns;
import eremos.scenario.Change;
import eremos.scenario.Scenario;
import eremos.scenario.ScenarioReader;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Runs a scenario, and writes its tables, maps and report.")
final class RunCommand extends RunningCommand {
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

    @Override
    public Integer call() throws IOException {
        int cores = threads.count();
        Source file = FileKinds.find(name, BuiltIns.SCENARIOS);
        List<Change> changes = options.changes(file);
        if (geotiff) {
            changes.add(Change.text("output.geotiff", "true", Place.argument("--geotiff")));
        }
        Scenario scenario = ScenarioReader.read(file, changes);
        warn(scenario.warningMessages());
        Run.Result result;
        try (Run run = new Run(scenario, cores);
                Progress progress = new Progress(scenario.setup().clock(), err())) {
            result = run.into(folder.or(scenario.name()), stops.stops(), progress);
        }
        return tell(scenario, result);
    }
}
