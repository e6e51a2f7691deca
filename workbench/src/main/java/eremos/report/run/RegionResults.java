package eremos.report.run;

import eremos.agents.events.Region;
import eremos.agents.quantities.Catalogue;
import eremos.agents.simulation.RegionOutcome;
import eremos.agents.simulation.RunSetup;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.report.chart.ColourRamp;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.report.map.BaseMap;
import eremos.report.map.ChoroplethMap;
import eremos.report.page.HtmlPage;
import eremos.study.output.SeriesTable;
import eremos.study.run.RunOutput;
import eremos.study.scenario.District;
import eremos.study.scenario.Scenario;
import eremos.study.statistics.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The part of a run's report that sets its regions side by side: rankings, maps of districts, and tables. */
final class RegionResults {
    /** A number by which regions are ranked. {@code name} is that of its figure. */
    private record Ranking(
            String name,
            String title,
            String unit,
            ColourRamp ramp,
            ToDoubleFunction<RegionOutcome> value,
            String caption) {}

    private static final List<Ranking> RANKINGS = List.of(
            new Ranking(
                    "regions-loss",
                    "Greatest loss of biomass",
                    "% of the reference",
                    ColourRamp.EARTH,
                    outcome -> 100 * loss(outcome),
                    "How far biomass fell below its reference, at its lowest. Land that is bare by nature has no value."),
            new Ranking(
                    "regions-biomass",
                    "Mean biomass",
                    "t/km²",
                    ColourRamp.PLANTS,
                    RegionOutcome::meanBiomass,
                    "The mean over the whole run."));

    private static final String MAP = "-map";

    private final RunOutput output;
    private final RegionRoles roles;
    private final Map<String, RegionOutcome> outcomes = new HashMap<>();

    RegionResults(RunOutput output) {
        this.output = output;
        roles = new RegionRoles(output.scenario());
        output.simulation().outcomes().stream()
                .skip(1)
                .forEach(outcome -> outcomes.put(outcome.region().name(), outcome));
    }

    /** The share of its reference biomass that a region lacked at its worst; NaN if it had none to lose. */
    static double loss(RegionOutcome outcome) {
        return outcome.wasBare() ? Double.NaN : Math.max(0, 1 - outcome.lowestBiomass() / outcome.reference());
    }

    RegionOutcome of(Region region) {
        return Objects.requireNonNull(outcomes.get(region.name()));
    }

    /** The ranked regions, from the greatest loss down. */
    List<RegionOutcome> worstFirst() {
        return roles.inOrder(region -> loss(of(region))).stream().map(this::of).toList();
    }

    static List<String> figureNames(Scenario scenario) {
        RegionRoles roles = new RegionRoles(scenario);
        List<String> names = new ArrayList<>();
        if (roles.areDistricts()) {
            RANKINGS.forEach(ranking -> names.add(ranking.name() + MAP));
        }
        if (!roles.ranked().isEmpty()) {
            RANKINGS.forEach(ranking -> names.add(ranking.name()));
        }
        return names;
    }

    List<Supplier<Figure>> figures() {
        List<Supplier<Figure>> figures = new ArrayList<>();
        if (roles.areDistricts()) {
            RANKINGS.forEach(ranking -> figures.add(() -> map(ranking)));
        }
        if (!roles.ranked().isEmpty()) {
            RANKINGS.forEach(ranking -> figures.add(() -> chart(ranking)));
        }
        return figures;
    }

    private Figure map(Ranking ranking) {
        ToDoubleFunction<District> value = district -> ranking.value().applyAsDouble(of(district.region()));
        return new ChoroplethMap(BaseMap.of(output.scenario()), ranking.ramp(), ranking.unit(), value)
                .figure(ranking.name() + MAP, ranking.title() + ", by district", ranking.caption());
    }

    private Figure chart(Ranking ranking) {
        IntervalChart chart = new IntervalChart(ranking.title() + ", by " + roles.noun(), ranking.unit());
        Function<Region, Estimate> value =
                region -> new Estimate(ranking.value().applyAsDouble(of(region)), Double.NaN, Double.NaN);
        return roles.ranking(ranking.name(), chart, value, ranking.caption());
    }

