package eremos.drawing;

import eremos.analysis.Diagram;
import eremos.analysis.Ground;
import eremos.model.Model;
import eremos.playback.Course;
import eremos.playback.Origin;
import eremos.playback.View;
import eremos.simulation.Conditions;
import eremos.simulation.Setup;
import eremos.solver.Grid;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The steady states of a future's land as the rain varies, with all else as it is in the year shown.
 *
 * @param periodM the period of the pattern that is followed beside the uniform states, or 0 for none
 */
public record Tipping(double lowMm, double highMm, double periodM) {
    /** A climate that drifts gets a new diagram this often. */
    private static final int YEARS_APART = 5;

    /** All that decides one diagram. */
    public record Case(Tipping range, Origin origin, Map<String, Double> inputs) {
        /** This can take seconds. */
        public Diagram solve() {
            Model model = origin.scenario().setup().landscape().model();
            Diagram.Sweep sweep = new Diagram.Sweep(
                    model, name -> inputs.getOrDefault(name, Double.NaN), Model.RAIN, range.lowMm, range.highMm);
            return range.periodM > 0 ? Diagram.withPatterns(sweep, range.periodM) : Diagram.uniform(sweep, Ground.FLAT);
        }
    }

    /** From no rain to well above the wettest cell's, with the pattern that fits a patch. */
    public static Tipping usual(Setup setup) {
        double wettest =
                Arrays.stream(setup.conditions().climate().rain().mean()).max().orElseThrow();
        Grid patch = setup.landscape().patch();
        return new Tipping(
                0, Look.roundUp(Math.max(400, 1.3 * wettest)), patch == null ? 0 : patch.columns() * patch.cellM());
    }

    /** One for each future. */
    public List<Case> cases(View view) {
        return view.courses().stream()
                .map(course -> new Case(this, view.origin(), inputs(course)))
                .toList();
    }

    private static Map<String, Double> inputs(Course course) {
        Setup setup = course.scenario().setup();
        Conditions conditions = setup.conditionsAt(course.frame().time());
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
