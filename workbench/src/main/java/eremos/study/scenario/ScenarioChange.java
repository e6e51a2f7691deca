package eremos.study.scenario;

import eremos.common.input.InputException;
import eremos.common.input.Location;
import eremos.common.input.NameSuggestions;
import eremos.common.input.YamlNode;
import eremos.common.input.YamlParser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A new value for one key of a scenario. A null stays in the document as a mark, so that its key is checked too.
 *
 * @param key a dotted path, in which an event is reached by its name or its position
 */
public record ScenarioChange(String key, YamlNode value) {
    /** Under these keys stand a model's or the user's own names, in which letter case matters. */
    private static final Set<String> NAMED = Set.of("parameters", "initial", "regions");

    /** Reads the KEY=VALUE of {@code --set}. */
    public static ScenarioChange parse(String argument) {
        Location place = Location.argument("--set " + argument);
        int equals = argument.indexOf('=');
        if (equals <= 0 || argument.substring(equals + 1).isBlank()) {
            throw new InputException(place, "write KEY=VALUE, such as time.years=50; or KEY=null to remove a key.");
        }
        return new ScenarioChange(
                argument.substring(0, equals).strip(), YamlParser.parse(argument.substring(equals + 1), place));
    }

    public static ScenarioChange text(String key, String text, Location place) {
        return new ScenarioChange(key, new YamlNode.Scalar(place, text));
    }

    public static ScenarioChange remove(String key, Location place) {
        return new ScenarioChange(key, new YamlNode.Empty(place, true));
    }

    public YamlNode applyTo(YamlNode document) {
        return apply(document, "", List.of(key.split("\\.", -1)));
    }

    private YamlNode apply(@Nullable YamlNode node, String parent, List<String> path) {
        if (path.isEmpty()) {
            return value;
        }
        if (node instanceof YamlNode.Sequence sequence) {
            return applyInList(sequence, path);
        }
        if (parent.equalsIgnoreCase("events")) {
            return applyInList(new YamlNode.Sequence(value.place(), List.of()), path);
        }
        Map<String, YamlNode> entries =
                new LinkedHashMap<>(node instanceof YamlNode.Mapping old ? old.entries() : Map.of());
        if (parent.equalsIgnoreCase("grid")
                && node instanceof YamlNode.Scalar
                && path.get(0).matches("(?i)unit|edges")) {
            // A grid that is written as a file's name stays that file's.
            entries.put("file", node);
        }
        // The keys of an event's "set" have dots of their own.
        int used = parent.equalsIgnoreCase("set") ? path.size() : 1;
        String wanted = String.join(".", path.subList(0, used));
        String name = NAMED.contains(parent)
                ? wanted
                : entries.keySet().stream()
                        .filter(wanted::equalsIgnoreCase)
                        .findFirst()
                        .orElse(wanted);
        entries.put(name, apply(entries.get(name), name, path.subList(used, path.size())));
        if (parent.isEmpty()
                && !(value instanceof YamlNode.Empty)
                && Set.of("years", "to").contains(name)) {
            // An event's new end replaces its old one, however that was written.
            entries.remove(name.equals("to") ? "years" : "to");
        }
        return new YamlNode.Mapping(node instanceof YamlNode.Mapping ? node.place() : value.place(), entries);
    }

    private YamlNode applyInList(YamlNode.Sequence sequence, List<String> path) {
        List<YamlNode> items = new ArrayList<>(sequence.items());
        List<String> names = new ArrayList<>();
        items.forEach(item -> names.add(nameOf(item, names.size())));
        String name = path.get(0);
        int index = names.contains(name) || !name.matches("\\d{1,6}") ? names.indexOf(name) : Integer.parseInt(name);
        boolean whole = path.size() == 1;
        if (index < 0 || index >= items.size()) {
            if (!whole || !(value instanceof YamlNode.Mapping)) {
                throw new InputException(
                        value.place(), "nothing is named '" + name + "'. " + NameSuggestions.suggest(name, names));
            }
            index = items.size();
            items.add(value);
        }
        if (whole && value instanceof YamlNode.Empty) {
            items.remove(index);
        } else if (whole && value instanceof YamlNode.Mapping && !name.matches("\\d+")) {
            items.set(index, text("name", name, value.place()).applyTo(value));
        } else {
            items.set(index, apply(items.get(index), "", path.subList(1, path.size())));
        }
        return new YamlNode.Sequence(sequence.place(), items);
    }

    private static String nameOf(YamlNode item, int position) {
        return item instanceof YamlNode.Mapping mapping && mapping.entries().get("name") instanceof YamlNode.Scalar name
                ? name.text()
                : Integer.toString(position);
    }
}
