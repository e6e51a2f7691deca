package eremos.report.run;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.RegionOutcome;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.Grid;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.land.Land;
import eremos.land.Landscape;
import eremos.land.MassBudget;
import eremos.land.model.Model;
import eremos.report.chart.Figure;
import eremos.report.chart.FigureStyle;
import eremos.report.page.HtmlPage;
import eremos.study.folder.ResultFolder;
import eremos.study.output.MapRecorder;
import eremos.study.output.MapTimeSeries;
import eremos.study.output.ReleaseVersion;
import eremos.study.run.Run;
import eremos.study.run.RunOutput;
import eremos.study.scenario.Scenario;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes report.html and figures/, for a reader who has not read the papers. */
public final class RunReport {
    public static final String FILE = "report.html";

    /** Gives a {@link Run} its report. */
    public static final Run.Reporter WRITER = new Run.Reporter(
            RunReport::files, (output, folder) -> new RunReport(output).write(folder, output.failure()));

    private static final String PATCHES = "patches";

    private final Scenario scenario;
    private final Simulation simulation;
    private final MapRecorder mapRecorder;
    private final RunOutput output;

    private RunReport(RunOutput output) {
        this.output = output;
        scenario = output.scenario();
        simulation = output.simulation();
        mapRecorder = output.maps();
    }

    static String stateAt(double time) {
        return (time == Math.floor(time) ? "start of " : "") + Phrasing.instant(time);
    }

    /** One line on the run's time and place. */
    public static String setting(RunSetup setup) {
        Clock clock = setup.clock();
        Landscape landscape = setup.landscape();
        Grid grid = landscape.grid();
        String when = clock.start() >= 1000 && clock.years() >= 2
                ? clock.start() + " to " + clock.lastYear()
                : Phrasing.count(clock.years(), "year", "years");
        String where = grid.cells() == 1 ? "one cell" : grid.columns() + " × " + grid.rows() + " cells";
        return when + " on " + where + " of " + Phrasing.length(grid.cellM())
                + (grid.cellM() == grid.cellHeightM() ? "" : " by " + Phrasing.length(grid.cellHeightM()))
                + (grid.outside().isEmpty()
                        ? ""
                        : " (" + Phrasing.amount(grid.cellsInside()) + " of them in the landscape)")
                + ", with the "
                + landscape.model().name() + " model and seed " + setup.seed() + ".";
    }

    private static List<String> files(Scenario scenario) {
        MapRecorder mapRecorder = new MapRecorder(scenario);
        List<String> figures = new ArrayList<>(RunCharts.of(scenario.setup()).keySet());
        mapRecorder.maps.forEach(map -> figures.add(nameOf(map, mapRecorder)));
        if (!mapRecorder.patches.isEmpty()) {
            figures.add(PATCHES);
        }
        return Stream.concat(Stream.of(FILE), Figure.files(figures).stream()).toList();
    }

    /** The number keeps fields such as N and n apart where file names have no letter case. */
    private static String nameOf(MapTimeSeries map, MapRecorder mapRecorder) {
        return "map-" + (mapRecorder.maps.indexOf(map) + 1) + "-" + map.name;
    }

    private void write(ResultFolder folder, @Nullable String failure) throws IOException {
        List<Supplier<Figure>> charts = output.series().values().size() > 1
                ? new RunCharts(scenario.setup(), output.series()).all()
                : List.of();
        List<Supplier<Figure>> all = new ArrayList<>(charts);
        all.addAll(stills());
        List<Figure> figures = draw(all);
        Figure.write(figures, "", folder);
        HtmlPage page = new HtmlPage(scenario.title()).note(setting(scenario.setup()));
        if (failure != null) {
            page.alert("The run failed, and this page shows what came before. " + failure);
        }
        if (failure == null && !simulation.isOver()) {
            page.alert("The run was stopped (" + stateAt(simulation.time())
                    + "), and this page shows what came before. 'eremos resume' finishes it.");
        }
        Stream.concat(scenario.warningMessages().stream(), output.warnings().stream())
                .forEach(warning -> page.alert(warning));
        page.element("h2", "What happened");
        RunNarrative.of(output).forEach(paragraph -> page.story(paragraph));
        page.figures(figures.stream().limit(charts.size()).toList());
        if (!mapRecorder.times.isEmpty() && mapRecorder.maps.size() + mapRecorder.patches.size() > 0) {
            MapSlider.write(
                    page,
                    mapRecorder,
                    scenario.setup().landscape().isPlot() ? mapRecorder.times.size() - 1 : worstFrame());
        }
        regions(page);
        about(page, failure == null);
        folder.write(FILE, page.finish());
    }

