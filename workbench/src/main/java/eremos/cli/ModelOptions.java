package eremos.cli;

import eremos.common.input.InputException;
import eremos.common.input.Location;
import eremos.common.input.NameSuggestions;
import eremos.common.input.Range;
import eremos.land.analysis.WaveMedium;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import eremos.study.scenario.BuiltIns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose a model, its values and the ground under it. */
final class ModelOptions {
    @Parameters(paramLabel = "MODEL", description = "A model file, or a built-in name.")
    private String name = "";

    @Option(names = "--rain", paramLabel = "MM", description = "The rain in a year.")
    private @Nullable String rain;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Sets a parameter, temperature, co2 or fertility.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--slope",
            paramLabel = "S",
            description = "The fall of the ground, as in 0.01 for 1%%. The default is flat.")
    private String slope = "0";

    @Option(names = "--cell", paramLabel = "M", description = "Gives waves as they behave on a grid with this spacing.")
    private @Nullable String cell;

    final List<String> warnings = new ArrayList<>();

    Model model() {
        return ModelReader.read(FileKindCheck.find(name, BuiltIns.MODELS));
    }

    WaveMedium medium(Model model) {
        double fall = OptionValues.of("--slope", slope).number(Range.of(0, 10));
        WaveMedium medium = new WaveMedium(fall, OptionValues.metres("--cell", cell));
        if (fall > 0
                && model.fields().stream().allMatch(field -> field.downhill().is(0))) {
            warnings.add("--slope has no effect, since no field of " + model.name() + " moves downhill.");
        }
        return medium;
    }

    /** The values that a parameter or input may take, once its name is checked. */
    static Range rangeOf(Model model, String name, Location place) {
        Model.Parameter parameter = model.parameters().get(name);
        if (parameter == null && !Model.INPUTS.contains(name)) {
            List<String> valid = new ArrayList<>(model.parameters().keySet());
            valid.addAll(Model.INPUTS);
            String cure = NameSuggestions.suggest(name, valid);
            throw new InputException(place, model.name() + " has no parameter or input '" + name + "'. " + cure);
        }
        boolean signed = parameter == null ? name.equals(Model.TEMPERATURE) : parameter.low() < 0;
        return signed ? Range.ANY : Range.NOT_NEGATIVE;
    }

    /** The value of every parameter and input, except the varied one. */
    ToDoubleFunction<String> values(Model model, @Nullable String varied) {
        Map<String, Double> values = model.defaults();
        if (rain != null) {
            values.put(Model.RAIN, OptionValues.of("--rain", rain).number(Range.NOT_NEGATIVE));
            warnIfUnused("--rain " + rain, Model.RAIN, model, varied);
        }
        for (String setting : settings) {
            Location place = Location.argument("--set " + setting);
            String[] sides = setting.split("=", 2);
            if (sides.length < 2) {
                throw new InputException(place, "write NAME=VALUE, with the name of a parameter and a number.");
            }
            String key = sides[0].strip().replaceFirst("^land\\.parameters\\.", "");
            Range range = rangeOf(model, key, place);
            values.put(key, OptionValues.part(place, key, sides[1]).number(range));
            warnIfUnused("--set " + setting, key, model, varied);
        }
        for (String input : Model.INPUTS) {
            if (model.uses(input) && !values.containsKey(input) && !input.equals(varied)) {
                String cure = input.equals(Model.RAIN) ? "Add --rain MM." : "Add --set " + input + "=VALUE.";
                throw new InputException(model.file(), "this model needs a value for " + input + ". " + cure);
            }
        }
        return key -> values.getOrDefault(key, Double.NaN);
    }

    private void warnIfUnused(String option, String key, Model model, @Nullable String varied) {
        if (key.equals(varied) || !model.uses(key)) {
            warnings.add(option + " has no effect: " + (key.equals(varied) ? "it is varied." : "no rate uses it."));
        }
    }

    /** Describes the model and the options given, in one line. */
    String describe(Model model) {
        List<String> parts = new ArrayList<>(List.of("The " + model.name() + " model"));
        if (rain != null) {
            parts.add("at " + rain + " mm of rain");
        }
        parts.addAll(settings);
        if (!slope.equals("0")) {
            parts.add("on a slope of " + slope);
        }
        if (cell != null) {
            parts.add("on cells of " + cell + " m");
        }
        return String.join(", ", parts) + ".";
    }
}
