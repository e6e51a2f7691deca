package eremos.scenario;

import eremos.input.InputException;
import eremos.input.Names;
import eremos.input.Node;
import eremos.input.Place;
import eremos.input.Yaml;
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
public record Change(String key, Node value) {
    /** Under these keys stand a model's or the user's own names, in which letter case matters. */
    private static final Set<String> NAMED = Set.of("parameters", "initial", "regions");

    /** Reads the KEY=VALUE of {@code --set}. */
    public static Change parse(String argument) {
        Place place = Place.argument("--set " + argument);
        int equals = argument.indexOf('=');
        if (equals <= 0 || argument.substring(equals + 1).isBlank()) {
            throw new InputException(place, "write KEY=VALUE, such as time.years=50; or KEY=null to remove a key.");
        }
        return new Change(argument.substring(0, equals).strip(), Yaml.parse(argument.substring(equals + 1), place));
    }

    public static Change text(String key, String text, Place place) {
        return new Change(key, new Node.Scalar(place, text));
    }

    public static Change remove(String key, Place place) {
        return new Change(key, new Node.Empty(place, true));
    }

    public Node applyTo(Node document) {
        return apply(document, "", List.of(key.split("\\.", -1)));
    }

    private Node apply(@Nullable Node node, String parent, List<String> path) {
        if (path.isEmpty()) {
            return value;
        }
        if (node instanceof Node.Sequence sequence) {
            return applyInList(sequence, path);
        }
        if (parent.equalsIgnoreCase("events")) {
            return applyInList(new Node.Sequence(value.place(), List.of()), path);
        }
        Map<String, Node> entries = new LinkedHashMap<>(node instanceof Node.Mapping old ? old.entries() : Map.of());
        if (parent.equalsIgnoreCase("grid")
                && node instanceof Node.Scalar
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
                && !(value instanceof Node.Empty)
                && Set.of("years", "to").contains(name)) {
            // An event's new end replaces its old one, however that was written.
            entries.remove(name.equals("to") ? "years" : "to");
        }
        return new Node.Mapping(node instanceof Node.Mapping ? node.place() : value.place(), entries);
    }

    private Node applyInList(Node.Sequence sequence, List<String> path) {
        List<Node> items = new ArrayList<>(sequence.items());
        List<String> names = new ArrayList<>();
        items.forEach(item -> names.add(nameOf(item, names.size())));
        String name = path.get(0);
        int index = names.contains(name) || !name.matches("\\d{1,6}") ? names.indexOf(name) : Integer.parseInt(name);
        boolean whole = path.size() == 1;
        if (index < 0 || index >= items.size()) {
            if (!whole || !(value instanceof Node.Mapping)) {
                throw new InputException(
                        value.place(), "nothing is named '" + name + "'. " + Names.suggest(name, names));
            }
            index = items.size();
            items.add(value);
        }
        if (whole && value instanceof Node.Empty) {
            items.remove(index);
        } else if (whole && value instanceof Node.Mapping && !name.matches("\\d+")) {
            items.set(index, text("name", name, value.place()).applyTo(value));
        } else {
            items.set(index, apply(items.get(index), "", path.subList(1, path.size())));
        }
        return new Node.Sequence(sequence.place(), items);
    }

    private static String nameOf(Node item, int position) {
        return item instanceof Node.Mapping mapping && mapping.entries().get("name") instanceof Node.Scalar name
                ? name.text()
                : Integer.toString(position);
    }
}
