package eremos.cli;

import eremos.common.input.DocumentWriter;
import eremos.common.input.InputFile;
import eremos.common.text.TextTable;
import eremos.land.LandFailure;
import eremos.land.Landscape;
import eremos.land.analysis.BifurcationDiagram;
import eremos.report.analysis.BifurcationTable;
import eremos.report.analysis.HysteresisLoop;
import eremos.report.analysis.HysteresisReport;
import eremos.report.chart.Figure;
import eremos.report.page.HtmlPage;
import eremos.report.run.RunReport;
import eremos.study.folder.FolderClaim;
import eremos.study.folder.OutputTarget;
import eremos.study.folder.ResultFolder;
import eremos.study.hysteresis.SteppedSweep;
import eremos.study.scenario.BuiltIns;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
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
        InputFile file = FileKindCheck.find(name, BuiltIns.SCENARIOS);
        List<ScenarioChange> changes =
                settings.stream().map(ScenarioChange::parse).toList();
        Scenario original = ScenarioReader.read(file, changes);
        Landscape landscape = original.setup().landscape();
        HysteresisLoop loop = new HysteresisLoop(stairs(original), file, changes);
        double periodM = period == null && landscape.patch() != null
                ? landscape.sheet().columns() * landscape.sheet().cellM()
                : OptionValues.metres("--period", period);
        int workers = threads.count();
        FolderClaim claim =
                new FolderClaim(FolderClaim.Kind.HYSTERESIS).writes(FILE, RunReport.FILE, Figure.file(FIGURE));
        Optional<OutputTarget> out = results.folder(original.name() + "-hysteresis", claim);
        warn(loop.scenario().warningMessages());
        try (RunProgress progress = new RunProgress(loop.scenario().setup().clock(), err())) {
            loop.run(workers, progress);
        } catch (LandFailure e) {
            err().println("error: " + e.getMessage());
            return Main.FAILED;
        }
        HysteresisReport list = new HysteresisReport(loop);
        warn(list.warnings());
        say(
                results.json
                        ? DocumentWriter.json(list.json()).strip()
                        : list.table().plain() + "\n\n" + list.summary());
        if (out.isPresent()) {
            Optional<BifurcationDiagram> diagram = loop.diagram(periodM);
            try (ResultFolder folder = out.get().open(claim)) {
                write(folder, loop, list, diagram);
            }
        }
        return 0;
    }

    private SteppedSweep stairs(Scenario original) {
        OptionValues.Span span = OptionValues.span(vary, "climate.rain.mean_mm=400:200");
        Landscape landscape = original.setup().landscape();
        boolean onePoint = landscape.grid().cells() * landscape.pointsPerCell() == 1;
        int usual = onePoint
                ? 200
                : (int) Math.min(1000, Math.ceil(original.setup().clock().years() / 20));
        return new SteppedSweep(
                SteppedSweep.keyFor(span.name(), landscape.model()),
                span.from(),
                span.to(),
                OptionValues.of("--steps", steps).whole(1, 500),
                years == null ? usual : OptionValues.of("--years", years).whole(1, 100_000),
                span.place());
    }

    private void write(
            ResultFolder folder, HysteresisLoop loop, HysteresisReport list, Optional<BifurcationDiagram> diagram)
            throws IOException {
        HtmlPage page =
                new HtmlPage("There and back: " + loop.scenario().title()).element("p class=\"story\"", list.summary());
        list.warnings().forEach(warning -> page.element("p class=\"alert\"", warning));
        page.draw(List.of(() -> loop.figure(FIGURE, "The simulated sweep", diagram)), folder);
        diagram.map(BifurcationTable::new)
                .map(BifurcationTable::table)
                .filter(points -> !points.rows().isEmpty())
                .ifPresent(points -> page.element("h2", "Tipping points").textTable(points.heading(), points.rows()));
        TextTable table = list.table();
        page.element("h2", "The steps").table(table.heading(), table.rows());
        folder.write(FILE, list.csv());
        err().println("Report: " + folder.write(RunReport.FILE, page.finish()));
    }
}
