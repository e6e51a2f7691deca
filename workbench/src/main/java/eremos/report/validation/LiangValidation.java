package eremos.report.validation;

import static eremos.report.validation.ValidationRunner.falls;
import static eremos.report.validation.ValidationRunner.listed;
import static eremos.report.validation.ValidationRunner.rises;
import static eremos.report.validation.ValidationRunner.shown;

import eremos.land.indicators.BiomassMap;
import eremos.land.indicators.PatternIndicators;
import eremos.land.indicators.PatternType;
import eremos.report.map.MapRows;
import eremos.report.map.MapRows.Frame;
import eremos.report.planting.PlanFigures;
import eremos.report.planting.PlanSummary;
import eremos.study.planting.PlanResult;
import eremos.study.planting.Planner;
import eremos.study.planting.PlantingCase;
import eremos.study.planting.PlantingReader;
import eremos.study.planting.PlantingRequest;
import eremos.study.scenario.BuiltIns;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Checks the climate model against Liang, Ma, Yang and Guo: its patterns with one factor changed, to 2100, and under planting. */
final class LiangValidation {
    private static final String PRESSURE =
            "The air pressure, which the paper omits, is 10.1325 kPa, as if vapour pressure were"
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
            List<BiomassMap> maps =
                    runner.each(List.of(values), value -> runner.lastMap("qinghai", key + "=" + value * scale));
            return new Series(factor, List.of(values), maps);
        }

        double[] each(ToDoubleFunction<BiomassMap> measure) {
            return maps.stream().mapToDouble(measure).toArray();
        }
    }

    private LiangValidation() {}

    static void check(ValidationRunner runner, PaperResults results) {
        factors(runner, results);
        futures(runner, results);
        planting(runner, results);
    }

    static void factors(ValidationRunner runner, PaperResults results) {
        Series rain = Series.run(runner, "A", "climate.rain.mean_mm", 365, 0.8, 1.15, 1.4);
        Series co2 = Series.run(runner, "CO2", "climate.co2_ppm", 1, 370.0, 400.0, 440.0);
        Series warmth = Series.run(runner, "T", "climate.temperature_c", 1, 0.9, 1.05, 1.2);
        patternChange(results, 2, rain, true);
        patternChange(results, 3, co2, true);
        patternChange(results, 4, warmth, false);
        for (Series series : List.of(rain, co2, warmth)) {
            boolean helps = !series.factor().equals(warmth.factor());
            double[] means = series.each(map -> map.known().average().orElseThrow());
            String claim = "Mean biomass " + (helps ? "rises" : "falls") + " with " + series.factor();
            results.published("Fig. 5", claim, PRESSURE)
                    .ours(shown(4, means) + " g/m²", helps ? rises(means) : falls(means));
        }
    }

    private static List<PatternType> patterns(List<BiomassMap> maps) {
        return maps.stream()
                .map(map -> PatternIndicators.ofBiomass(map).pattern())
                .toList();
    }

    private static void patternChange(PaperResults results, int figure, Series series, boolean helps) {
        List<PatternType> patterns = patterns(series.maps());
        List<String> values =
                series.values().stream().map(value -> shown(4, value)).toList();
        PatternType first = helps ? PatternType.SPOTS : PatternType.STRIPES;
        PatternType last = helps ? PatternType.STRIPES : PatternType.SPOTS;
        String claim = "As " + series.factor() + " goes through " + listed(values) + ", " + first + " turn to " + last;
        results.published("Fig. " + figure, claim, PRESSURE)
                .ours(listed(patterns), patterns.get(0) == first && patterns.get(2) == last);
        double[] highest = series.each(map -> map.known().max().orElseThrow());
        double[] lowest = series.each(map -> map.known().min().orElseThrow());
        String change = helps ? "falls, and the lowest rises" : "rises, and the lowest falls";
        boolean agrees = helps ? falls(highest) && rises(lowest) : rises(highest) && falls(lowest);
        results.published("Fig. " + figure, "The highest biomass " + change, PRESSURE)
                .ours("Highest " + shown(4, highest) + "; lowest " + shown(3, lowest) + " g/m²", agrees);
        IntFunction<Frame> frame = i -> new Frame(
                series.factor() + " = " + values.get(i) + ": " + patterns.get(i),
                series.maps().get(i).values());
        String title = "Fig. " + figure + ": patterns by " + series.factor();
        MapRows rows = MapRows.halfWidth(series.maps().get(0))
                .biomass(title, IntStream.range(0, 3).mapToObj(frame).toList());
        results.draw(() -> rows.figure("liang-" + figure, title, "After 5 years."));
    }

    static void futures(ValidationRunner runner, PaperResults results) {
        List<String> paths = List.of("2.6", "4.5", "8.5");
        List<Double> times = new ArrayList<>(List.of(2000.0));
        times.addAll(YEARS);
        List<List<BiomassMap>> runs = runner.each(
                paths,
                path -> runner.maps(
                        "qinghai-rcp" + path.replace(".", ""), times, "land.grid.columns=64", "land.grid.rows=64"));
        MapRows rows = MapRows.halfWidth(runs.get(0).get(0));
        for (int i = 0; i < paths.size(); i++) {
            String path = "RCP" + paths.get(i);
            List<BiomassMap> maps = runs.get(i).subList(1, times.size());
            List<PatternType> patterns = patterns(maps);
            boolean mild = i == 0;
            PatternType end = mild ? PatternType.UNIFORM : PatternType.SPOTS;
            boolean agrees = patterns.get(0) == PatternType.STRIPES && patterns.get(patterns.size() - 1) == end;
            String claim = "Under " + path + ", from 2030 to 2100, stripes turn to "
                    + (mild ? "gaps and then uniform" : "spots");
            String ours = listed(patterns) + "; " + change(runs.get(i));
            results.published("Fig. 6", claim, TRENDS).ours(ours, agrees);
            IntFunction<Frame> frame =
                    year -> new Frame(shown(4, YEARS.get(year)), maps.get(year).values());
            rows.biomass(
                    "Fig. 6: " + path,
                    IntStream.range(0, maps.size()).mapToObj(frame).toList());
        }
        List<PatternType> ends =
                patterns(List.of(runs.get(1).get(YEARS.size()), runs.get(2).get(YEARS.size())));
        results.published("Fig. 6", "RCP4.5 and RCP8.5 can end in desert", TRENDS)
                .ours("In 2100: " + listed(ends), ends.contains(PatternType.BARE));
        results.draw(() -> rows.figure("liang-6", "Fig. 6: three futures", ""));
    }

    static void planting(ValidationRunner runner, PaperResults results) {
        PlantingRequest request = PlantingReader.read(BuiltIns.PLANTING.source("qinghai-planting"), runner.changes());
        List<PlanResult> plans = runner.each(request.cases(), planting -> {
            try (Planner planner = new Planner(1)) {
                return planner.plan(planting);
            }
        });
        for (PlanResult plan : plans) {
            PlantingCase planting = plan.problem();
            Function<double[][], PatternType> pattern = state ->
                    PlanSummary.pattern(planting, planting.biomass(state)).orElseThrow();
            PatternType reached = pattern.apply(plan.found().end());
            PatternType wanted = pattern.apply(plan.target().maps());
            double share = plan.share(plan.misfit());
            String claim = "At " + planting.name().replace("-", " = ")
                    + ", optimal planting turns the pattern into that of A = 1.3";
            String ours = "From " + pattern.apply(plan.start()) + " to " + reached + ", where the target has "
                    + wanted + "; the misfit falls to " + shown(2, 100 * share)
                    + "% of that without planting";
            results.published("Fig. 7", claim, PLANTING).ours(ours, share < 0.1 && reached == wanted);
        }
        results.draw(() -> PlanFigures.cases("liang-7", "Fig. 7: planting towards the pattern of A = 1.3", plans));
    }

    private static String change(List<BiomassMap> maps) {
        PatternIndicators first = PatternIndicators.ofBiomass(maps.get(0));
        PatternIndicators last = PatternIndicators.ofBiomass(maps.get(maps.size() - 1));
        return "over the century, cover goes from " + shown(2, first.cover()) + " to " + shown(2, last.cover())
                + ", and the mean from " + shown(3, first.mean()) + " to " + shown(3, last.mean()) + " g/m²";
    }
}
