package eremos.report.analysis;

import eremos.common.text.Numbers;
import eremos.common.text.TextTable;
import eremos.land.analysis.Bifurcation;
import eremos.land.analysis.BifurcationDiagram;
import eremos.land.analysis.Branch;
import eremos.land.analysis.Stability;
import eremos.land.analysis.SteadyState;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Lists the bifurcations of a diagram as a table, and gives the whole diagram as JSON. */
public final class BifurcationTable {
    private final BifurcationDiagram diagram;
    private final Model model;

    public BifurcationTable(BifurcationDiagram diagram) {
        this.diagram = diagram;
        model = diagram.sweep().model();
    }

    /** Along a pattern, a quantity that depends on the fields has no one value. */
    private Map<String, Double> reports(Bifurcation point) {
        BifurcationDiagram.Sweep sweep = diagram.sweep();
        Map<String, Double> fields = ModelLabels.fields(
                model, field -> point.patterned() ? Double.NaN : point.state().mean(field));
        ToDoubleFunction<String> inputs = name ->
                name.equals(sweep.varied()) ? point.value() : sweep.inputs().applyAsDouble(name);
        Map<String, Double> reports = ModelLabels.reports(model, fields, inputs);
        reports.values().removeIf(value -> value.isNaN());
        return reports;
    }

    public TextTable table() {
        List<List<String>> rows = new ArrayList<>();
        for (Bifurcation point : diagram.points()) {
            List<String> notes = new ArrayList<>();
            if (point.invasion() != null) {
                notes.add(model.fieldNames().get(point.invasion().field()) + " enters, "
                        + point.invasion().direction());
            }
            if (point.wave() != null) {
                String waves = "waves " + SteadyStateReport.described(point.wave());
                notes.add(point.patterned() ? "the pattern begins" : waves);
            }
            if (point.kind() == Bifurcation.Kind.HOPF) {
                notes.add("cycles of " + Numbers.rounded(point.periodYears(), 5) + " years");
            }
            if (!reports(point).isEmpty()) {
                notes.add(ModelLabels.listed(reports(point), 7));
            }
            rows.add(List.of(
                    point.kind().toString(),
                    Numbers.rounded(point.value(), 8),
                    point.patterned() ? "pattern" : "uniform",
                    ModelLabels.listed(ModelLabels.fields(model, point.state()::peak), 4),
                    String.join("; ", notes)));
        }
        return new TextTable(List.of("Point", diagram.sweep().varied(), "Branch", "Highest values", "Notes"), rows);
    }

    public Map<String, Object> json() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("varied", diagram.sweep().varied());
        all.put("points", diagram.points().stream().map(this::json).toList());
        all.put("branches", diagram.branches().stream().map(this::json).toList());
        return all;
    }

    private Map<String, Object> json(SteadyState state, boolean patterned) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("value", state.value());
        json.put("fields", ModelLabels.fields(model, state::peak));
        if (patterned) {
            json.put("means", ModelLabels.fields(model, state::mean));
        }
        return json;
    }

    private Map<String, Object> json(Bifurcation point) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("kind", point.kind().toString());
        json.putAll(json(point.state(), point.patterned()));
        json.put("patterned", point.patterned());
        if (point.invasion() != null) {
            json.put("enters", model.fieldNames().get(point.invasion().field()));
            json.put("direction", point.invasion().direction());
        }
        if (point.wave() != null) {
            json.put("wavelength_m", point.wave().wavelengthM());
            json.put("speed_m_yr", point.wave().speed());
        }
        if (point.kind() == Bifurcation.Kind.HOPF) {
            json.put("period_years", point.periodYears());
        }
        json.put("reports", reports(point));
        return json;
    }

    private Map<String, Object> json(Branch branch) {
        List<Object> states = new ArrayList<>();
        for (SteadyState state : branch.states()) {
            Map<String, Object> json = json(state, branch.patterned());
            json.put("stable", state.stability() != Stability.UNSTABLE);
            if (!branch.patterned()) {
                json.put("stable_to_waves", state.stability() == Stability.STABLE);
            }
            states.add(json);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("patterned", branch.patterned());
        if (branch.patterned()) {
            json.put("period_m", branch.periodM());
        }
        json.put("states", states);
        return json;
    }
}
