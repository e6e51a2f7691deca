package eremos.report.validation;

import static eremos.report.validation.ValidationRunner.shown;

import eremos.land.indicators.BiomassMap;
import eremos.land.indicators.PatternIndicators;
import eremos.land.indicators.PatternType;
import eremos.report.chart.MapRows;
import eremos.report.planting.PlanFigures;
import eremos.report.planting.PlanSummary;
import eremos.study.planting.PlanResult;
import eremos.study.planting.Planner;
import eremos.study.planting.PlantingCase;
import eremos.study.planting.PlantingReader;
import eremos.study.scenario.BuiltIns;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The patterns of the climate model, under today's climate with one factor changed, and to 2100. */
final class LiangValidation {
    static final String PRESSURE = "The air pressure, which the paper omits, is 10.1325 kPa, as if vapour pressure were"
            + " in hPa; at 68 or 101 kPa no pattern forms. The runs start from 1% noise, on cells of 0.4 m: 128 × 128"
            + " for 5 years.";
    private static final String TRENDS =
            "As [1], but on 64 × 64 cells; and Table 2's trends in rain are read as changes"
                    + " over the century, since by the year those of RCP4.5 and RCP8.5 would end all rain within 7 years.";
    private static final String PLANTING =
            "As [1], but on 64 × 64 cells. The paper gives no bounds, horizon or weights;"
                    + " ours are those of qinghai-planting, with r from -1 to 1 per day for a week.";
    private static final List<Double> YEARS = List.of(2030.0, 2050.0, 2080.0, 2100.0);

    /** Three runs that differ in one factor. */
    private record Series(String factor, List<Double> values, List<BiomassMap> maps) {
        static Series run(ValidationRunner runner, String factor, String key, double scale, Double... values) {
            return new Series(
                    factor,
                    List.of(values),
                    runner.each(
                            List.of(values), value -> ValidationRunner.lastMap("qinghai", key + "=" + value * scale)));
        }

        String setting() {
            return factor + " goes through "
                    + shown(4, values.stream().mapToDouble(value -> value).toArray());
        }

        double[] each(ToDoubleFunction<BiomassMap> measure) {
            return maps.stream().mapToDouble(measure).toArray();
        }
    }

    private LiangValidation() {}

    static void check(ValidationRunner runner, PaperResults findings) {
        Series rain = Series.run(runner, "A", "climate.rain.mean_mm", 365, 0.8, 1.15, 1.4);
        Series co2 = Series.run(runner, "CO2", "climate.co2_ppm", 1, 370.0, 400.0, 440.0);
        Series warmth = Series.run(runner, "T", "climate.temperature_c", 1, 0.9, 1.05, 1.2);
        patterns(findings, 2, rain, true);
        patterns(findings, 3, co2, true);
        patterns(findings, 4, warmth, false);
        for (Series series : List.of(rain, co2, warmth)) {
            boolean helps = !series.factor().equals(warmth.factor());
            double[] means = series.each(LiangValidation::mean);
            findings.add(new ValidationRow(
                            "Fig. 5",
                            "Mean biomass " + (helps ? "rises" : "falls") + " with " + series.factor(),
                            shown(4, means) + " g/m²",
                            helps ? ValidationRunner.rises(means) : ValidationRunner.falls(means))
                    .given(PRESSURE));
        }
        futures(runner, findings);
        planting(runner, findings);
    }

    private static double mean(BiomassMap map) {
        return map.known().average().orElseThrow();
    }

    private static List<PatternType> names(List<BiomassMap> maps) {
        return maps.stream()
                .map(map -> PatternIndicators.ofBiomass(map).pattern())
                .toList();
    }

    private static void patterns(PaperResults findings, int figure, Series series, boolean helps) {
        List<PatternType> names = names(series.maps());
        PatternType first = helps ? PatternType.SPOTS : PatternType.STRIPES;
        PatternType last = helps ? PatternType.STRIPES : PatternType.SPOTS;
        findings.add(new ValidationRow(
                        "Fig. " + figure,
                        "As " + series.setting() + ", " + first + " turn to " + last,
                        ValidationRunner.listed(names),
                        names.get(0) == first && names.get(2) == last)
                .given(PRESSURE));
        double[] highest = series.each(map -> map.known().max().orElseThrow());
        double[] lowest = series.each(map -> map.known().min().orElseThrow());
        findings.add(new ValidationRow(
                        "Fig. " + figure,
                        helps
                                ? "The highest biomass falls, and the lowest rises"
                                : "The highest biomass rises, and the lowest falls",
                        "Highest " + shown(4, highest) + "; lowest " + shown(3, lowest) + " g/m²",
                        helps
                                ? ValidationRunner.falls(highest) && ValidationRunner.rises(lowest)
                                : ValidationRunner.rises(highest) && ValidationRunner.falls(lowest))
                .given(PRESSURE));
        List<MapRows.Frame> tiles = IntStream.range(0, names.size())
                .mapToObj(i -> new MapRows.Frame(
                        series.factor() + " = " + shown(4, series.values().get(i)) + ": " + names.get(i),
                        series.maps().get(i).values()))
                .toList();
        String title = "Fig. " + figure + ": patterns by " + series.factor();
        MapRows rows = MapRows.halfWidth(series.maps().get(0)).biomass(title, tiles);
        findings.draw(() -> rows.figure("liang-" + figure, title, "After 5 years."));
    }