    private List<Figure> draw(List<Supplier<Figure>> figures) {
        if (!FigureStyle.canDraw()) {
            output.warnings().add(FigureStyle.NO_FONT);
            return List.of();
        }
        return figures.parallelStream().map(Supplier::get).toList();
    }

    private List<Supplier<Figure>> stills() {
        List<Supplier<Figure>> stills = new ArrayList<>();
        if (mapRecorder.times.isEmpty()) {
            return stills;
        }
        int last = mapRecorder.times.size() - 1;
        // A frame near either end would only repeat that end.
        int middle = Math.abs(worstFrame() - last / 2) > 0.4 * last ? last / 2 : worstFrame();
        int[] frames = IntStream.of(0, middle, last).distinct().toArray();
        for (MapTimeSeries map : mapRecorder.maps) {
            stills.add(
                    () -> MapStills.draw(nameOf(map, mapRecorder), map.title, List.of(map), mapRecorder.times, frames));
        }
        if (!mapRecorder.patches.isEmpty()) {
            stills.add(() ->
                    MapStills.draw(PATCHES, "Plants on the ground", mapRecorder.patches, mapRecorder.times, frames));
        }
        return stills;
    }

    /** The frame nearest the lowest biomass. */
    private int worstFrame() {
        double worst = simulation.wholeLandscape().lowestAt();
        return RunNarrative.highest(mapRecorder.times.stream()
                .mapToDouble(time -> -Math.abs(time - worst))
                .toArray());
    }

    private void regions(HtmlPage page) {
        if (simulation.outcomes().size() < 2) {
            return;
        }
        Map<String, ToDoubleFunction<RegionOutcome>> columns = new LinkedHashMap<>();
        columns.put("Cells", outcome -> outcome.region().cells().length);
        columns.put("Reference (t/km²)", RegionOutcome::reference);
        columns.put("Lowest (t/km²)", RegionOutcome::lowestBiomass);
        columns.put("Final (t/km²)", RegionOutcome::biomass);
        columns.put("Degraded cell-years", RegionOutcome::degradedCellYears);
        columns.put("Final people", RegionOutcome::people);
        List<List<String>> rows = new ArrayList<>();
        for (RegionOutcome outcome : simulation.outcomes()) {
            List<String> row = new ArrayList<>(
                    List.of(rows.isEmpty() ? "All land" : outcome.region().name()));
            columns.values().forEach(column -> row.add(Phrasing.amount(column.applyAsDouble(outcome))));
            rows.add(row);
        }
        page.element("h2", "By region");
        page.table(Stream.concat(Stream.of("Region"), columns.keySet().stream()).toList(), rows);
    }

    private void about(HtmlPage page, boolean complete) {
        RunSetup setup = scenario.setup();
        page.element("h2", "About this run");
        if (!scenario.about().isEmpty()) {
            page.element("p", scenario.about());
        }
        Model model = setup.model();
        if (!model.about().isEmpty() || !model.citation().isEmpty()) {
            page.element(
                    "p",
                    "The land: " + (model.about().isEmpty() ? "" : model.about() + ". ")
                            + (model.citation().isEmpty() ? "" : "From " + model.citation() + "."));
        }
        double spinUp = setup.clock().spinUpYears();
        String reference = spinUp > 0
                ? "after " + Phrasing.count(spinUp, "year", "years") + " of mean rain without people"
                : "at the start";
        String collapsed = Phrasing.percent(setup.thresholds().collapsedBelow());
        String recovered = Phrasing.percent(setup.thresholds().recoveredAbove());
        page.element(
                "p",
                "A cell's reference biomass is what it had " + reference + ". Land has collapsed when it falls below "
                        + collapsed + " of its reference, and has recovered when it is back above " + recovered + ".");
        if (complete) {
            Land land = simulation.land();
            String water = land.waterBudget()
                    .map(budget -> ", and the change in water " + closure(budget))
                    .orElse("");
            page.element(
                    "p",
                    "As a check on the arithmetic, all gains and losses were added up. They match the change in biomass "
                            + closure(land.biomassBudget()) + water + ".");
        }
        page.note("Made by Eremos " + ReleaseVersion.number() + ". The numbers are in series.csv, maps.nc and"
                + " run.json; scenario.yaml runs it again.");
    }

    private static String closure(MassBudget budget) {
        return budget.relativeResidual() < 1e-8
                ? "to within rounding"
                : "to " + Numbers.rounded(100 * budget.relativeResidual(), 1) + "%";
    }
}
