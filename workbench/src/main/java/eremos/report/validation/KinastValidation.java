package eremos.report.validation;

import static eremos.land.analysis.Bifurcation.Kind.FOLD;
import static eremos.land.analysis.Bifurcation.Kind.TRANSCRITICAL;
import static eremos.land.analysis.Bifurcation.Kind.TURING;
import static eremos.report.validation.ValidationRunner.falls;
import static eremos.report.validation.ValidationRunner.inputs;
import static eremos.report.validation.ValidationRunner.listed;
import static eremos.report.validation.ValidationRunner.position;
import static eremos.report.validation.ValidationRunner.rises;
import static eremos.report.validation.ValidationRunner.shown;
import static eremos.report.validation.ValidationRunner.sweep;

import eremos.common.grid.CellValues;
import eremos.land.analysis.Bifurcation;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.Branch;
import eremos.land.analysis.Stability;
import eremos.land.analysis.SteadyState;
import eremos.land.indicators.BiomassMap;
import eremos.land.indicators.PatternIndicators;
import eremos.land.indicators.PatternType;
import eremos.land.model.Model;
import eremos.report.analysis.BifurcationChart;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.Points;
import eremos.report.map.MapRows;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks the crust model against the figures of Kinast, Ashkenazy and Meron. The paper's p is the rain divided by 150 mm. */
final class KinastValidation {
    // The fields, by their index: plants, crust, soil water and surface water.
    private static final int B = 0;
    private static final int C = 1;
    private static final int W = 2;
    private static final int H = 3;
    private static final double CONTRAST = 0.1;
    private static final double PERIOD_M = 2.4;

    /** Two extremes coincide if they are within this share of a period. */
    private static final double NEAR = 0.05;

    private static final Map<String, Double> NO_LIVING_CRUST =
            Map.of("f_B", 0.1, "f_C", 1.0, "Lambda_CW", 0.0, "Lambda_CH", 0.0);
    private static final String PERIOD =
            "The pattern's period is 2.4 m, near that of the fastest wave. The text gives none.";
    private static final String START = "The runs start from random blobs of plants and crust, on 256 × 256 cells of"
            + " 0.05 m, and last 400 years. The text gives none of these. The names rest on our own cut-offs, and none of the patterns is yet the regular one that the paper describes: at p = 1.8, short stripes lie among round gaps.";

    private KinastValidation() {}

    static void check(ValidationRunner runner, PaperResults results) {
        Model model = ValidationRunner.model("crust");
        List<BifurcationDiagram> diagrams = runner.each(
                List.of(Map.<String, Double>of(), NO_LIVING_CRUST),
                changes -> BifurcationDiagram.withPatterns(sweep(model, changes, Model.RAIN, 0, 500), PERIOD_M));
        infiltration(model, results);
        branches(diagrams.get(0), results);
        profile(diagrams.get(0), results, 150, true);
        profile(diagrams.get(0), results, 300, false);
        patterns(runner, results);
        comparison(diagrams.get(0), diagrams.get(1), results);
    }

    private static void infiltration(Model model, PaperResults results) {
        Points plants = Points.indexed(101, i -> i / 100.0, i -> infiltration(model, i / 100.0, 0, CONTRAST));
        Points crust = Points.indexed(101, i -> i / 100.0, i -> infiltration(model, 0, i / 100.0, 1));
        double plantContrast = plants.y()[0] / infiltration(model, 1e9, 0, CONTRAST);
        double crustContrast = infiltration(model, 0, 1e9, 1) / crust.y()[0];
        double error = Math.abs(plantContrast - CONTRAST) + Math.abs(crustContrast - CONTRAST);
        String claim = "Infiltration rises with plants and falls with crust, with the contrasts f_B and f_C";
        String ours = "With each set to 0.1, the contrasts are " + shown(6, plantContrast, crustContrast);
        results.published("Fig. 2", claim).ours(ours, rises(plants.y()) && falls(crust.y()) && error < 1e-6);
        results.draw(() -> new LineChart("Fig. 2: infiltration", "Infiltration rate (per year)")
                .xAxis("Share of the greatest biomass", 0, 1)
                .line("Under plants, without crust", plants, LineChart.GREEN)
                .line("Under crust, without plants", crust, LineChart.VERMILION)
                .figure("kinast-2", "The first has f_B 0.1; the second has f_B 1 and f_C 0.1."));
    }

