package eremos.cli;

import eremos.common.input.InputFile;
import eremos.common.text.TextTable;
import eremos.land.Landscape;
import eremos.land.analysis.BifurcationDiagram;
import eremos.report.analysis.BifurcationTable;
import eremos.report.analysis.HysteresisChart;
import eremos.report.analysis.HysteresisReport;
import eremos.report.page.HtmlPage;
import eremos.study.folder.FolderClaim;
import eremos.study.hysteresis.HysteresisLoop;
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
final class HysteresisCommand extends ReportingCommand {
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

    HysteresisCommand() {
        super(FolderClaim.Kind.HYSTERESIS, FILE);
    }

    @Override
    public Integer call() throws IOException {
        InputFile file = FileKindCheck.find(name, BuiltIns.SCENARIOS);
        List<ScenarioChange> changes = ScenarioChange.parseAll(settings);
        Scenario original = ScenarioReader.read(file, changes);
        Landscape landscape = original.setup().landscape();
        HysteresisLoop loop = new HysteresisLoop(sweep(original), file, changes);
        double periodM = period == null && landscape.patch() != null
                ? landscape.solvedGrid().columns() * landscape.solvedGrid().cellM()
                : OptionValues.metres("--period", period);
        int workers = threads.count();
        checkFolder(original.name() + "-hysteresis", List.of(FIGURE));
        warn(loop.scenario().warningMessages());
        try (ProgressLine line = new ProgressLine(err())) {
            loop.run(workers, new RunProgress(loop.scenario().setup().clock(), line));
        }
        HysteresisReport report = new HysteresisReport(loop);
        warn(report.warnings());
        TextTable table = report.table();
        print(report.json(), table.plain() + "\n\n" + report.summary());
        Optional<BifurcationDiagram> diagram = out == null && json ? Optional.empty() : loop.diagram(periodM);
        writeReport(folder -> {
            HtmlPage page = new HtmlPage("There and back: " + loop.scenario().title());
            page.story(report.summary());
            report.warnings().forEach(warning -> page.alert(warning));
            page.draw(List.of(() -> HysteresisChart.of(loop, FIGURE, "The simulated sweep", diagram)), folder);
            diagram.map(found -> new BifurcationTable(found).table())
                    .filter(points -> !points.rows().isEmpty())
                    .ifPresent(
                            points -> page.element("h2", "Tipping points").textTable(points.heading(), points.rows()));
            folder.write(FILE, report.csv());
            return page.element("h2", "The steps").table(table.heading(), table.rows());
        });
        return 0;
    }

    private SteppedSweep sweep(Scenario original) {
        OptionValues.Span span = OptionValues.span(vary, "climate.rain.mean_mm=400:200");
        Landscape landscape = original.setup().landscape();
        boolean onePoint = landscape.grid().cells() * landscape.pointsPerCell() == 1;
        double twentieth = Math.ceil(original.setup().clock().years() / 20);
        int usual = onePoint ? 200 : (int) Math.min(1000, twentieth);
        String key = SteppedSweep.keyFor(span.name(), landscape.model());
        int count = OptionValues.of("--steps", steps).whole(1, 500);
        int stepYears =
                years == null ? usual : OptionValues.of("--years", years).whole(1, 100_000);
        return new SteppedSweep(key, span.from(), span.to(), count, stepYears, span.place());
    }
}
