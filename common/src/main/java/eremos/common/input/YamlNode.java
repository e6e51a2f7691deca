package eremos.common.input;

import java.util.List;
import java.util.Map;

/** A YAML or JSON value that remembers where it was written. */
public sealed interface YamlNode {
    Location place();

    /** Keys and their values, in the order written. */
    record Mapping(Location place, Map<String, YamlNode> entries) implements YamlNode {}

    /** A list. */
    record Sequence(Location place, List<YamlNode> items) implements YamlNode {}

    /** A word or number, still as text: what it means depends on the key. */
    record Scalar(Location place, String text) implements YamlNode {}

    /** An explicit null, or a key with nothing after it. */
    record Empty(Location place, boolean explicit) implements YamlNode {}
}
