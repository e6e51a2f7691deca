package eremos.report.validation;

import static eremos.report.validation.ValidationRunner.inputs;
import static eremos.report.validation.ValidationRunner.listed;
import static eremos.report.validation.ValidationRunner.position;
import static eremos.report.validation.ValidationRunner.rises;
import static eremos.report.validation.ValidationRunner.shown;
import static eremos.report.validation.ValidationRunner.sweep;

import eremos.common.input.Location;
import eremos.land.analysis.Bifurcation;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.UniformStates;
import eremos.land.analysis.WaveMedium;
import eremos.land.model.Model;
import eremos.report.analysis.BifurcationChart;
import eremos.report.analysis.HysteresisChart;
import eremos.study.hysteresis.HysteresisLoop;
import eremos.study.hysteresis.SteppedSweep;
import eremos.study.scenario.BuiltIns;
import java.util.List;
import java.util.Map;

/**
 * Checks Klausmeier's model against Kraenkel's slides. Their results hold for any parameter values, so those that the
 * model's file assumes are no reconstruction.
 */
final class KraenkelValidation {
    private KraenkelValidation() {}

    static void check(ValidationRunner runner, PaperResults results) {
        Model model = ValidationRunner.model("klausmeier");
        BifurcationDiagram diagram =
                BifurcationDiagram.uniform(sweep(model, Map.of(), Model.RAIN, 0, 600), WaveMedium.FLAT);
        double fold = position(diagram.points(Bifurcation.Kind.FOLD, false), 0);
        double ratio = ValidationRunner.report(model, "A", Map.of(Model.RAIN, fold))
                / ValidationRunner.report(model, "B", Map.of());
        results.published("Fold", "Plants can live where A > 2 B")
                .ours(
                        "The fold is at A = " + shown(8, ratio) + " B, which is " + shown(8, fold) + " mm",
                        Math.abs(ratio - 2) < 1e-7);
        List<String> below = stabilities(model, 200);
        List<String> above = stabilities(model, 400);
        results.published("States", "Below the fold, one stable state; above it, three: stable, unstable, stable")
                .ours(
                        "At 200 mm: " + listed(below) + "; at 400 mm: " + listed(above),
                        below.equals(List.of("stable")) && above.equals(List.of("stable", "unstable", "stable")));
        results.draw(() -> BifurcationChart.of(diagram, 0, "kraenkel-fold", "Klausmeier's fold"));
        hysteresis(runner, results, fold);
    }

    private static List<String> stabilities(Model model, double rain) {
        return new UniformStates(model)
                .all(inputs(model, Map.of(Model.RAIN, rain))).stream()
                        .map(state -> state.stable() ? "stable" : "unstable")
                        .toList();
    }

    private static void hysteresis(ValidationRunner runner, PaperResults results, double fold) {
        // No step falls on the fold itself, where the land would take for ever to decide.
        SteppedSweep steps =
                new SteppedSweep("climate.rain.mean_mm", 402.5, 202.5, 40, 200, Location.argument("validate"));
        HysteresisLoop loop = new HysteresisLoop(steps, BuiltIns.SCENARIOS.source("klausmeier-hysteresis"), List.of())
                .run(runner.threads(), simulation -> {});
        double collapse = loop.collapse().orElse(Double.NaN);
        double step = (steps.from() - steps.to()) / steps.steps();
        String claim = "As rain falls, plants vanish at the fold; when it rises again, they do not return";
        String ours = "In steps of " + shown(3, step) + " mm, they vanish at " + shown(4, collapse) + " mm and "
                + (loop.recovery().isEmpty() ? "do not return" : "return");
        results.published("Hysteresis", claim)
                .ours(
                        ours,
                        rises(fold - step, collapse, fold) && loop.recovery().isEmpty());
        results.draw(() -> HysteresisChart.of(loop, "kraenkel-hysteresis", "Rain down and up again", loop.diagram(0)));
    }
}