    /** Plants and crust are shares of their greatest biomass. */
    private static double infiltration(Model model, double plants, double crust, double bareShare) {
        double mostPlants = inputs(model, Map.of()).applyAsDouble("K_B");
        double mostCrust = inputs(model, Map.of()).applyAsDouble("K_C");
        return ValidationRunner.report(
                model,
                "infiltration",
                Map.of("f_B", bareShare, "f_C", CONTRAST, "B", plants * mostPlants, "C", crust * mostCrust));
    }

    private static void branches(BifurcationDiagram diagram, PaperResults results) {
        // Plants also enter bare soil, at 150 mm, but by then it has given way to crust.
        List<Bifurcation> crossings = diagram.points(TRANSCRITICAL, false).stream()
                .filter(point -> point.invasion() != null
                        && (point.invasion().field() == C || point.state().peak(C) > 0))
                .toList();
        List<Bifurcation> folds = diagram.points(FOLD, true);
        double[] p = {
            position(crossings, 0),
            position(folds, 0),
            position(crossings, 1),
            position(crossings, 2),
            position(folds, 1)
        };
        results.published("Fig. 3", "Five thresholds, in the order p0, p1, p2, p3, p4", PERIOD)
                .ours(shown(4, p) + " mm", rises(p));
        double[] ends = {0, p[0], p[1], p[2], p[3], p[4], diagram.sweep().high()};
        List<String> stable = IntStream.range(1, ends.length)
                .mapToObj(i -> stableStates(diagram, (ends[i - 1] + ends[i]) / 2))
                .toList();
        List<String> published =
                List.of("bare soil", "crust", "crust or pattern", "pattern", "plants or pattern", "plants");
        results.published("Fig. 3", "The stable states around them: " + listed(published), PERIOD)
                .ours(listed(stable), stable.equals(published));
        List<Bifurcation> onsets = diagram.points(TURING, true);
        double leaves = position(onsets, 0);
        double returns = position(onsets, 1);
        String claim =
                "The pattern leaves the uniform mixture very near p2, and returns very near p3 (taken as within 1%)";
        results.published("Fig. 3", claim, PERIOD)
                .ours(
                        "At " + shown(5, leaves) + " and " + shown(5, returns) + " mm",
                        rises(p[2], leaves, 1.01 * p[2]) && rises(0.99 * p[3], returns, p[3]));
        results.draw(() -> BifurcationChart.of(diagram, B, "kinast-3a", "Figs. 3a and 6b: plants, with living crust"));
        results.draw(() -> BifurcationChart.of(diagram, C, "kinast-3b", "Fig. 3b: crust"));
    }

    private static String stableStates(BifurcationDiagram diagram, double rain) {
        List<String> names = new ArrayList<>();
        for (Branch branch : diagram.branches()) {
            for (SteadyState state : branch.at(rain)) {
                String plants = state.peak(C) > 0 ? "mixture" : "plants";
                String none = state.peak(C) > 0 ? "crust" : "bare soil";
                if (state.stability() == Stability.STABLE) {
                    names.add(branch.patterned() ? "pattern" : state.peak(B) > 0 ? plants : none);
                }
            }
        }
        return String.join(" or ", names);
    }

    private static void profile(BifurcationDiagram diagram, PaperResults results, double rain, boolean spots) {
        Optional<SteadyState> found = diagram.branches().stream()
                .filter(Branch::patterned)
                .flatMap(branch -> branch.at(rain).stream())
                .filter(state -> state.stability() == Stability.STABLE)
                .findFirst();
        String at = "At p = " + shown(2, rain / 150) + ", ";
        String shape = at + (spots ? "spots of plants on crust" : "gaps of crust among plants");
        if (found.isEmpty()) {
            results.published("Fig. 4", shape, PERIOD).ours("No stable pattern", false);
            return;
        }
        SteadyState state = found.get();
        double[] plants = state.profile(B);
        double cover = PatternIndicators.of(BiomassMap.inCells(plants.length, 1, plants), state.peak(B) / 2, 1)
                .cover();
        double apart = Math.abs(extremeAt(state, H, 1) - extremeAt(state, C, 1));
        String wetClaim = shape + "; surface water is highest where crust is (taken as within 5% of a period)";
        String ours = "Plants cover " + shown(2, 100 * cover) + "%; the two are " + shown(2, apart) + " m apart";
        results.published("Fig. 4", wetClaim, PERIOD).ours(ours, (cover < 0.5) == spots && apart <= NEAR * PERIOD_M);
        double dry = Math.abs(extremeAt(state, W, -1) - extremeAt(state, B, 1));
        String dryClaim = at + "soil water is lowest where plants are highest (taken as within 5% of a period)";
        results.published("Fig. 4", dryClaim, PERIOD)
                .ours("The two are " + shown(2, dry) + " m apart", dry <= NEAR * PERIOD_M);
        results.draw(() -> profiles(diagram.sweep().model(), state, rain));
    }

