package eremos.cli;

import eremos.analysis.Diagram;
import eremos.diagrams.DiagramList;
import eremos.folder.FolderClaim;
import eremos.folder.OutputFolder;
import eremos.folder.ResultFolder;
import eremos.hysteresis.Loop;
import eremos.hysteresis.LoopList;
import eremos.hysteresis.Staircase;
import eremos.input.Source;
import eremos.land.LandFailure;
import eremos.land.Landscape;
import eremos.output.Documents;
import eremos.report.Figure;
import eremos.report.Html;
import eremos.report.Report;
import eremos.report.Table;
import eremos.scenario.BuiltIns;
import eremos.scenario.Change;
import eremos.scenario.Scenario;
import eremos.scenario.ScenarioReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "hysteresis", description = "Sweeps a scenario slowly there and back, over its bifurcation diagram.")
final class HysteresisCommand extends Subcommand {
    private static final String FILE = "hysteresis.csv";
    private static final String FIGURE = "hysteresis";

    @Parameters(paramLabel = "SCENARIO", description = "A file, or a built-in name.")
    private String name = "";

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=FROM:TO",
            description = "A key that events can set, such as climate.rain.mean_mm; or rain, or a parameter's name.")
    private String vary = "";

    @Option(names = "--steps", paramLabel = "N", description = "How many steps each way. The default is 40.")
    private String steps = "40";

    @Option(
            names = "--years",
            paramLabel = "N",
            description =
                    "How long each step lasts. The default is a twentieth of the scenario's years, or 200 for one well-mixed cell.")
    private @Nullable String years;

    @Option(
            names = "--period",
            paramLabel = "M",
            description = "Also draws the pattern of this period. The default is the size of the patch, if any.")
    private @Nullable String period;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes one key of the scenario first.")
    private List<String> settings = new ArrayList<>();

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Override
    public Integer call() throws IOException {
        Source file = FileKinds.find(name, BuiltIns.SCENARIOS);
        List<Change> changes = settings.stream().map(Change::parse).toList();
        Scenario original = ScenarioReader.read(file, changes);
        Landscape landscape = original.setup().landscape();
        Loop loop = new Loop(stairs(original), file, changes);
        double periodM = period == null && landscape.patch() != null
                ? landscape.sheet().columns() * landscape.sheet().cellM()
                : Arguments.metres("--period", period);
        int workers = threads.count();
        FolderClaim claim = new FolderClaim(FolderClaim.Kind.HYSTERESIS).writes(FILE, Report.FILE, Figure.file(FIGURE));
        Optional<OutputFolder> out = results.folder(original.name() + "-hysteresis", claim);
        warn(loop.scenario().warningMessages());
        try (Progress progress = new Progress(loop.scenario().setup().clock(), err())) {
            loop.run(workers, progress);
        } catch (LandFailure e) {
            err().println("error: " + e.getMessage());
            return Main.FAILED;
        }
        LoopList list = new LoopList(loop);
        warn(list.warnings());
        say(results.json ? Documents.json(list.json()).strip() : list.table().plain() + "\n\n" + list.summary());
        if (out.isPresent()) {
            Optional<Diagram> diagram = loop.diagram(periodM);
            try (ResultFolder folder = out.get().open(claim)) {
                write(folder, loop, list, diagram);
            }
        }
        return 0;
    }

    private Staircase stairs(Scenario original) {
        Arguments.Span span = Arguments.span(vary, "climate.rain.mean_mm=400:200");
        Landscape landscape = original.setup().landscape();
        boolean onePoint = landscape.grid().cells() * landscape.pointsPerCell() == 1;
        int usual = onePoint
                ? 200
                : (int) Math.min(1000, Math.ceil(original.setup().clock().years() / 20));
        return new Staircase(
                Staircase.keyFor(span.name(), landscape.model()),
                span.from(),
                span.to(),
                Arguments.of("--steps", steps).whole(1, 500),
                years == null ? usual : Arguments.of("--years", years).whole(1, 100_000),
                span.place());
    }

    private void write(ResultFolder folder, Loop loop, LoopList list, Optional<Diagram> diagram) throws IOException {
        Html page = new Html("There and back: " + loop.scenario().title()).element("p class=\"story\"", list.summary());
        list.warnings().forEach(warning -> page.element("p class=\"alert\"", warning));
        page.draw(List.of(() -> loop.figure(FIGURE, "The simulated sweep", diagram)), folder);
        diagram.map(DiagramList::new)
                .map(DiagramList::table)
                .filter(points -> !points.rows().isEmpty())
                .ifPresent(points -> page.element("h2", "Tipping points").textTable(points.heading(), points.rows()));
        Table table = list.table();
        page.element("h2", "The steps").table(table.heading(), table.rows());
        folder.write(FILE, list.csv());
        err().println("Report: " + folder.write(Report.FILE, page.finish()));
    }
}
