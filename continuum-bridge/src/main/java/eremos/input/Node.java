package eremos.input;

import java.util.List;
import java.util.Map;

/** A YAML or JSON value that remembers where it was written. */
public sealed interface Node {
    Place place();

    /** Keys and their values, in the order written. */
    record Mapping(Place place, Map<String, Node> entries) implements Node {}

    /** A list. */
    record Sequence(Place place, List<Node> items) implements Node {}

    /** A word or number, still as text: what it means depends on the key. */
    record Scalar(Place place, String text) implements Node {}

    /** An explicit null, or a key with nothing after it. */
    record Empty(Place place, boolean explicit) implements Node {}
}
