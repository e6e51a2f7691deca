package eremos.common.input;

import eremos.common.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One value of an input file, with methods that read it as a number, text, list and so on, or else throw an error that
 * names its place. It remembers what it was read as, so that the file can be written back with its defaults.
 */
public final class Value {
    /** A comma before exactly three digits might set off thousands, unless the number starts with 0. */
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[-+]?(0,\\d+|\\d+,(\\d{1,2}|\\d{4,}))([eE][-+]?\\d+)?");

    private final YamlNode node;
    private final String path;
    final SchemaRecorder recorder;
    private @Nullable Object understood;

    public Value(YamlNode node, String path) {
        this(node, path, path.isEmpty() ? SchemaRecorder.ofDocument(node) : SchemaRecorder.NONE);
    }

    Value(YamlNode node, String path, SchemaRecorder recorder) {
        this.recorder = recorder;
        this.node = node;
        this.path = path;
    }

    public YamlNode node() {
        return node;
    }

    public Location place() {
        return node.place();
    }

    /** The dotted keys that lead here. */
    public String path() {
        return path;
    }

    /** An error here; the message continues a sentence that starts with this value's keys. */
    public InputException error(String message) {
        return new InputException(place(), (path.isEmpty() ? "the file" : path) + " " + message);
    }

    public boolean isMapping() {
        recorder.probed();
        return node instanceof YamlNode.Mapping;
    }

    public boolean isList() {
        recorder.probed();
        return node instanceof YamlNode.Sequence;
    }

    public boolean isNumber() {
        recorder.probed();
        return !Double.isNaN(parsed());
    }

    private double parsed() {
        if (!(node instanceof YamlNode.Scalar scalar)) {
            return Double.NaN;
        }
        String text = scalar.text().strip();
        return Numbers.parse(DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text);
    }

    public double number(Range range) {
        recorder.readAs("number", range);
        return within(range);
    }

    private double within(Range range) {
        double value = parsed();
        if (Double.isNaN(value)) {
            throw error(
                    "must be a number such as 2500 or 0.5, with no unit and no separators, but is " + shown() + ".");
        }
        if (!range.contains(value)) {
            throw error("must be " + range + ", but is " + shown() + ".");
        }
        return remember(value);
    }

    public int whole(int low, int high) {
        recorder.readAs("integer", Range.of(low, high));
        double value = within(Range.of(low, high));
        if (value != Math.rint(value)) {
            throw error("must be a whole number, but is " + shown() + ".");
        }
        return (int) value;
    }

    /** A whole number of up to 64 bits. */
    public long wholeLong() {
        recorder.readAs("integer");
        try {
            return remember(Long.parseLong(scalar().strip()));
        } catch (NumberFormatException e) {
            throw error("must be a whole number of up to 18 digits, but is " + shown() + ".");
        }
    }

    public boolean flag() {
        recorder.readAs("boolean");
        return switch (scalar().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> remember(true);
            case "false", "no", "off" -> remember(false);
            default -> throw error("must be true or false, but is " + shown() + ".");
        };
    }

    public String text() {
        recorder.readAs("string");
        return scalar();
    }

    private String scalar() {
        if (!(node instanceof YamlNode.Scalar scalar)) {
            throw error("must be a single value, but is " + shown() + ".");
        }
        // A file stays a file, and so is copied with the results, when a message quotes its name.
        return understood instanceof InputFile ? scalar.text() : remember(scalar.text());
    }

    /** One of some words, in any letter case. */
    public String choice(Collection<String> choices) {
        recorder.chosenFrom(choices);
        String text = scalar();
        Optional<String> match = choices.stream()
                .filter(choices.contains(text) ? text::equals : text::equalsIgnoreCase)
                .findFirst();
        return remember(
                match.orElseThrow(() -> error("cannot be '" + text + "'. " + NameSuggestions.suggest(text, choices))));
    }

    public <T extends Enum<T>> T choice(Class<T> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return type.getEnumConstants()[names.indexOf(choice(names))];
    }

    /** The file that this value names, relative to the file that holds it. */
    public InputFile file() {
        InputFile file = place().source().sibling(text());
        if (!file.exists()) {
            throw error("names the file " + file + ", which does not exist. Paths start from the folder of the file"
                    + " that names them, or on the command line from the current folder.");
        }
        return remember(file);
    }

    public List<Value> list() {
        if (!(node instanceof YamlNode.Sequence sequence)) {
            throw error("must be a list such as [1, 2], but is " + shown() + ".");
        }
        List<Value> items = new ArrayList<>();
        for (YamlNode item : sequence.items()) {
            items.add(new Value(item, path + "[" + items.size() + "]", recorder.items()));
        }
        return remember(items);
    }

    /** Like {@link #list}, but a single value counts as a list of one. */
    public List<Value> oneOrMore() {
        return isList() ? list() : List.of(this);
    }

    /** A list of exactly two values; {@code form} shows the user what they are. */
    public List<Value> pair(String form) {
        List<Value> items = node instanceof YamlNode.Sequence ? list() : List.of();
        if (items.size() != 2) {
            throw error("must be two values, " + form + ", with a point in any decimals.");
        }
        return items;
    }

    /** A mapping that may hold only these keys, in any letter case. */
    public Section section(String... keys) {
        return remember(Section.ofKeys(this, List.of(keys)));
    }

    /** One key's value, for deciding which others are valid. It does not count as read. */
    public Optional<Value> peek(String key) {
        return Section.ofNames(new Value(node, path, SchemaRecorder.NONE), null).entries().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(key))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** A mapping whose keys are the user's own names. */
    public Section names() {
        return remember(Section.ofNames(this, null));
    }

    /** A mapping whose keys must be among these names, in exactly their letter case. */
    public Section names(Collection<String> valid) {
        return remember(Section.ofNames(this, valid));
    }

    private <T> T remember(T read) {
        understood = read;
        return read;
    }

    /**
     * This value as it was read: maps, lists, numbers, flags, text and {@link InputFile}s. Unread parts are as written.
     */
    public @Nullable Object understood() {
        if (understood == null) {
            Value unrecorded = new Value(node, path, SchemaRecorder.NONE);
            if (unrecorded.isMapping()) {
                understood = unrecorded.names();
            } else if (unrecorded.isList()) {
                understood = unrecorded.list();
            } else if (node instanceof YamlNode.Scalar scalar) {
                return unrecorded.isNumber() ? (Object) parsed() : scalar.text();
            }
        }
        if (understood instanceof Section section) {
            return section.understood();
        }
        if (understood instanceof List<?> items) {
            return items.stream().map(item -> ((Value) item).understood()).toList();
        }
        return understood;
    }

    String shown() {
        if (node instanceof YamlNode.Scalar scalar) {
            String text = scalar.text();
            return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
        }
        return isMapping() ? "a set of keys" : isList() ? "a list" : "empty";
    }
}