    /** Writes nothing for a run without regions. */
    void write(HtmlPage page, List<Figure> figures) {
        if (outcomes.isEmpty()) {
            return;
        }
        List<RegionOutcome> ranked = worstFirst();
        List<RegionOutcome> listed = new ArrayList<>(output.simulation().outcomes());
        listed.removeAll(Set.copyOf(ranked));
        listed.addAll(ranked);
        page.element("h2", "By " + roles.noun());
        if (!ranked.isEmpty()) {
            page.figures(figures)
                    .element(
                            "p",
                            "The table lists the " + roles.noun()
                                    + "s from the greatest loss down. regions.csv has their series.");
        }
        table(page, listed, columns());
        if (SeasonalCycle.isIn(output.scenario())) {
            seasons(page, listed);
        }
    }

    private Map<String, Function<RegionOutcome, String>> columns() {
        RunSetup setup = output.scenario().setup();
        Map<String, Function<RegionOutcome, String>> columns = new LinkedHashMap<>();
        columns.put("Cells", amount(outcome -> outcome.region().cells().length));
        columns.put("Reference (t/km²)", amount(RegionOutcome::reference));
        columns.put("Lowest (t/km²)", amount(RegionOutcome::lowestBiomass));
        if (setup.isSeasonal()) {
            columns.put("Mean (t/km²)", amount(RegionOutcome::meanBiomass));
        } else {
            columns.put("Final (t/km²)", amount(RegionOutcome::biomass));
        }
        columns.put(
                "Greatest loss", outcome -> outcome.wasBare() ? "bare" : Numbers.grouped(100 * loss(outcome)) + "%");
        columns.put(
                "Lowest in",
                outcome -> loss(outcome) > 0
                        ? Phrasing.yearEnding(outcome.lowestAt(), setup.clock().start())
                        : "");
        columns.put("Degraded cell-years", amount(RegionOutcome::degradedCellYears));
        if (setup.people().exist()) {
            columns.put("Final people", amount(RegionOutcome::people));
        }
        return columns;
    }

    private static Function<RegionOutcome, String> amount(ToDoubleFunction<RegionOutcome> value) {
        return outcome -> amount(value.applyAsDouble(outcome));
    }

    private static String amount(double value) {
        return Double.isNaN(value) ? "" : Phrasing.amount(Math.rint(1000 * value) / 1000);
    }

    private void seasons(HtmlPage page, List<RegionOutcome> listed) {
        SeasonalCycle cycle = new SeasonalCycle(output.scenario(), output.series());
        List<List<String>> rows = new ArrayList<>();
        for (RegionOutcome outcome : listed) {
            String column = isWhole(outcome) ? Catalogue.BIOMASS.name() : SeriesTable.biomassOf(outcome.region());
            rows.add(row(
                    name(outcome),
                    Arrays.stream(cycle.means(output.series().column(column))).mapToObj(RegionResults::amount)));
        }
        page.element("h3", "By " + roles.noun() + " and " + cycle.part())
                .element(
                        "p", "The biomass at the end of each " + cycle.part() + ", in t/km², as a mean over the years.")
                .table(row(Phrasing.capitalised(roles.noun()), cycle.names().stream()), rows);
    }

    private void table(
            HtmlPage page, List<RegionOutcome> listed, Map<String, Function<RegionOutcome, String>> columns) {
        page.table(
                row(Phrasing.capitalised(roles.noun()), columns.keySet().stream()),
                listed.stream()
                        .map(outcome ->
                                row(name(outcome), columns.values().stream().map(column -> column.apply(outcome))))
                        .toList());
    }

    private static List<String> row(String first, Stream<String> others) {
        return Stream.concat(Stream.of(first), others).toList();
    }

    private boolean isWhole(RegionOutcome outcome) {
        return outcome.equals(output.simulation().wholeLandscape());
    }

    private String name(RegionOutcome outcome) {
        return isWhole(outcome) ? "All land" : roles.labelAndName(outcome.region());
    }
}
