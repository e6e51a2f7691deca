package eremos.land.model;

import eremos.common.expression.Expr;
import eremos.common.expression.ExpressionParser;
import eremos.common.expression.LookupTable;
import eremos.common.input.FormatVersion;
import eremos.common.input.InputFile;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.common.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Reads a model file into a {@link Model}, and refuses one whose keys, names or equations are not valid. */
public final class ModelReader {
    private static final int MOST_FIELDS = 16;
    private static final double COVERED_T_KM2 = 5;

    /** The other variables of maps.nc, which holds each field under its own name. */
    private static final Set<String> TAKEN_BY_MAPS =
            Set.of("time", "x", "y", "elevation_m", "crs", "biomass_t_km2", "people_km2", "rain_mm");

    private static final List<String> RAIN_TIMINGS = List.of("as_it_falls", "annual");
    private static final String KEYS = """
            format name about source rain_timing inputs parameters tables terms fields biomass water resolves_at_m settles_in_years
            tolerance check_corners starts reports""";

    private final Section root;
    private final Set<String> declared = new LinkedHashSet<>(Model.INPUTS);
    private final Map<String, Value> fieldValues;
    private final Map<String, Value> parameterValues;
    private final List<String> fieldNames;
    private final EquationParser equations;

    private ModelReader(YamlNode document) {
        FormatVersion.check(document);
        root = new Value(document, "").section(KEYS.split("\\s"));
        parameterValues = declare(root.get("parameters", "{}"));
        fieldValues = declare(root.require("fields"));
        fieldNames = List.copyOf(fieldValues.keySet());
        if (fieldNames.isEmpty() || fieldNames.size() > MOST_FIELDS) {
            throw root.require("fields").error("must hold from 1 to " + MOST_FIELDS + " fields.");
        }
        Map<String, Value> terms = declare(root.get("terms", "{}"));
        Set<String> symbols = new LinkedHashSet<>(declared);
        Map<String, LookupTable> tables =
                each(declare(root.get("tables", "{}")), table -> LookupTable.read(table, Range.ANY));
        equations = new EquationParser(symbols, tables, Map.of(), terms);
    }

    public static Model read(InputFile file) {
        return new ModelReader(YamlParser.read(file)).model(file);
    }

    public static InputFile builtIn(String name) {
        return InputFile.builtIn("models/" + name + ".yaml");
    }

    private Map<String, Value> declare(Value value) {
        Map<String, Value> entries = value.names().entries();
        entries.forEach((name, entry) -> {
            if (!ExpressionParser.isName(name)) {
                throw entry.error("is not a usable name. Start with a letter, and use letters, digits and _.");
            }
            if (ExpressionParser.isFunction(name) || !declared.add(name)) {
                throw entry.error("reuses the name of an input, function, parameter, field, term or table. Rename it.");
            }
        });
        return entries;
    }

    private Model model(InputFile file) {
        root.get("format", 1).whole(1, FormatVersion.CURRENT);
        Map<String, Model.Parameter> parameters = each(parameterValues, ModelReader::parameter);
        List<Model.Field> fields = new ArrayList<>();
        fieldValues.forEach((name, value) -> fields.add(field(name, value)));
        Section given = root.get("inputs", "{}").section(Model.TEMPERATURE, Model.CO2);
        Map<String, Double> inputs = each(given.entries(), value -> value.number(Range.ANY));
        Map<String, Model.Start> starts = new LinkedHashMap<>();
        Section named = root.get("starts", "{}").names();
        named.entries().forEach((name, value) -> starts.put(name, start(name, value, fields)));
        Model model = new Model(
                root.require("name").text(),
                root.text("about", ""),
                root.text("source", ""),
                file,
                parameters,
                inputs,
                List.copyOf(fields),
                biomass(),
                root.find("water").map(this::water).orElse(new Model.Water(List.of(), Map.of())),
                starts,
                named(root.get("reports", "{}")),
                root.get("rain_timing", "as_it_falls").choice(RAIN_TIMINGS).equals("annual"),
                root.get("resolves_at_m", 0).number(Range.NOT_NEGATIVE),
                root.get("settles_in_years", 0).number(Range.NOT_NEGATIVE),
                root.get("tolerance", 0.001).number(Range.of(1e-9, 0.1)),
                root.get("check_corners", "false").flag());
        requireShare(model);
        return model;
    }

    private void requireShare(Model model) {
        Expr cover = model.biomass().cover();
        Map<String, Double> usual = model.usualValues();
        double share = cover == null ? 0 : cover.evaluate(name -> usual.getOrDefault(name, Double.NaN));
        if (share < 0 || share > 1) {
            throw root.require("biomass")
                    .peek("cover")
                    .orElseThrow()
                    .error(
                            "is " + Numbers.rounded(share, 4)
                                    + " at the fields' initial values, but must be a share from 0 to 1. Divide a percentage by 100, or use min(1, …).");
        }
    }

