package eremos.land.model;

import eremos.common.expression.Expr;
import eremos.common.input.InputFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The equations of a land model, as read from its file. Named terms have been replaced by their definitions, so
 * expressions hold only fields, parameters and inputs.
 *
 * @param citation where the equations come from
 * @param inputs the values of temperature and CO2 for scenarios that give none
 * @param annualRain whether each year's rain must be spread evenly
 * @param resolvesAtM the grid spacing that resolves its patterns, or 0 if it does not say
 * @param settlesInYears how long it takes to forget its first state, or 0 if it does not say
 * @param tolerance the solver's, for scenarios that give none
 * @param checksCorners whether steps are shortened where a rate's min, max or abs changes sides
 */
public record Model(
        String name,
        String about,
        String citation,
        InputFile file,
        Map<String, Parameter> parameters,
        Map<String, Double> inputs,
        List<Field> fields,
        Biomass biomass,
        Water water,
        Map<String, Start> starts,
        Map<String, Expr> reports,
        boolean annualRain,
        double resolvesAtM,
        double settlesInYears,
        double tolerance,
        boolean checksCorners) {

    public static final String RAIN = "rain";
    public static final String TEMPERATURE = "temperature";
    public static final String CO2 = "co2";
    public static final String FERTILITY = "fertility";
    public static final List<String> INPUTS = List.of(RAIN, TEMPERATURE, CO2, FERTILITY);

    private static final double USUAL_RAIN_MM = 300;

    /** A constant of the equations; {@code low} and {@code high} bound the values that make sense. */
    public record Parameter(double value, String unit, String about, double low, double high) {}

    /**
     * A quantity held at every point.
     *
     * @param downhill its speed in m/yr per unit of slope
     * @param seedInput what it receives each year while the seed bank is on
     * @param extinctBelow the value under which it dies out, or 0
     * @param signed whether it may be negative
     */
    public record Field(
            String name,
            String unit,
            String about,
            Expr initial,
            Expr rate,
            Expr diffusion,
            Expr downhill,
            Expr seedInput,
            Expr extinctBelow,
            boolean signed) {
        Stream<Expr> expressions() {
            return Stream.of(initial, rate, diffusion, downhill, seedInput, extinctBelow);
        }
    }

    /** The fields that hold water, in mm, and the named ways in which it leaves them; both empty if undeclared. */
    public record Water(List<Integer> fields, Map<String, Expr> losses) {}

    /** A named initial state: {@code inside} everywhere, or if {@code blobM} is above 0, on half the ground. */
    public record Start(double blobM, List<Expr> inside, List<Expr> outside) {}

    public List<String> fieldNames() {
        return fields.stream().map(Field::name).toList();
    }

    /** Every parameter and declared input at its default, at full fertility. Rain has no default. */
    public Map<String, Double> defaults() {
        Map<String, Double> values = new LinkedHashMap<>(inputs);
        parameters.forEach((key, parameter) -> values.put(key, parameter.value()));
        values.put(FERTILITY, 1.0);
        return values;
    }

    /** The defaults, with a dryland's usual rain and each field's initial value under it. They serve to judge sizes. */
    public Map<String, Double> usualValues() {
        Map<String, Double> values = defaults();
        values.put(RAIN, USUAL_RAIN_MM);
        for (Field field : fields) {
            values.put(field.name(), field.initial().evaluate(name -> values.getOrDefault(name, Double.NaN)));
        }
        return values;
    }

    /** Whether the land's evolution or its cover depends on a parameter or input. */
    public boolean uses(String symbol) {
        return Stream.concat(fields.stream().flatMap(Field::expressions), Stream.ofNullable(biomass.cover()))
                .anyMatch(expr -> expr.symbols().contains(symbol));
    }
}
