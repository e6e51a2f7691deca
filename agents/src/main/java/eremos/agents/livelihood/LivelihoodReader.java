package eremos.agents.livelihood;

import eremos.agents.livelihood.FormulaReader.Scope;
import eremos.common.expression.ExpressionParser;
import eremos.common.expression.LookupTable;
import eremos.common.input.FormatVersion;
import eremos.common.input.InputFile;
import eremos.common.input.NameSuggestions;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import eremos.land.model.Model;
import eremos.land.model.ModelReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a livelihood file into a {@link Livelihood}, and refuses one whose keys, names or formulas are not valid. */
public final class LivelihoodReader {
    private static final int MOST_TYPES = 64;
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");

    private final InputFile file;
    private final Section root;
    private final Map<String, Section> types = new LinkedHashMap<>();
    private final Map<String, Value> parameters;
    private final Map<String, Value> terms;
    private final Map<String, LookupTable> tables = new LinkedHashMap<>();
    private final Set<String> variables = new LinkedHashSet<>();
    private final Set<String> ofHousehold = new LinkedHashSet<>(Symbols.OF_HOUSEHOLD);
    private final Set<String> declared = new LinkedHashSet<>(Symbols.OF_CELL);

    LivelihoodReader(InputFile file, YamlNode document) {
        this.file = file;
        FormatVersion.check(document);
        Value whole = new Value(document, "");
        if (whole.isMapping() && whole.peek("fields").isPresent()) {
            throw whole.error("is a model, not a livelihood. Name it under land.model in a scenario.");
        }
        root = whole.section(
                "format",
                "name",
                "about",
                "source",
                "parameters",
                "tables",
                "terms",
                "max_harvest_rate",
                "types",
                "arrivals",
                "reports");
        root.require("types").names().entries().forEach(this::declareType);
        if (types.isEmpty() || types.size() > MOST_TYPES) {
            throw root.require("types").error("must hold from 1 to " + MOST_TYPES + " types.");
        }
        Stream.of(ofHousehold, Symbols.OF_ROUTE, FormulaReader.FUNCTIONS).forEach(declared::addAll);
        parameters = declare(root.get("parameters", "{}"));
        terms = new LinkedHashMap<>(declare(root.get("terms", "{}")));
        declare(root.get("tables", "{}"))
                .forEach((name, table) -> tables.put(name, LookupTable.read(table, Range.ANY)));
        declareVariables("traits");
        declareVariables("stocks");
        ofHousehold.addAll(variables);
    }

    /** Reads a file for a scenario that has these fields of the land and these maps. The file's own names hide them. */
    public static Livelihood read(InputFile file, Collection<String> fields, Collection<String> maps) {
        return new LivelihoodReader(file, YamlParser.read(file)).livelihood(fields, maps);
    }

    /**
     * Reads a file without a scenario. An unknown name is taken for a map or a field, which {@link Livelihood#needs} then
     * lists, unless it looks like a misspelling of a known one.
     */
    public static Livelihood readAlone(InputFile file) {
        YamlNode document = YamlParser.read(file);
        LivelihoodReader reader = new LivelihoodReader(file, document);
        List<String> unknown = words(document)
                .map(Symbols::here)
                .filter(word -> !NameSuggestions.isSlip(word, reader.declared))
                .distinct()
                .toList();
        return reader.livelihood(List.of(), unknown);
    }

    private static Stream<String> words(YamlNode node) {
        if (node instanceof YamlNode.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .filter(entry -> !List.of("name", "about", "source", "unit").contains(entry.getKey()))
                    .flatMap(entry -> words(entry.getValue()));
        }
        return node instanceof YamlNode.Scalar scalar
                ? NAME.matcher(scalar.text()).results().map(MatchResult::group)
                : Stream.empty();
    }

    static void requireName(String name, Value value) {
        if (!ExpressionParser.isName(name)) {
            throw value.error("is not a usable name. Start with a letter, and use letters, digits and _.");
        }
    }

