package eremos.report.validation;

import static eremos.report.validation.ValidationRunner.shown;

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
import eremos.report.chart.MapRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The crust model's figures. The paper's p is the rain over 150 mm. */
final class KinastValidation {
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

    static void check(ValidationRunner runner, PaperResults findings) {
        Model model = ValidationRunner.model("crust");
        List<BifurcationDiagram> diagrams = runner.each(
                List.of(Map.<String, Double>of(), NO_LIVING_CRUST),
                changes -> BifurcationDiagram.withPatterns(
                        ValidationRunner.sweep(model, changes, Model.RAIN, 0, 500), PERIOD_M));
        infiltration(model, findings);
        branches(diagrams.get(0), findings);
        profile(diagrams.get(0), findings, 150, true);
        profile(diagrams.get(0), findings, 300, false);
        patterns(runner, findings);
        comparison(diagrams.get(0), diagrams.get(1), findings);
    }

    private static void infiltration(Model model, PaperResults findings) {
        double[] shares =
                IntStream.rangeClosed(0, 100).mapToDouble(i -> i / 100.0).toArray();
        double[] underPlants = Arrays.stream(shares)
                .map(share -> infiltration(model, share, 0, CONTRAST))
                .toArray();
        double[] underCrust = Arrays.stream(shares)
                .map(share -> infiltration(model, 0, share, 1))
                .toArray();
        double plantContrast = underPlants[0] / infiltration(model, 1e9, 0, CONTRAST);
        double crustContrast = infiltration(model, 0, 1e9, 1) / underCrust[0];
        findings.add(new ValidationRow(
                "Fig. 2",
                "Infiltration rises with plants and falls with crust, with the contrasts f_B and f_C",
                "With each set to 0.1, the contrasts are " + shown(6, plantContrast, crustContrast),
                ValidationRunner.rises(underPlants)
                        && ValidationRunner.falls(underCrust)
                        && Math.abs(plantContrast - CONTRAST) + Math.abs(crustContrast - CONTRAST) < 1e-6));
        findings.draw(() -> new LineChart("Fig. 2: infiltration", "Infiltration rate (per year)")
                .xAxis("Share of the greatest biomass", 0, 1)
                .line("Under plants, without crust", shares, underPlants, LineChart.GREEN)
                .line("Under crust, without plants", shares, underCrust, LineChart.VERMILION)
                .figure("kinast-2", "The first has f_B 0.1; the second has f_B 1 and f_C 0.1."));
    }

    /** Plants and crust are shares of their greatest biomass. */
    private static double infiltration(Model model, double plants, double crust, double bareShare) {
        double mostPlants = ValidationRunner.values(model, Map.of()).applyAsDouble("K_B");
        double mostCrust = ValidationRunner.values(model, Map.of()).applyAsDouble("K_C");
        return ValidationRunner.report(
                model,
                "infiltration",
                Map.of("f_B", bareShare, "f_C", CONTRAST, "B", plants * mostPlants, "C", crust * mostCrust));
    }

