package eremos.validation;

import static eremos.validation.Bench.shown;

import eremos.analysis.Bifurcation;
import eremos.analysis.Branch;
import eremos.analysis.Diagram;
import eremos.analysis.Stability;
import eremos.analysis.Steady;
import eremos.diagrams.DiagramChart;
import eremos.indicators.Indicators;
import eremos.indicators.Pattern;
import eremos.indicators.Surface;
import eremos.model.Model;
import eremos.report.Figure;
import eremos.report.LineChart;
import eremos.report.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The crust model's figures. The paper's p is the rain over 150 mm. */
final class Kinast {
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

    private Kinast() {}

    static void check(Bench bench, Findings findings) {
        Model model = Bench.model("crust");
        List<Diagram> diagrams = bench.each(
                List.of(Map.<String, Double>of(), NO_LIVING_CRUST),
                changes -> Diagram.withPatterns(Bench.sweep(model, changes, Model.RAIN, 0, 500), PERIOD_M));
        infiltration(model, findings);
        branches(diagrams.get(0), findings);
        profile(diagrams.get(0), findings, 150, true);
        profile(diagrams.get(0), findings, 300, false);
        patterns(bench, findings);
        comparison(diagrams.get(0), diagrams.get(1), findings);
    }

    private static void infiltration(Model model, Findings findings) {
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
        findings.add(new Row(
                "Fig. 2",
                "Infiltration rises with plants and falls with crust, with the contrasts f_B and f_C",
                "With each set to 0.1, the contrasts are " + shown(6, plantContrast, crustContrast),
                Bench.rises(underPlants)
                        && Bench.falls(underCrust)
                        && Math.abs(plantContrast - CONTRAST) + Math.abs(crustContrast - CONTRAST) < 1e-6));
        findings.draw(() -> new LineChart("Fig. 2: infiltration", "Infiltration rate (per year)")
                .across("Share of the greatest biomass", 0, 1)
                .line("Under plants, without crust", shares, underPlants, LineChart.GREEN)
                .line("Under crust, without plants", shares, underCrust, LineChart.VERMILION)
                .figure("kinast-2", "The first has f_B 0.1; the second has f_B 1 and f_C 0.1."));
    }

    /** Plants and crust are shares of their greatest biomass. */
    private static double infiltration(Model model, double plants, double crust, double bareShare) {
        double mostPlants = Bench.values(model, Map.of()).applyAsDouble("K_B");
        double mostCrust = Bench.values(model, Map.of()).applyAsDouble("K_C");
        return Bench.report(
                model,
                "infiltration",
                Map.of("f_B", bareShare, "f_C", CONTRAST, "B", plants * mostPlants, "C", crust * mostCrust));
    }

    private static void branches(Diagram diagram, Findings findings) {
        // Plants also enter bare soil, at 150 mm, but by then it has given way to crust.
        List<Bifurcation> crossings = diagram.points(Bifurcation.Kind.TRANSCRITICAL, false).stream()
                .filter(point -> point.invasion() != null
                        && (point.invasion().field() == C || point.state().peak(C) > 0))
                .toList();
        List<Bifurcation> folds = diagram.points(Bifurcation.Kind.FOLD, true);
        double[] p = {
            Bench.value(crossings, 0),
            Bench.value(folds, 0),
            Bench.value(crossings, 1),
            Bench.value(crossings, 2),
            Bench.value(folds, 1)
        };
        findings.add(new Row(
                        "Fig. 3",
                        "Five thresholds, in the order p0, p1, p2, p3, p4",
                        shown(4, p) + " mm",
                        Bench.rises(p))
                .given(PERIOD));
        double[] ends = {0, p[0], p[1], p[2], p[3], p[4], diagram.sweep().high()};
        List<String> stable = IntStream.range(1, ends.length)
                .mapToObj(i -> stableStates(diagram, (ends[i - 1] + ends[i]) / 2))
                .toList();
        List<String> published =
                List.of("bare soil", "crust", "crust or pattern", "pattern", "plants or pattern", "plants");
        findings.add(new Row(
                        "Fig. 3",
                        "The stable states around them: " + Bench.listed(published),
                        Bench.listed(stable),
                        stable.equals(published))
                .given(PERIOD));
        List<Bifurcation> onsets = diagram.points(Bifurcation.Kind.TURING, true);
        double leaves = Bench.value(onsets, 0);
        double returns = Bench.value(onsets, 1);
        findings.add(new Row(
                        "Fig. 3",
                        "The pattern leaves the uniform mixture very near p2, and returns very near p3 (taken as within 1%)",
                        "At " + shown(5, leaves) + " and " + shown(5, returns) + " mm",
                        Bench.rises(p[2], leaves, 1.01 * p[2]) && Bench.rises(0.99 * p[3], returns, p[3]))
                .given(PERIOD));
        findings.draw(() -> DiagramChart.of(diagram, B, "kinast-3a", "Figs. 3a and 6b: plants, with living crust"));
        findings.draw(() -> DiagramChart.of(diagram, C, "kinast-3b", "Fig. 3b: crust"));
    }

