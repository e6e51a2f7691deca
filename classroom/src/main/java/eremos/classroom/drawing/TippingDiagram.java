package eremos.classroom.drawing;

import eremos.agents.simulation.RunConditions;
import eremos.agents.simulation.RunSetup;
import eremos.classroom.playback.FutureProgress;
import eremos.classroom.playback.OpenedScenario;
import eremos.classroom.playback.ViewData;
import eremos.common.grid.Grid;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.WaveMedium;
import eremos.land.model.Model;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The steady states of a future's land as the rain varies, with all else as it is in the year shown.
 *
 * @param periodM the period of the pattern that is followed beside the uniform states, or 0 for none
 */
public record TippingDiagram(double lowMm, double highMm, double periodM) {
    /** A climate that drifts gets a new diagram this often. */
    private static final int YEARS_APART = 5;

    /** All that decides one diagram. */
    public record Case(TippingDiagram range, OpenedScenario origin, Map<String, Double> inputs) {
        /** This can take seconds. */
        public BifurcationDiagram solve() {
            Model model = origin.scenario().setup().landscape().model();
            BifurcationDiagram.Sweep sweep = new BifurcationDiagram.Sweep(
                    model, name -> inputs.getOrDefault(name, Double.NaN), Model.RAIN, range.lowMm, range.highMm);
            return range.periodM > 0
                    ? BifurcationDiagram.withPatterns(sweep, range.periodM)
                    : BifurcationDiagram.uniform(sweep, WaveMedium.FLAT);
        }
    }

    /** From no rain to well above the wettest cell's, with the pattern that fits a patch. */
    public static TippingDiagram usual(RunSetup setup) {
        double wettest =
                Arrays.stream(setup.conditions().climate().rain().mean()).max().orElseThrow();
        Grid patch = setup.landscape().patch();
        return new TippingDiagram(
                0,
                DrawingStyle.roundUp(Math.max(400, 1.3 * wettest)),
                patch == null ? 0 : patch.columns() * patch.cellM());
    }

    /** One for each future. */
    public List<Case> cases(ViewData view) {
        return view.courses().stream()
                .map(course -> new Case(this, view.origin(), inputs(course)))
                .toList();
    }

    private static Map<String, Double> inputs(FutureProgress course) {
        RunSetup setup = course.scenario().setup();
        RunConditions conditions = setup.conditionsAt(course.frame().time());
        Map<String, Double> inputs =
                new LinkedHashMap<>(setup.landscape().model().defaults());
        conditions
                .parameters()
                .forEach(
                        (name, map) -> inputs.put(name, setup.landscape().grid().mean(map)));
        int year = Math.min(course.frame().year(), setup.clock().lastYear());
        int lately = year - (year - setup.clock().start()) % YEARS_APART;
        conditions.climate().inputs().forEach((name, series) -> inputs.put(name, series.at(lately)));
        return inputs;
    }
}