    private static void futures(ValidationRunner runner, PaperResults findings) {
        List<String> paths = List.of("2.6", "4.5", "8.5");
        List<Double> times = new ArrayList<>(List.of(2000.0));
        times.addAll(YEARS);
        List<List<BiomassMap>> runs = runner.each(
                paths,
                path -> ValidationRunner.maps(
                        "qinghai-rcp" + path.replace(".", ""), times, "land.grid.columns=64", "land.grid.rows=64"));
        MapRows rows = MapRows.halfWidth(runs.get(0).get(0));
        for (int i = 0; i < paths.size(); i++) {
            String path = "RCP" + paths.get(i);
            List<BiomassMap> maps = runs.get(i).subList(1, times.size());
            List<PatternType> names = names(maps);
            boolean mild = i == 0;
            PatternType end = mild ? PatternType.UNIFORM : PatternType.SPOTS;
            findings.add(new ValidationRow(
                            "Fig. 6",
                            "Under " + path + ", from 2030 to 2100, stripes turn to "
                                    + (mild ? "gaps and then uniform" : "spots"),
                            ValidationRunner.listed(names) + "; " + change(runs.get(i)),
                            names.get(0) == PatternType.STRIPES && names.get(names.size() - 1) == end)
                    .given(TRENDS));
            rows.biomass(
                    "Fig. 6: " + path,
                    IntStream.range(0, maps.size())
                            .mapToObj(year -> new MapRows.Frame(
                                    shown(4, YEARS.get(year)), maps.get(year).values()))
                            .toList());
        }
        List<PatternType> ends =
                names(List.of(runs.get(1).get(YEARS.size()), runs.get(2).get(YEARS.size())));
        findings.add(new ValidationRow(
                        "Fig. 6",
                        "RCP4.5 and RCP8.5 can end in desert",
                        "In 2100: " + ValidationRunner.listed(ends),
                        ends.contains(PatternType.BARE))
                .given(TRENDS));
        findings.draw(() -> rows.figure("liang-6", "Fig. 6: three futures", ""));
    }

    private static void planting(ValidationRunner runner, PaperResults findings) {
        List<PlanResult> answers = runner.each(
                PlantingReader.read(BuiltIns.PLANTING.source("qinghai-planting"), List.of())
                        .cases(),
                question -> {
                    try (Planner planner = new Planner(1)) {
                        return planner.plan(question);
                    }
                });
        for (PlanResult answer : answers) {
            PlantingCase question = answer.question();
            List<String> names = Stream.of(
                            answer.start(),
                            answer.found().end(),
                            answer.target().maps())
                    .map(state -> PlanSummary.pattern(question, question.biomass(state))
                            .orElseThrow()
                            .toString())
                    .toList();
            double share = answer.share(answer.misfit());
            findings.add(new ValidationRow(
                            "Fig. 7",
                            "At " + question.name().replace("-", " = ")
                                    + ", optimal planting turns the pattern into that of A = 1.3",
                            "From " + names.get(0) + " to " + names.get(1) + ", where the target has " + names.get(2)
                                    + "; the misfit falls to " + shown(2, 100 * share) + "% of that without planting",
                            share < 0.1 && names.get(1).equals(names.get(2)))
                    .given(PLANTING));
        }
        findings.draw(() -> PlanFigures.cases("liang-7", "Fig. 7: planting towards the pattern of A = 1.3", answers));
    }

    private static String change(List<BiomassMap> maps) {
        PatternIndicators first = PatternIndicators.ofBiomass(maps.get(0));
        PatternIndicators last = PatternIndicators.ofBiomass(maps.get(maps.size() - 1));
        return "over the century, cover goes from " + shown(2, first.cover()) + " to " + shown(2, last.cover())
                + ", and the mean from " + shown(3, first.mean()) + " to " + shown(3, last.mean()) + " g/m²";
    }
}
