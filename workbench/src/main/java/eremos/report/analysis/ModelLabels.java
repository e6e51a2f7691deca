package eremos.report.analysis;

import eremos.common.text.Numbers;
import eremos.land.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Names a model's quantities, for axes, tables and JSON. */
public final class ModelLabels {
    private static final Map<String, String> INPUT_UNITS =
            Map.of(Model.RAIN, "mm/yr", Model.TEMPERATURE, "°C", Model.CO2, "ppm");

    private ModelLabels() {}

    /** A field, parameter or input, with its unit. */
    public static String of(Model model, String name) {
        Model.Parameter parameter = model.parameters().get(name);
        int field = model.fieldNames().indexOf(name);
        String unit = parameter != null
                ? parameter.unit()
                : field >= 0 ? model.fields().get(field).unit() : INPUT_UNITS.getOrDefault(name, "");
        return unit.isEmpty() || unit.equals("1") ? name : name + " (" + unit.replace("m2", "m²") + ")";
    }

    static Map<String, Double> fields(Model model, IntToDoubleFunction values) {
        Map<String, Double> named = new LinkedHashMap<>();
        model.fieldNames().forEach(name -> named.put(name, values.applyAsDouble(named.size())));
        return named;
    }

    /** The quantities that the model's file asks to have reported, at one state. */
    static Map<String, Double> reports(Model model, Map<String, Double> fields, ToDoubleFunction<String> inputs) {
        Map<String, Double> named = new LinkedHashMap<>();
        model.reports()
                .forEach((name, expr) -> named.put(name, expr.evaluate(symbol -> {
                    Double field = fields.get(symbol);
                    return field == null ? inputs.applyAsDouble(symbol) : field;
                })));
        return named;
    }

    static String listed(Map<String, Double> values, int digits) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " " + Numbers.rounded(entry.getValue(), digits))
                .collect(Collectors.joining(", "));
    }
}
