package eremos.study.scenario;

import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.LivelihoodReader;
import eremos.agents.livelihood.Lucdm;
import eremos.agents.people.PeopleRules;
import eremos.agents.people.PeopleSetup;
import eremos.common.expression.Expr;
import eremos.common.expression.LookupTable;
import eremos.common.grid.CellValues;
import eremos.common.input.InputFile;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.text.Numbers;
import eremos.land.model.EquationParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Reads the keys of a scenario's {@code people} that say how they behave: the livelihood, its parameters and the border. */
final class PeopleRulesReader {
    /** The keys that an event may change, besides the parameters. All but the first set the livelihood {@code lucdm}. */
    static final List<String> KEYS = List.of(
            "border_openness",
            "mobility",
            "destination",
            "range_km",
            "birth_rate",
            "famine_rate",
            "movers_harvest",
            "curves");

    /** A yearly rate of 2 is a certainty within the longest tick. */
    private static final Range RATE = Range.of(0, 2);

    final Livelihood livelihood;
    private final PeopleSetup.Kind kind;
    private final LandReader land;
    private final Map<String, double[]> maps;

    /** The livelihood is read even where there are no people, so that such an arm of an experiment has the others' columns. */
    PeopleRulesReader(Section people, PeopleSetup.Kind kind, LandReader land, Map<String, double[]> maps) {
        this.kind = kind;
        this.land = land;
        this.maps = maps;
        InputFile file =
                people.find("livelihood").map(BuiltIns.LIVELIHOODS::namedBy).orElse(Lucdm.FILE);
        if (file.equals(Lucdm.FILE)) {
            livelihood = Lucdm.USUAL;
        } else if (kind == PeopleSetup.Kind.LUMPED) {
            throw people.require("livelihood")
                    .error("needs households, since lumped people follow LU-CDM alone. Use 'kind: households'.");
        } else {
            livelihood = LivelihoodReader.read(file, land.landscape.model().fieldNames(), maps.keySet());
        }
    }

    PeopleRules read(Section people) {
        if (kind == PeopleSetup.Kind.NONE) {
            return PeopleRules.of(1, livelihood, Map.of());
        }
        double border = people.get("border_openness", 1).number(Range.SHARE);
        return Lucdm.is(livelihood) ? lucdm(people, border) : own(people, border);
    }

    private PeopleRules own(Section people, double border) {
        people.forbid(
                "sets the livelihood lucdm, but these people follow " + livelihood.name()
                        + ". Remove it, and set that livelihood's parameters under people.parameters.",
                KEYS.subList(1, KEYS.size()).toArray(String[]::new));
        Section given =
                people.get("parameters", "{}").names(livelihood.parameters().keySet());
        Map<String, double[]> values = new LinkedHashMap<>(maps);
        values.keySet().retainAll(livelihood.needs());
        livelihood
                .parameters()
                .forEach((name, parameter) ->
                        values.put(name, land.parameter(parameter, given.get(name, parameter.value()))));
        return PeopleRules.of(border, livelihood, values);
    }

    private PeopleRules lucdm(Section people, double border) {
        Map<String, Value> given = people.find("parameters")
                .map(value -> value.names(livelihood.parameters().keySet()).entries())
                .orElse(Map.of());
        Map<String, double[]> values = new LinkedHashMap<>();
        livelihood.parameters().forEach((name, parameter) -> {
            Value map = given.get(name);
            if (map != null) {
                people.forbid(
                        "cannot go with people.parameters." + name + ", which says the same. Keep one of the two.",
                        name);
                values.put(name, land.parameter(parameter, map));
            } else if (KEYS.contains(name)) {
                values.put(name, CellValues.of(lucdmKey(people, name, parameter.value())));
            }
        });
        Section curves = people.get("curves", "{}").section("consumption", "death", "migration");
        Map<String, LookupTable> tables = new LinkedHashMap<>();
        BiConsumer<String, Range> curve = (name, heights) -> tables.put(
                name,
                LookupTable.read(
                        curves.get(name, PeopleRules.DEFAULTS.table(name).toString()), heights));
        curve.accept("consumption", Range.NOT_NEGATIVE);
        curve.accept("death", RATE);
        curve.accept("migration", Range.of(-2, 2));
        return PeopleRules.of(border, Lucdm.with(destination(people.get("destination", "gravity")), tables), values);
    }

    private double lucdmKey(Section people, String name, double usual) {
        return switch (name) {
            case "movers_harvest" -> people.get(name, "true").flag() ? 1 : 0;
            case "famine_rate" ->
                people.get(name, kind == PeopleSetup.Kind.LUMPED ? 0 : usual).number(RATE);
            case "range_km" -> people.get(name, usual).number(Range.NOT_NEGATIVE);
            default -> people.get(name, usual).number(Range.SHARE);
        };
    }

    /** The name of a destination rule, or a formula that has been checked. */
    private static String destination(Value value) {
        if (value.isMapping()) {
            Value weight = value.section("weight").require("weight");
            Expr formula = EquationParser.parse(weight, Set.copyOf(Lucdm.DESTINATION_SYMBOLS), Map.of());
            return weight.isNumber() ? Numbers.exact(formula.evaluate(name -> 0)) : weight.text();
        }
        String text = value.node() instanceof YamlNode.Scalar scalar ? scalar.text() : "";
        if (Lucdm.DESTINATION_SYMBOLS.stream().anyMatch(text::contains)) {
            throw value.error("is a formula, which goes under 'weight', in quotes: {weight: \"" + text + "\"}.");
        }
        return value.choice(Lucdm.DESTINATIONS);
    }
}
