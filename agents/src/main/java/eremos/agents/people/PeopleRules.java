package eremos.agents.people;

import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.Lucdm;
import eremos.common.expression.LookupTable;
import eremos.common.grid.CellValues;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * How people behave for a time.
 *
 * @param borderOpenness the chance of getting across the border, either way
 * @param values a map for each parameter of the livelihood, and for each of the scenario's maps that it uses
 */
public record PeopleRules(double borderOpenness, Livelihood livelihood, Map<String, double[]> values) {
    public static final PeopleRules DEFAULTS = of(1, Lucdm.USUAL, Map.of());

    /** Parameters that are not given have the values of the livelihood's file. */
    public static PeopleRules of(double borderOpenness, Livelihood livelihood, Map<String, double[]> given) {
        Map<String, double[]> values = new LinkedHashMap<>();
        livelihood.parameters().forEach((name, parameter) -> values.put(name, CellValues.of(parameter.value())));
        values.putAll(given);
        return new PeopleRules(borderOpenness, livelihood, values);
    }

    public double[] value(String name) {
        return Objects.requireNonNull(values.get(name), name);
    }

    public LookupTable table(String name) {
        return Objects.requireNonNull(livelihood.tables().get(name), name);
    }
}