    private static String stableStates(Diagram diagram, double rain) {
        List<String> names = new ArrayList<>();
        for (Branch branch : diagram.branches()) {
            for (Steady state : branch.at(rain)) {
                String plants = state.peak(C) > 0 ? "mixture" : "plants";
                String none = state.peak(C) > 0 ? "crust" : "bare soil";
                if (state.stability() == Stability.STABLE) {
                    names.add(branch.patterned() ? "pattern" : state.peak(B) > 0 ? plants : none);
                }
            }
        }
        return String.join(" or ", names);
    }

    private static void profile(Diagram diagram, Findings findings, double rain, boolean spots) {
        Optional<Steady> found = diagram.branches().stream()
                .filter(Branch::patterned)
                .flatMap(branch -> branch.at(rain).stream())
                .filter(state -> state.stability() == Stability.STABLE)
                .findFirst();
        String at = "At p = " + shown(2, rain / 150) + ", ";
        String shape = at + (spots ? "spots of plants on crust" : "gaps of crust among plants");
        if (found.isEmpty()) {
            findings.add(new Row("Fig. 4", shape, "No stable pattern", false).given(PERIOD));
            return;
        }
        Steady state = found.get();
        double[] plants = state.profile(B);
        double cover = Indicators.of(Surface.inCells(plants.length, 1, plants), state.peak(B) / 2, 1)
                .cover();
        double apart = Math.abs(place(state, H, 1) - place(state, C, 1));
        findings.add(new Row(
                        "Fig. 4",
                        shape + "; surface water is highest where crust is (taken as within 5% of a period)",
                        "Plants cover " + shown(2, 100 * cover) + "%; the two are " + shown(2, apart) + " m apart",
                        (cover < 0.5) == spots && apart <= NEAR * PERIOD_M)
                .given(PERIOD));
        double dry = Math.abs(place(state, W, -1) - place(state, B, 1));
        findings.add(new Row(
                        "Fig. 4",
                        at + "soil water is lowest where plants are highest (taken as within 5% of a period)",
                        "The two are " + shown(2, dry) + " m apart",
                        dry <= NEAR * PERIOD_M)
                .given(PERIOD));
        findings.draw(() -> profiles(diagram.sweep().model(), state, rain));
    }

    /** Where in half a period a field is highest, or with a sign of -1, lowest. */
    private static double place(Steady state, int field, int sign) {
        double[] values = state.profile(field);
        int best = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(point -> sign * values[point]))
                .orElseThrow();
        return PERIOD_M / 2 * (best + 0.5) / values.length;
    }

    private static Figure profiles(Model model, Steady state, double rain) {
        LineChart chart = new LineChart(
                        "Fig. 4: one period at " + shown(3, rain) + " mm", "Share of the field's highest value")
                .across("Distance (m)", 0, PERIOD_M);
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

    private static void patterns(Bench bench, Findings findings) {
        List<Pattern> published = List.of(Pattern.SPOTS, Pattern.STRIPES, Pattern.GAPS);
        List<String> at = List.of("1.1", "1.8", "2.1");
        List<Surface> maps = bench.each(published, pattern -> Bench.lastMap("crust-" + pattern));
        List<Tiles.Tile> tiles = new ArrayList<>();
        for (int i = 0; i < maps.size(); i++) {
            Indicators found = Indicators.ofBiomass(maps.get(i));
            findings.add(new Row(
                            "Fig. 5",
                            "At p = " + at.get(i) + ", " + published.get(i),
                            found.pattern() + ", with a cover of " + shown(2, found.cover()) + "; "
                                    + shown(2, 100 * found.elongated()) + "% of the "
                                    + (found.cover() <= 0.5 ? "plants" : "bare ground") + " is in long shapes",
                            found.pattern() == published.get(i))
                    .given(START));
            tiles.add(new Tiles.Tile("p = " + at.get(i) + ": " + found.pattern(), maps.get(i)));
        }
        findings.draw(
                () -> Tiles.draw("kinast-5", "Fig. 5: patterns", "After 400 years at 165, 270 and 315 mm.", 3, tiles));
    }

    private static void comparison(Diagram living, Diagram dead, Findings findings) {
        List<Bifurcation> with = living.points(Bifurcation.Kind.FOLD, true);
        List<Bifurcation> without = dead.points(Bifurcation.Kind.FOLD, true);
        double[] p1 = {Bench.value(without, 0), Bench.value(with, 0)};
        // Without crust, the unstable parts have further folds between these two.
        double[] p4 = {Bench.value(without, without.size() - 1), Bench.value(with, with.size() - 1)};
        findings.add(new Row(
                        "Fig. 6",
                        "Living crust moves both folds, p1 and p4, to more rain",
                        "p1 from " + shown(4, p1[0]) + " to " + shown(4, p1[1]) + " mm; p4 from " + shown(4, p4[0])
                                + " to " + shown(4, p4[1]) + " mm",
                        Bench.rises(p1) && Bench.rises(p4))
                .given(PERIOD));
        double before = without.isEmpty() ? Double.NaN : without.get(0).state().peak(B);
        double after = with.isEmpty() ? Double.NaN : with.get(0).state().peak(B);
        findings.add(new Row(
                        "Fig. 6",
                        "It moves p1 to more biomass",
                        "From " + shown(2, before) + " to " + shown(2, after) + " kg/m²",
                        after > before)
                .given(PERIOD));
        findings.draw(() -> DiagramChart.of(dead, B, "kinast-6a", "Fig. 6a: plants, without living crust"));
    }
}
