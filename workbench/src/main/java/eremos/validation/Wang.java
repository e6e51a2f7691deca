package eremos.validation;

import static eremos.validation.Bench.shown;

import eremos.analysis.Bifurcation;
import eremos.analysis.Diagram;
import eremos.analysis.Ground;
import eremos.diagrams.DiagramChart;
import eremos.model.Model;
import java.util.List;
import java.util.Map;

/** The bifurcation diagrams of the storage model, whose a = 3.33 is 333 mm. */
final class Wang {
    private static final double SAND = 0.1;
    private static final double CLAY = 0.9;

    /** Half of the last published digit. */
    private static final double ROUNDING = 5e-7;

    private static final String GAMMA = "gamma is 0.00079, as in the caption of Fig. 2. That of Fig. 1 prints 0.0079.";

    private Wang() {}

    static void check(Bench bench, Findings findings) {
        Model model = Bench.model("storage");
        List<Diagram> diagrams = bench.each(
                List.of(
                        Bench.sweep(model, Map.of("f", SAND, Model.RAIN, 333.0), "delta", 1, 12),
                        Bench.sweep(model, Map.of("f", CLAY, Model.RAIN, 333.0), "delta", 1, 12),
                        Bench.sweep(model, Map.of("f", SAND), Model.RAIN, 0, 1200),
                        Bench.sweep(model, Map.of("f", CLAY), Model.RAIN, 0, 1200)),
                sweep -> Diagram.uniform(sweep, Ground.FLAT));
        double fold = Bench.value(diagrams.get(0).points(Bifurcation.Kind.FOLD, false), 0);
        findings.add(new Row(
                        "Fig. 1",
                        "On sand, a fold at delta = 5.790977",
                        shown(7, fold),
                        Math.abs(fold - 5.790977) < ROUNDING)
                .given(GAMMA));
        findings.add(invasion(diagrams.get(0), "sand", "backward", 8.733055));
        findings.add(invasion(diagrams.get(1), "clay", "forward", 4.962806));
        findings.add(new Row(
                "Fig. 2",
                "On sand, as rain rises: a fold, two stable states, then a backward bifurcation",
                described(diagrams.get(2)) + " mm",
                kinds(diagrams.get(2)).equals(List.of("fold", "backward"))));
        findings.add(new Row(
                "Fig. 2",
                "On clay, only a forward bifurcation",
                described(diagrams.get(3)) + " mm",
                kinds(diagrams.get(3)).equals(List.of("forward"))));
        for (int i = 0; i < diagrams.size(); i++) {
            Diagram diagram = diagrams.get(i);
            String soil = i % 2 == 0 ? "sand" : "clay";
            int figure = 1 + i / 2;
            findings.draw(
                    () -> DiagramChart.of(diagram, 0, "wang-" + figure + "-" + soil, "Fig. " + figure + ": " + soil));
        }
    }

    private static Row invasion(Diagram diagram, String soil, String direction, double published) {
        List<Bifurcation> points = diagram.points(Bifurcation.Kind.TRANSCRITICAL, false);
        double value = Bench.value(points, 0);
        List<String> found = points.stream().map(Wang::kind).toList();
        return new Row(
                "Fig. 1",
                "On " + soil + ", a " + direction + " bifurcation at delta = " + shown(7, published),
                shown(7, value) + ", " + Bench.listed(found),
                Math.abs(value - published) < ROUNDING && found.equals(List.of(direction)));
    }

    private static String kind(Bifurcation point) {
        Bifurcation.Invasion invasion = point.invasion();
        return invasion == null ? point.kind().toString() : invasion.direction();
    }

    private static List<String> kinds(Diagram diagram) {
        return diagram.points().stream().map(Wang::kind).toList();
    }

    private static String described(Diagram diagram) {
        return Bench.listed(diagram.points().stream()
                .map(point -> kind(point) + " at " + shown(7, point.value()))
                .toList());
    }
}
