package eremos.cli;

import eremos.input.InputException;
import eremos.output.GeoTiffMaps;
import eremos.report.Report;
import eremos.run.Run;
import eremos.scenario.BuiltIns;
import eremos.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Runs a scenario, and writes its tables, maps and report.")
final class RunCommand extends Subcommand {
    private static final int MOST_THREADS = 1024;

    @Parameters(paramLabel = "SCENARIO", description = "A file, or a built-in name.")
    private String name = "";

    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where results go. The default is a new folder under out/.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Overwrites the results in a folder that is not empty.")
    private boolean force;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The default is all cores. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--geotiff", description = "Also writes the final maps as GeoTIFF, for a GIS.")
    private boolean geotiff;

    @Override
    public Integer call() throws IOException {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InputException("--threads", "must be from 1 to " + MOST_THREADS + ", but is " + threads + ".");
        }
        Scenario scenario = options.read(BuiltIns.find(name, BuiltIns.SCENARIOS));
        warn(scenario.warnings());
        GeoTiffMaps finalMaps = geotiff ? new GeoTiffMaps(scenario) : null;
        Run.Result result;
        try (Run run = new Run(scenario, threads);
                Progress progress = new Progress(scenario.setup().clock(), err())) {
            result = run.into(out, force, finalMaps == null ? progress : progress.andThen(finalMaps));
        }
        warn(result.warnings());
        if (result.failure() != null) {
            err().println("error: " + result.failure());
            err().println("What came before is kept in " + result.folder() + ".");
            return Main.FAILED;
        }
        if (finalMaps != null) {
            finalMaps.write(result.folder());
        }
        say(scenario.title());
        say(Report.setting(scenario.setup()));
        result.story()
                .forEach(paragraph -> say(
                        "\n" + paragraph.replaceAll("(.{1,100})(?: |$)", "$1\n").strip()));
        say("\nReport: " + result.folder().resolve(Report.FILE));
        return 0;
    }
}
