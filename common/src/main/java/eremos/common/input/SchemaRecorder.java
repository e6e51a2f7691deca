package eremos.common.input;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Builds a JSON Schema by recording what a reader asks of the values at one place in its documents. The schema comes
 * from reading varied sample files, so it cannot drift from the code. What differs between samples depends on other
 * keys, and is left out, so that the schema refuses nothing that the reader accepts.
 */
public final class SchemaRecorder {
    /** Records nothing. */
    static final SchemaRecorder NONE = new SchemaRecorder();

    private record Recording(InputFile file, SchemaRecorder root) {}

    private static final ThreadLocal<@Nullable Recording> RECORDING = new ThreadLocal<>();

    private final Set<String> types = new TreeSet<>();
    private final Set<Range> ranges = new HashSet<>();
    private final Set<List<String>> choices = new LinkedHashSet<>();
    private final Set<String> defaults = new HashSet<>();
    private final Map<String, SchemaRecorder> keys = new LinkedHashMap<>();
    private @Nullable SchemaRecorder named;
    private @Nullable SchemaRecorder items;
    private boolean flexible;

    /** Runs a reader, and records what it asks of this file. */
    public void record(InputFile file, Runnable reading) {
        RECORDING.set(new Recording(file, this));
        try {
            reading.run();
        } finally {
            RECORDING.remove();
        }
    }

    static SchemaRecorder ofDocument(YamlNode document) {
        Recording recording = RECORDING.get();
        return recording != null && recording.file.equals(document.place().source()) ? recording.root : NONE;
    }

    @SuppressWarnings("ReferenceEquality") // There is one NONE.
    private boolean records() {
        return this != NONE;
    }

    /** Notes that the reader tested the value's type, so it may accept types that no sample has. */
    void probed() {
        if (records()) {
            flexible = true;
        }
    }

    void readAs(String type) {
        add(types, type);
    }

    void readAs(String type, Range range) {
        add(types, type);
        add(ranges, range);
    }

    void chosenFrom(Collection<String> words) {
        add(choices, List.copyOf(words));
    }

    void defaultsTo(String yaml) {
        add(defaults, yaml);
    }

    private <T> void add(Set<T> seen, T item) {
        if (records()) {
            seen.add(item);
        }
    }

    SchemaRecorder key(String key) {
        readAs("object");
        return records() ? keys.computeIfAbsent(key, absent -> new SchemaRecorder()) : NONE;
    }

    /** The recorder for the values under names that the user chooses. */
    SchemaRecorder named() {
        readAs("object");
        if (records() && named == null) {
            named = new SchemaRecorder();
        }
        return named == null ? NONE : named;
    }

    SchemaRecorder items() {
        readAs("array");
        if (records() && items == null) {
            items = new SchemaRecorder();
        }
        return items == null ? NONE : items;
    }

    /** The schema's keywords, as maps, lists, numbers, flags and text. */
    public Map<String, Object> schema() {
        Map<String, Object> schema = new LinkedHashMap<>();
        // Text may be written as a number, as a title of 1984 is.
        if (!flexible && !types.isEmpty() && !types.contains("string")) {
            schema.put("type", types.size() == 1 ? types.iterator().next() : List.copyOf(types));
        }
        if (!choices.isEmpty()) {
            boolean fixed = choices.size() == 1 && !flexible && types.isEmpty();
            List<String> words =
                    choices.stream().flatMap(List::stream).distinct().toList();
            schema.put(fixed ? "enum" : "examples", words);
        }
        if (ranges.size() == 1 && !types.contains("integer")) {
            bounds(ranges.iterator().next(), schema);
        }
        if (defaults.size() == 1 && keys.isEmpty() && named == null && items == null) {
            schema.put("description", "Default: " + defaults.iterator().next());
        }
        if (!keys.isEmpty()) {
            Map<String, Object> properties = new LinkedHashMap<>();
            keys.forEach((key, recorder) -> properties.put(key, recorder.schema()));
            schema.put("properties", properties);
        }
        if (named != null || !keys.isEmpty()) {
            schema.put("additionalProperties", named == null ? false : named.schema());
        }
        if (items != null) {
            schema.put("items", items.schema());
        }
        return schema;
    }

    /** Other bounds than these may come from the sample, as those of a row or a year do. */
    private static void bounds(Range range, Map<String, Object> schema) {
        if (range.low() >= 0) {
            schema.put(range.equals(Range.POSITIVE) ? "exclusiveMinimum" : "minimum", 0);
        }
        if (range.equals(Range.SHARE)) {
            schema.put("maximum", 1);
        }
    }
}
