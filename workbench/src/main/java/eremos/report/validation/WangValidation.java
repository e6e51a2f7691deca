package eremos.report.validation;

import static eremos.report.validation.ValidationRunner.listed;
import static eremos.report.validation.ValidationRunner.position;
import static eremos.report.validation.ValidationRunner.shown;
import static eremos.report.validation.ValidationRunner.sweep;

import eremos.land.analysis.Bifurcation;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.WaveMedium;
import eremos.land.model.Model;
import eremos.report.analysis.BifurcationChart;
import java.util.List;
import java.util.Map;

/** Checks the storage model against the bifurcation diagrams of Wang, Yuan and Wang, whose a = 3.33 is 333 mm of rain. */
final class WangValidation {
    private static final double SAND = 0.1;
    private static final double CLAY = 0.9;

    /** Half of the last published digit. */
    private static final double ROUNDING = 5e-7;

    private static final String GAMMA = "gamma is 0.00079, as in the caption of Fig. 2. That of Fig. 1 prints 0.0079.";

    private WangValidation() {}

    static void check(ValidationRunner runner, PaperResults results) {
        Model model = ValidationRunner.model("storage");
        List<BifurcationDiagram> diagrams = runner.each(
                List.of(
                        sweep(model, Map.of("f", SAND, Model.RAIN, 333.0), "delta", 1, 12),
                        sweep(model, Map.of("f", CLAY, Model.RAIN, 333.0), "delta", 1, 12),
                        sweep(model, Map.of("f", SAND), Model.RAIN, 0, 1200),
                        sweep(model, Map.of("f", CLAY), Model.RAIN, 0, 1200)),
                range -> BifurcationDiagram.uniform(range, WaveMedium.FLAT));
        double fold = position(diagrams.get(0).points(Bifurcation.Kind.FOLD, false), 0);
        results.published("Fig. 1", "On sand, a fold at delta = 5.790977", GAMMA)
                .ours(shown(7, fold), Math.abs(fold - 5.790977) < ROUNDING);
        invasion(results, diagrams.get(0), "sand", "backward", 8.733055);
        invasion(results, diagrams.get(1), "clay", "forward", 4.962806);
        results.published("Fig. 2", "On sand, as rain rises: a fold, two stable states, then a backward bifurcation")
                .ours(described(diagrams.get(2)) + " mm", kinds(diagrams.get(2)).equals(List.of("fold", "backward")));
        results.published("Fig. 2", "On clay, only a forward bifurcation")
                .ours(described(diagrams.get(3)) + " mm", kinds(diagrams.get(3)).equals(List.of("forward")));
        for (int i = 0; i < diagrams.size(); i++) {
            BifurcationDiagram diagram = diagrams.get(i);
            String soil = i % 2 == 0 ? "sand" : "clay";
            int figure = 1 + i / 2;
            results.draw(() ->
                    BifurcationChart.of(diagram, 0, "wang-" + figure + "-" + soil, "Fig. " + figure + ": " + soil));
        }
    }

    private static void invasion(
            PaperResults results, BifurcationDiagram diagram, String soil, String direction, double published) {
        List<Bifurcation> points = diagram.points(Bifurcation.Kind.TRANSCRITICAL, false);
        double value = position(points, 0);
        List<String> found = points.stream().map(WangValidation::kind).toList();
        String claim = "On " + soil + ", a " + direction + " bifurcation at delta = " + shown(7, published);
        results.published("Fig. 1", claim)
                .ours(
                        shown(7, value) + ", " + listed(found),
                        Math.abs(value - published) < ROUNDING && found.equals(List.of(direction)));
    }

    private static String kind(Bifurcation point) {
        Bifurcation.Invasion invasion = point.invasion();
        return invasion == null ? point.kind().toString() : invasion.direction();
    }

    private static List<String> kinds(BifurcationDiagram diagram) {
        return diagram.points().stream().map(WangValidation::kind).toList();
    }

    private static String described(BifurcationDiagram diagram) {
        return listed(diagram.points().stream()
                .map(point -> kind(point) + " at " + shown(7, point.value()))
                .toList());
    }
}