    /** Reads a number, or {@code {value, unit, range, about}}. */
    public static Model.Parameter parameter(Value value) {
        if (!value.isMapping()) {
            return new Model.Parameter(value.number(Range.ANY), "", "", Range.ANY.low(), Range.ANY.high());
        }
        Section section = value.section("value", "unit", "range", "about");
        Range range = Range.ANY;
        if (section.has("range")) {
            List<Value> ends = section.require("range").pair("[low, high]");
            double low = ends.get(0).number(Range.ANY);
            range = Range.of(low, ends.get(1).number(Range.of(low, Double.POSITIVE_INFINITY)));
        }
        double number = section.require("value").number(Range.ANY);
        return new Model.Parameter(
                number, section.text("unit", ""), section.text("about", ""), range.low(), range.high());
    }

    private Model.Field field(String name, Value value) {
        if (TAKEN_BY_MAPS.contains(name)) {
            throw value.error("has a name that maps.nc uses for something else. Rename the field.");
        }
        Section section = value.section(
                "unit", "about", "initial", "rate", "diffusion", "downhill", "seed_input", "extinct_below", "signed");
        boolean signed = section.get("signed", "false").flag();
        if (signed) {
            section.forbid(
                    "cannot go with 'signed: true', since zero is then no lower bound. Remove one of them.",
                    "extinct_below");
        }
        Value threshold = section.get("extinct_below", 0);
        if (threshold.isNumber()) {
            threshold.number(Range.NOT_NEGATIVE);
        }
        return new Model.Field(
                name,
                section.text("unit", ""),
                section.text("about", name),
                equations.readWithout(fieldNames, section.require("initial")),
                equations.read(section.require("rate")),
                equations.read(section.get("diffusion", 0)),
                equations.read(section.get("downhill", 0)),
                equations.readWithout(fieldNames, section.get("seed_input", 0)),
                equations.readWithout(fieldNames, threshold),
                signed);
    }

    private Biomass biomass() {
        Section section = root.require("biomass").section("field", "t_km2", "fields", "cover_above", "cover");
        Map<Integer, Double> weights = new LinkedHashMap<>();
        if (section.has("fields")) {
            section.forbid(
                    "cannot go with 'fields', which names each field and its weight. Remove it.", "field", "t_km2");
            Value named = section.require("fields");
            named.names(fieldNames)
                    .entries()
                    .forEach((name, weight) -> weights.put(fieldNames.indexOf(name), weight.number(Range.POSITIVE)));
            if (weights.isEmpty()) {
                throw named.error("must give each field with what one unit of it weighs in t/km², such as {"
                        + fieldNames.get(0) + ": 1}.");
            }
        } else {
            double tonnes = section.require("t_km2").number(Range.POSITIVE);
            weights.put(fieldIndex(section.require("field")), tonnes);
        }
        if (section.has("cover")) {
            section.forbid("cannot go with 'cover'. Remove one of them.", "cover_above");
        }
        List<Double> tonnes = List.copyOf(weights.values());
        // Beside 'fields' the threshold is in t/km², since their units may differ.
        double coverAbove = section.has("fields")
                ? section.get("cover_above", COVERED_T_KM2).number(Range.NOT_NEGATIVE) / tonnes.get(0)
                : section.get("cover_above", COVERED_T_KM2 / tonnes.get(0)).number(Range.NOT_NEGATIVE);
        return new Biomass(
                List.copyOf(weights.keySet()),
                tonnes,
                section.find("cover").map(equations::read).orElse(null),
                coverAbove);
    }

    private Model.Water water(Value value) {
        Section section = value.section("fields", "losses");
        List<Value> names = section.require("fields").list();
        List<Integer> fields = names.stream().map(this::fieldIndex).distinct().toList();
        return new Model.Water(fields, named(section.require("losses")));
    }

    private int fieldIndex(Value value) {
        return fieldNames.indexOf(value.choice(fieldNames));
    }

    private Map<String, Expr> named(Value value) {
        return each(value.names().entries(), equations::read);
    }

    private static <T> Map<String, T> each(Map<String, Value> entries, Function<Value, T> reader) {
        Map<String, T> result = new LinkedHashMap<>();
        entries.forEach((name, value) -> result.put(name, reader.apply(value)));
        return result;
    }

    private Model.Start start(String name, Value value, List<Model.Field> fields) {
        if (name.equals("default") || name.equals("steady")) {
            throw value.error("has a name that scenarios use for something else. Rename it.");
        }
        if (value.peek("blob_m").isPresent() || value.peek("inside").isPresent()) {
            Section section = value.section("blob_m", "inside", "outside");
            double blobM = section.require("blob_m").number(Range.POSITIVE);
            List<Expr> inside = state(section.require("inside"), fields);
            return new Model.Start(blobM, inside, state(section.require("outside"), fields));
        }
        List<Expr> state = state(value, fields);
        return new Model.Start(0, state, state);
    }

    private List<Expr> state(Value value, List<Model.Field> fields) {
        Section section = value.names(fieldNames);
        Function<Value, Expr> read = entry -> equations.readWithout(fieldNames, entry);
        return fields.stream()
                .map(field -> section.find(field.name()).map(read).orElse(field.initial()))
                .toList();
    }
}