    private void declareType(String name, Value value) {
        requireName(name, value);
        if (name.equals("km2")) {
            throw value.error("would have the column people_km2, which is taken. Rename it.");
        }
        types.put(name, value.section(TypeReader.KEYS.toArray(String[]::new)));
        ofHousehold.add(Symbols.IS + name);
    }

    private Map<String, Value> declare(Value value) {
        Map<String, Value> entries = value.names().entries();
        entries.forEach(this::declare);
        return entries;
    }

    private void declare(String name, Value value) {
        requireName(name, value);
        if (name.endsWith(Symbols.THERE)) {
            throw value.error("ends with _there, which marks a value of a destination. Rename it.");
        }
        if (ExpressionParser.isFunction(name) || !declared.add(name)) {
            throw value.error(
                    "reuses the name of a built-in value, function, parameter, term, table, trait or stock. Rename it.");
        }
    }

    /** Several types may have the same trait or stock. */
    private void declareVariables(String key) {
        Map<String, Value> all = new LinkedHashMap<>();
        types.values().forEach(type -> type.get(key, "{}").names().entries().forEach(all::putIfAbsent));
        all.forEach(this::declare);
        variables.addAll(all.keySet());
    }

    /** Gives one of the file's terms another formula. */
    void replaceTerm(String name, String formula) {
        Value old = Objects.requireNonNull(terms.get(name));
        terms.put(name, new Value(new YamlNode.Scalar(old.place(), formula), old.path()));
    }

    void replaceTables(Map<String, LookupTable> others) {
        tables.putAll(others);
    }

    Livelihood livelihood(Collection<String> fields, Collection<String> maps) {
        root.get("format", 1).whole(1, FormatVersion.CURRENT);
        root.text("about", "");
        root.text("source", "");
        Predicate<String> usable =
                name -> !declared.contains(name) && !ExpressionParser.isFunction(name) && !name.endsWith(Symbols.THERE);
        Set<String> fixed = new LinkedHashSet<>(parameters.keySet());
        maps.stream().filter(usable).forEach(fixed::add);
        Set<String> ofCell = new LinkedHashSet<>(Symbols.OF_CELL);
        ofCell.addAll(fixed);
        fields.stream().filter(usable).forEach(ofCell::add);
        List<String> held = List.copyOf(variables);
        FormulaReader formulas = new FormulaReader(ofHousehold, held, ofCell, terms, tables);
        List<String> names = List.copyOf(types.keySet());
        List<HouseholdType> readTypes = new ArrayList<>();
        types.forEach((name, type) -> readTypes.add(new TypeReader(name, type, formulas, names, held).type(fixed)));
        Map<String, Model.Parameter> readParameters = new LinkedHashMap<>();
        parameters.forEach((name, value) -> readParameters.put(name, ModelReader.parameter(value)));
        Map<String, Formula> reports = new LinkedHashMap<>();
        root.get("reports", "{}")
                .names()
                .entries()
                .forEach((label, value) -> reports.put(label, formulas.read(value, Scope.HOUSEHOLD, held)));
        return new Livelihood(
                root.require("name").text(),
                file,
                readParameters,
                tables,
                root.get("max_harvest_rate", 2).number(Range.of(0, 1000)),
                List.copyOf(readTypes),
                held,
                formulas.totals,
                root.find("arrivals").map(value -> arrivals(value, formulas)).orElse(null),
                reports,
                formulas.uses);
    }

    private static Livelihood.Arrivals arrivals(Value value, FormulaReader formulas) {
        Section keys = value.section("rate", "newcomers", "room");
        return new Livelihood.Arrivals(
                formulas.read(keys.require("rate"), Scope.CELL, List.of()),
                formulas.read(keys.get("newcomers", 1), Scope.CELL, List.of()),
                formulas.read(keys.get("room", 1), Scope.ROOM_IN_CELL, List.of()));
    }
}
