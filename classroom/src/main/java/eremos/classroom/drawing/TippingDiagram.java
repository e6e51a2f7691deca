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
 * The range of the window's bifurcation diagram, which shows the land's steady states as the rain varies. All else is
 * as it is in the year shown.
 *
 * @param periodM the period of the pattern that is followed beside the uniform states, or 0 for none
 */
public record TippingDiagram(double lowMm, double highMm, double periodM) {
    /** A climate that drifts gets a new diagram this often. */
    private static final int YEARS_APART = 5;

    /** The inputs of one diagram. Equal cases have equal diagrams. */
    public record Case(TippingDiagram range, OpenedScenario opened, Map<String, Double> inputs) {
        /** This can take seconds. */
        BifurcationDiagram solve() {
            Model model = opened.setup().model();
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

    /** The diagram of each case, taken from a cache or solved and added to it. */
    public static List<BifurcationDiagram> solve(List<Case> cases, Map<Case, BifurcationDiagram> cache) {
        return cases.stream()
                .map(each -> cache.computeIfAbsent(each, Case::solve))
                .toList();
    }

    /** One for each future. */
    public List<Case> cases(ViewData view) {
        return view.runs().stream()
                .map(run -> new Case(this, view.opened(), inputs(run)))
                .toList();
    }

    private static Map<String, Double> inputs(FutureProgress run) {
        RunSetup setup = run.setup();
        RunConditions conditions = setup.conditionsAt(run.maps().time());
        Map<String, Double> inputs = new LinkedHashMap<>(setup.model().defaults());
        Grid grid = setup.grid();
        conditions.parameters().forEach((name, map) -> inputs.put(name, grid.mean(map)));
        int year = Math.min(
                (int) Math.floor(run.variant().opened().timeOf(run.maps().frame())),
                setup.clock().lastYear());
        int roundedYear = year - (year - setup.clock().start()) % YEARS_APART;
        conditions.climate().inputs().forEach((name, series) -> inputs.put(name, series.at(roundedYear)));
        return inputs;
    }
}
