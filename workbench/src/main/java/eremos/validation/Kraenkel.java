package eremos.validation;

import static eremos.validation.Bench.shown;

import eremos.analysis.Bifurcation;
import eremos.analysis.Diagram;
import eremos.analysis.Ground;
import eremos.analysis.UniformStates;
import eremos.diagrams.DiagramChart;
import eremos.hysteresis.Loop;
import eremos.hysteresis.Staircase;
import eremos.input.Place;
import eremos.model.Model;
import eremos.scenario.BuiltIns;
import java.util.List;
import java.util.Map;

/** The slides' results hold for any values, so those that the model's file assumes are no reconstruction. */
final class Kraenkel {
    private Kraenkel() {}

    static void check(Bench bench, Findings findings) {
        Model model = Bench.model("klausmeier");
        Diagram diagram = Diagram.uniform(Bench.sweep(model, Map.of(), Model.RAIN, 0, 600), Ground.FLAT);
        double fold = Bench.value(diagram.points(Bifurcation.Kind.FOLD, false), 0);
        double ratio = Bench.report(model, "A", Map.of(Model.RAIN, fold)) / Bench.report(model, "B", Map.of());
        findings.add(new Row(
                "Fold",
                "Plants can live where A > 2 B",
                "The fold is at A = " + shown(8, ratio) + " B, which is " + shown(8, fold) + " mm",
                Math.abs(ratio - 2) < 1e-7));
        List<String> below = stabilities(model, 200);
        List<String> above = stabilities(model, 400);
        findings.add(new Row(
                "States",
                "Below the fold, one stable state; above it, three: stable, unstable, stable",
                "At 200 mm: " + Bench.listed(below) + "; at 400 mm: " + Bench.listed(above),
                below.equals(List.of("stable")) && above.equals(List.of("stable", "unstable", "stable"))));
        findings.draw(() -> DiagramChart.of(diagram, 0, "kraenkel-fold", "Klausmeier's fold"));
        hysteresis(bench, findings, fold);
    }

    private static List<String> stabilities(Model model, double rain) {
        return new UniformStates(model)
                .all(Bench.values(model, Map.of(Model.RAIN, rain))).stream()
                        .map(state -> state.stable() ? "stable" : "unstable")
                        .toList();
    }

    private static void hysteresis(Bench bench, Findings findings, double fold) {
        // No step falls on the fold itself, where the land would take for ever to decide.
        Staircase stairs = new Staircase("climate.rain.mean_mm", 402.5, 202.5, 40, 200, Place.argument("validate"));
        Loop loop = new Loop(stairs, BuiltIns.SCENARIOS.source("klausmeier-hysteresis"), List.of())
                .run(bench.threads(), simulation -> {});
        double collapse = loop.collapse().orElse(Double.NaN);
        double step = (stairs.from() - stairs.to()) / stairs.steps();
        findings.add(new Row(
                "Hysteresis",
                "As rain falls, plants vanish at the fold; when it rises again, they do not return",
                "In steps of " + shown(3, step) + " mm, they vanish at " + shown(4, collapse) + " mm and "
                        + (loop.recovery().isEmpty() ? "do not return" : "return"),
                Bench.rises(fold - step, collapse, fold) && loop.recovery().isEmpty()));
        findings.draw(() -> loop.figure("kraenkel-hysteresis", "Rain down and up again", loop.diagram(0)));
    }
}