    /** Where in half a period a field is highest, or with a sign of -1, lowest. */
    private static double extremeAt(SteadyState state, int field, int sign) {
        double[] values = state.profile(field);
        int best = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(point -> sign * values[point]))
                .orElseThrow();
        return PERIOD_M / 2 * (best + 0.5) / values.length;
    }

    private static Figure profiles(Model model, SteadyState state, double rain) {
        String title = "Fig. 4: one period at " + shown(3, rain) + " mm";
        LineChart chart = new LineChart(title, "Share of the field's highest value").xAxis("Distance (m)", 0, PERIOD_M);
        int half = state.profile(B).length;
        List<Color> colours = List.of(LineChart.GREEN, LineChart.VERMILION, LineChart.BLUE, LineChart.SKY);
        for (int field = B; field <= H; field++) {
            double[] shares = CellValues.scaled(state.profile(field), 1 / state.peak(field));
            // The profile holds half a period, and the other half mirrors it.
            Points period = Points.indexed(
                    2 * half, i -> PERIOD_M / 2 * (i + 0.5) / half, i -> shares[Math.min(i, 2 * half - 1 - i)]);
            chart.line(model.fields().get(field).about(), period, colours.get(field));
        }
        return chart.figure("kinast-4-" + shown(3, rain), "The stable pattern, from the continuation.");
    }

    private static void patterns(ValidationRunner runner, PaperResults results) {
        List<PatternType> published = List.of(PatternType.SPOTS, PatternType.STRIPES, PatternType.GAPS);
        List<String> at = List.of("1.1", "1.8", "2.1");
        List<BiomassMap> maps = runner.each(published, pattern -> runner.lastMap("crust-" + pattern));
        List<MapRows.Frame> frames = new ArrayList<>();
        for (int i = 0; i < maps.size(); i++) {
            PatternIndicators found = PatternIndicators.ofBiomass(maps.get(i));
            String ours = found.pattern() + ", with a cover of " + shown(2, found.cover()) + "; "
                    + shown(2, 100 * found.elongated()) + "% of the "
                    + (found.cover() <= 0.5 ? "plants" : "bare ground") + " is in long shapes";
            results.published("Fig. 5", "At p = " + at.get(i) + ", " + published.get(i), START)
                    .ours(ours, found.pattern() == published.get(i));
            frames.add(new MapRows.Frame(
                    "p = " + at.get(i) + ": " + found.pattern(), maps.get(i).values()));
        }
        MapRows figure = MapRows.halfWidth(maps.get(0)).biomass("Fig. 5: patterns", frames);
        results.draw(() -> figure.figure("kinast-5", "Fig. 5: patterns", "After 400 years at 165, 270 and 315 mm."));
    }

    private static void comparison(
            BifurcationDiagram withCrust, BifurcationDiagram withoutCrust, PaperResults results) {
        List<Bifurcation> with = withCrust.points(FOLD, true);
        List<Bifurcation> without = withoutCrust.points(FOLD, true);
        double[] p1 = {position(without, 0), position(with, 0)};
        // Without crust, the unstable parts have further folds between these two.
        double[] p4 = {position(without, without.size() - 1), position(with, with.size() - 1)};
        results.published("Fig. 6", "Living crust moves both folds, p1 and p4, to more rain", PERIOD)
                .ours(
                        "p1 from " + shown(4, p1[0]) + " to " + shown(4, p1[1]) + " mm; p4 from " + shown(4, p4[0])
                                + " to " + shown(4, p4[1]) + " mm",
                        rises(p1) && rises(p4));
        double before = without.isEmpty() ? Double.NaN : without.get(0).state().peak(B);
        double after = with.isEmpty() ? Double.NaN : with.get(0).state().peak(B);
        results.published("Fig. 6", "It moves p1 to more biomass", PERIOD)
                .ours("From " + shown(2, before) + " to " + shown(2, after) + " kg/m²", after > before);
        results.draw(() -> BifurcationChart.of(withoutCrust, B, "kinast-6a", "Fig. 6a: plants, without living crust"));
    }
}
