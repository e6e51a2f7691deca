package eremos.report.run;

import eremos.agents.events.Region;
import eremos.agents.people.PeopleFlow;
import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Quantity;
import eremos.agents.simulation.RunSetup;
import eremos.common.grid.CellValues;
import eremos.common.text.Phrasing;
import eremos.report.chart.Figure;
import eremos.report.chart.FigureStyle;
import eremos.report.chart.LineChart;
import eremos.study.output.SeriesTable;
import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Chooses a run's charts, and what each shows. */
final class RunCharts {
    private static final List<Color> REGION_COLOURS =
            List.of(LineChart.VERMILION, LineChart.BLUE, LineChart.PURPLE, LineChart.ORANGE, LineChart.SKY);

    private final RunSetup setup;
    private final SeriesTable series;
    private final double[] times;

    /** Each interval's start and end, so that what holds through it is drawn as a step. */
    private final double[] edges;

    RunCharts(RunSetup setup, SeriesTable history) {
        this.setup = setup;
        this.series = history;
        times = history.column("time");
        edges = new double[2 * (times.length - 1)];
        Arrays.setAll(edges, i -> times[(i + 1) / 2]);
    }

    /** The charts that a run has, by their names. */
    static Map<String, Function<RunCharts, Figure>> of(RunSetup setup) {
        Map<String, Function<RunCharts, Figure>> charts = new LinkedHashMap<>();
        charts.put("rain", RunCharts::rain);
        charts.put("biomass", RunCharts::biomass);
        boolean peopled = setup.people().exist();
        if (peopled) {
            charts.put("people", RunCharts::people);
            charts.put("migration", RunCharts::migration);
        }
        if (setup.grid().cells() > 1 || setup.landscape().resolvesPlants()) {
            charts.put("ground", RunCharts::ground);
        }
        if (peopled) {
            charts.put("harvest", RunCharts::harvest);
        }
        Catalogue.added().stream()
                .filter(quantity -> quantity.mattersIn(setup))
                .forEach(quantity -> charts.put(quantity.name(), run -> run.plain(quantity)));
        return charts;
    }

    List<Supplier<Figure>> all() {
        return of(setup).values().stream()
                .<Supplier<Figure>>map(chart -> () -> chart.apply(this))
                .toList();
    }

    private Figure rain() {
        double[] rain = series.column(Catalogue.RAIN);
        double[] steps = new double[edges.length];
        Arrays.setAll(steps, i -> rain[i / 2 + 1]);
        return new LineChart("Rain", "Rain (mm per year)")
                .line("Rain", edges, steps, LineChart.BLUE)
                .figure("rain", "The mean over the land.");
    }

    private Figure biomass() {
        LineChart chart = new LineChart("Plant biomass", "Biomass (t/km²)")
                .line("All land", times, series.column(Catalogue.BIOMASS), LineChart.GREEN);
        for (int i = 0; i < Math.min(setup.regions().size(), REGION_COLOURS.size()); i++) {
            Region region = setup.regions().get(i);
            double[] biomass = series.column(SeriesTable.biomassOf(region));
            chart.line("Region " + region.name(), times, biomass, REGION_COLOURS.get(i));
        }
        return chart.figure("biomass", "The standing weight of the plants. 1,000 t/km² is 1 kg/m².");
    }

    private Figure ground() {
        double[] cover = CellValues.scaled(series.column(Catalogue.COVER), 100);
        LineChart chart = new LineChart("State of the ground", "Share of the land (%)");
        chart.line("Covered by plants", times, cover, LineChart.GREEN);
        if (setup.landscape().isPlot()) {
            return chart.figure("ground", "The share of the plot that plants cover.");
        }
        double[] degraded = CellValues.scaled(series.column(Catalogue.DEGRADED_SHARE), 100);
        String threshold = Phrasing.percent(setup.thresholds().degradedBelow());
        return chart.line("Degraded", times, degraded, LineChart.VERMILION)
                .figure("ground", "A cell is degraded below " + threshold + " of its reference biomass.");
    }

    private Figure people() {
        return new LineChart("People", "People (per km²)")
                .line("People", times, series.column(Catalogue.DENSITY), FigureStyle.INK)
                .figure("people", "The mean over the land.");
    }

    private Figure migration() {
        LineChart chart = new LineChart("Migration", "People (per year)");
        flow(chart, "Left the region", PeopleFlow.EMIGRANTS, LineChart.VERMILION);
        flow(chart, "Came or returned", PeopleFlow.IMMIGRANTS, LineChart.BLUE);
        flow(chart, "Moved within", PeopleFlow.MOVED, FigureStyle.INK);
        flow(chart, "Turned back", PeopleFlow.TRAPPED, LineChart.ORANGE);
        flow(chart, "Died of famine", PeopleFlow.FAMINE_DEATHS, LineChart.PURPLE);
        return chart.figure(
                "migration",
                "People leave when there is little biomass for each, and come when there is much. Settlers are not shown.");
    }

    private void flow(LineChart chart, String label, PeopleFlow flow, Color colour) {
        double[] rates = perYear(flow.key());
        if (flow == PeopleFlow.EMIGRANTS
                || flow == PeopleFlow.IMMIGRANTS
                || Arrays.stream(rates).anyMatch(rate -> rate > 0)) {
            chart.line(label, middles(), rates, colour);
        }
    }

    private Figure harvest() {
        return new LineChart("Harvest", "Harvest (t/km² per year)")
                .line("Harvest", middles(), perYear(Catalogue.HARVEST.name()), LineChart.VERMILION)
                .figure("harvest", "What people really took from the land, for food, fodder and fuel.");
    }

    private Figure plain(Quantity quantity) {
        boolean flow = quantity.kind() == Quantity.Kind.FLOW;
        String axis = quantity.title() + " (" + Phrasing.unit(quantity.unit()) + (flow ? " per year)" : ")");
        double[] values = flow ? perYear(quantity.name()) : series.column(quantity);
        return new LineChart(quantity.title(), axis)
                .line(quantity.title(), flow ? middles() : times, values, FigureStyle.INK)
                .figure(quantity.name(), quantity.about() + ".");
    }

    private double[] middles() {
        double[] middles = new double[times.length - 1];
        Arrays.setAll(middles, i -> (times[i] + times[i + 1]) / 2);
        return middles;
    }

    private double[] perYear(String column) {
        double[] sums = series.column(column);
        double[] rates = new double[times.length - 1];
        Arrays.setAll(rates, i -> sums[i + 1] / (times[i + 1] - times[i]));
        return rates;
    }
}