    private static void branches(BifurcationDiagram diagram, PaperResults findings) {
        // Plants also enter bare soil, at 150 mm, but by then it has given way to crust.
        List<Bifurcation> crossings = diagram.points(Bifurcation.Kind.TRANSCRITICAL, false).stream()
                .filter(point -> point.invasion() != null
                        && (point.invasion().field() == C || point.state().peak(C) > 0))
                .toList();
        List<Bifurcation> folds = diagram.points(Bifurcation.Kind.FOLD, true);
        double[] p = {
            ValidationRunner.value(crossings, 0),
            ValidationRunner.value(folds, 0),
            ValidationRunner.value(crossings, 1),
            ValidationRunner.value(crossings, 2),
            ValidationRunner.value(folds, 1)
        };
        findings.add(new ValidationRow(
                        "Fig. 3",
                        "Five thresholds, in the order p0, p1, p2, p3, p4",
                        shown(4, p) + " mm",
                        ValidationRunner.rises(p))
                .given(PERIOD));
        double[] ends = {0, p[0], p[1], p[2], p[3], p[4], diagram.sweep().high()};
        List<String> stable = IntStream.range(1, ends.length)
                .mapToObj(i -> stableStates(diagram, (ends[i - 1] + ends[i]) / 2))
                .toList();
        List<String> published =
                List.of("bare soil", "crust", "crust or pattern", "pattern", "plants or pattern", "plants");
        findings.add(new ValidationRow(
                        "Fig. 3",
                        "The stable states around them: " + ValidationRunner.listed(published),
                        ValidationRunner.listed(stable),
                        stable.equals(published))
                .given(PERIOD));
        List<Bifurcation> onsets = diagram.points(Bifurcation.Kind.TURING, true);
        double leaves = ValidationRunner.value(onsets, 0);
        double returns = ValidationRunner.value(onsets, 1);
        findings.add(new ValidationRow(
                        "Fig. 3",
                        "The pattern leaves the uniform mixture very near p2, and returns very near p3 (taken as within 1%)",
                        "At " + shown(5, leaves) + " and " + shown(5, returns) + " mm",
                        ValidationRunner.rises(p[2], leaves, 1.01 * p[2])
                                && ValidationRunner.rises(0.99 * p[3], returns, p[3]))
                .given(PERIOD));
        findings.draw(() -> BifurcationChart.of(diagram, B, "kinast-3a", "Figs. 3a and 6b: plants, with living crust"));
        findings.draw(() -> BifurcationChart.of(diagram, C, "kinast-3b", "Fig. 3b: crust"));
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

    private static void profile(BifurcationDiagram diagram, PaperResults findings, double rain, boolean spots) {
        Optional<SteadyState> found = diagram.branches().stream()
                .filter(Branch::patterned)
                .flatMap(branch -> branch.at(rain).stream())
                .filter(state -> state.stability() == Stability.STABLE)
                .findFirst();
        String at = "At p = " + shown(2, rain / 150) + ", ";
        String shape = at + (spots ? "spots of plants on crust" : "gaps of crust among plants");
        if (found.isEmpty()) {
            findings.add(new ValidationRow("Fig. 4", shape, "No stable pattern", false).given(PERIOD));
            return;
        }
        SteadyState state = found.get();
        double[] plants = state.profile(B);
        double cover = PatternIndicators.of(BiomassMap.inCells(plants.length, 1, plants), state.peak(B) / 2, 1)
                .cover();
        double apart = Math.abs(place(state, H, 1) - place(state, C, 1));
        findings.add(new ValidationRow(
                        "Fig. 4",
                        shape + "; surface water is highest where crust is (taken as within 5% of a period)",
                        "Plants cover " + shown(2, 100 * cover) + "%; the two are " + shown(2, apart) + " m apart",
                        (cover < 0.5) == spots && apart <= NEAR * PERIOD_M)
                .given(PERIOD));
        double dry = Math.abs(place(state, W, -1) - place(state, B, 1));
        findings.add(new ValidationRow(
                        "Fig. 4",
                        at + "soil water is lowest where plants are highest (taken as within 5% of a period)",
                        "The two are " + shown(2, dry) + " m apart",
                        dry <= NEAR * PERIOD_M)
                .given(PERIOD));
        findings.draw(() -> profiles(diagram.sweep().model(), state, rain));
    }

    /** Where in half a period a field is highest, or with a sign of -1, lowest. */
    private static double place(SteadyState state, int field, int sign) {
        double[] values = state.profile(field);
        int best = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(point -> sign * values[point]))
                .orElseThrow();
        return PERIOD_M / 2 * (best + 0.5) / values.length;
    }

