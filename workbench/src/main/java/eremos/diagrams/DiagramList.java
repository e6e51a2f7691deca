package eremos.diagrams;

import eremos.analysis.Bifurcation;
import eremos.analysis.Branch;
import eremos.analysis.Diagram;
import eremos.analysis.Stability;
import eremos.analysis.Steady;
import eremos.input.Numbers;
import eremos.model.Model;
import eremos.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A bifurcation diagram as a table of its points, and whole as JSON. */
public final class DiagramList {
    private final Diagram diagram;
    private final Model model;

    public DiagramList(Diagram diagram) {
        this.diagram = diagram;
        model = diagram.sweep().model();
    }

    /** Along a pattern, a quantity that depends on the fields has no one value. */
    private Map<String, Double> reports(Bifurcation point) {
        Diagram.Sweep sweep = diagram.sweep();
        Map<String, Double> reports = Labels.reports(
                model,
                Labels.fields(
                        model,
                        field -> point.patterned() ? Double.NaN : point.state().mean(field)),
                name -> name.equals(sweep.varied())
                        ? point.value()
                        : sweep.inputs().applyAsDouble(name));
        reports.values().removeIf(value -> value.isNaN());
        return reports;
    }

    public Table table() {
        List<List<String>> rows = new ArrayList<>();
        for (Bifurcation point : diagram.points()) {
            List<String> notes = new ArrayList<>();
            if (point.invasion() != null) {
                notes.add(model.fieldNames().get(point.invasion().field()) + " enters, "
                        + point.invasion().direction());
            }
            if (point.wave() != null) {
                notes.add(point.patterned() ? "the pattern begins" : "waves " + StateList.described(point.wave()));
            }
            if (point.kind() == Bifurcation.Kind.HOPF) {
                notes.add("cycles of " + Numbers.rounded(point.periodYears(), 5) + " years");
            }
            if (!reports(point).isEmpty()) {
                notes.add(Labels.listed(reports(point), 7));
            }
            rows.add(List.of(
                    point.kind().toString(),
                    Numbers.rounded(point.value(), 8),
                    point.patterned() ? "pattern" : "uniform",
                    Labels.listed(Labels.fields(model, point.state()::peak), 4),
                    String.join("; ", notes)));
        }
        return new Table(List.of("Point", diagram.sweep().varied(), "Branch", "Highest values", "Notes"), rows);
    }

    public Map<String, Object> json() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("varied", diagram.sweep().varied());
        all.put("points", diagram.points().stream().map(this::json).toList());
        all.put("branches", diagram.branches().stream().map(this::json).toList());
        return all;
    }

    private Map<String, Object> json(Steady state, boolean patterned) {
        Map<String, Object> named = new LinkedHashMap<>();
        named.put("value", state.value());
        named.put("fields", Labels.fields(model, state::peak));
        if (patterned) {
            named.put("means", Labels.fields(model, state::mean));
        }
        return named;
    }

    private Map<String, Object> json(Bifurcation point) {
        Map<String, Object> named = new LinkedHashMap<>();
        named.put("kind", point.kind().toString());
        named.putAll(json(point.state(), point.patterned()));
        named.put("patterned", point.patterned());
        if (point.invasion() != null) {
            named.put("enters", model.fieldNames().get(point.invasion().field()));
            named.put("direction", point.invasion().direction());
        }
        if (point.wave() != null) {
            named.put("wavelength_m", point.wave().wavelengthM());
            named.put("speed_m_yr", point.wave().speed());
        }
        if (point.kind() == Bifurcation.Kind.HOPF) {
            named.put("period_years", point.periodYears());
        }
        named.put("reports", reports(point));
        return named;
    }

    private Map<String, Object> json(Branch branch) {
        List<Object> states = new ArrayList<>();
        for (Steady state : branch.states()) {
            Map<String, Object> named = json(state, branch.patterned());
            named.put("stable", state.stability() != Stability.UNSTABLE);
            if (!branch.patterned()) {
                named.put("stable_to_waves", state.stability() == Stability.STABLE);
            }
            states.add(named);
        }
        Map<String, Object> named = new LinkedHashMap<>();
        named.put("patterned", branch.patterned());
        if (branch.patterned()) {
            named.put("period_m", branch.periodM());
        }
        named.put("states", states);
        return named;
    }
}