    private static Figure profiles(Model model, SteadyState state, double rain) {
        LineChart chart = new LineChart(
                        "Fig. 4: one period at " + shown(3, rain) + " mm", "Share of the field's highest value")
                .xAxis("Distance (m)", 0, PERIOD_M);
        int half = state.profile(B).length;
        double[] x = IntStream.range(0, 2 * half)
                .mapToDouble(i -> PERIOD_M / 2 * (i + 0.5) / half)
                .toArray();
        for (int field = B; field <= H; field++) {
            double[] values = state.profile(field);
            double peak = state.peak(field);
            chart.line(
                    model.fields().get(field).about(),
                    x,
                    IntStream.range(0, 2 * half)
                            .mapToDouble(i -> values[Math.min(i, 2 * half - 1 - i)] / peak)
                            .toArray(),
                    List.of(LineChart.GREEN, LineChart.VERMILION, LineChart.BLUE, LineChart.SKY)
                            .get(field));
        }
        return chart.figure("kinast-4-" + shown(3, rain), "The stable pattern, from the continuation.");
    }

    private static void patterns(ValidationRunner runner, PaperResults findings) {
        List<PatternType> published = List.of(PatternType.SPOTS, PatternType.STRIPES, PatternType.GAPS);
        List<String> at = List.of("1.1", "1.8", "2.1");
        List<BiomassMap> maps = runner.each(published, pattern -> ValidationRunner.lastMap("crust-" + pattern));
        List<MapRows.Frame> tiles = new ArrayList<>();
        for (int i = 0; i < maps.size(); i++) {
            PatternIndicators found = PatternIndicators.ofBiomass(maps.get(i));
            findings.add(new ValidationRow(
                            "Fig. 5",
                            "At p = " + at.get(i) + ", " + published.get(i),
                            found.pattern() + ", with a cover of " + shown(2, found.cover()) + "; "
                                    + shown(2, 100 * found.elongated()) + "% of the "
                                    + (found.cover() <= 0.5 ? "plants" : "bare ground") + " is in long shapes",
                            found.pattern() == published.get(i))
                    .given(START));
            tiles.add(new MapRows.Frame(
                    "p = " + at.get(i) + ": " + found.pattern(), maps.get(i).values()));
        }
        MapRows figure = MapRows.halfWidth(maps.get(0)).biomass("Fig. 5: patterns", tiles);
        findings.draw(() -> figure.figure("kinast-5", "Fig. 5: patterns", "After 400 years at 165, 270 and 315 mm."));
    }

    private static void comparison(BifurcationDiagram living, BifurcationDiagram dead, PaperResults findings) {
        List<Bifurcation> with = living.points(Bifurcation.Kind.FOLD, true);
        List<Bifurcation> without = dead.points(Bifurcation.Kind.FOLD, true);
        double[] p1 = {ValidationRunner.value(without, 0), ValidationRunner.value(with, 0)};
        // Without crust, the unstable parts have further folds between these two.
        double[] p4 = {
            ValidationRunner.value(without, without.size() - 1), ValidationRunner.value(with, with.size() - 1)
        };
        findings.add(new ValidationRow(
                        "Fig. 6",
                        "Living crust moves both folds, p1 and p4, to more rain",
                        "p1 from " + shown(4, p1[0]) + " to " + shown(4, p1[1]) + " mm; p4 from " + shown(4, p4[0])
                                + " to " + shown(4, p4[1]) + " mm",
                        ValidationRunner.rises(p1) && ValidationRunner.rises(p4))
                .given(PERIOD));
        double before = without.isEmpty() ? Double.NaN : without.get(0).state().peak(B);
        double after = with.isEmpty() ? Double.NaN : with.get(0).state().peak(B);
        findings.add(new ValidationRow(
                        "Fig. 6",
                        "It moves p1 to more biomass",
                        "From " + shown(2, before) + " to " + shown(2, after) + " kg/m²",
                        after > before)
                .given(PERIOD));
        findings.draw(() -> BifurcationChart.of(dead, B, "kinast-6a", "Fig. 6a: plants, without living crust"));
    }
}
