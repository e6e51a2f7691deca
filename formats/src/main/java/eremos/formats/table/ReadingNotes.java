package eremos.formats.table;

import eremos.common.text.Phrasing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects the notes and warnings that arise while a file is read.
 *
 * @param notes how it was understood
 * @param warnings what the user should check
 * @param layout the scenario keys that would state what was worked out
 */
public record ReadingNotes(List<String> notes, List<String> warnings, Map<String, Object> layout) {
    private static final int MOST_LISTED = 12;

    public ReadingNotes() {
        this(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    }

    /** Adds a key to the layout, unless it has no value. */
    public void settle(String key, @Nullable Object value) {
        if (value != null) {
            layout.put(
                    key,
                    value instanceof Enum<?>
                            ? ColumnVocabulary.key(value.toString()).replace(' ', '-')
                            : value);
        }
    }

    public void note(String topic, String text) {
        notes.add(topic + ": " + text);
    }

    public void warn(String text) {
        warnings.add(text);
    }

    /** Warns only if the count is above 0. The %s in the text stands for the count and its noun, as in "3 days". */
    public void warn(int count, String noun, String text) {
        if (count > 0) {
            warn(text.formatted(Phrasing.count(count, noun, noun + "s")));
        }
    }

    /** Adds a note such as "Traces: 3 values read as 0", if the count is above 0. */
    public void note(String topic, int count, String noun, String text) {
        if (count > 0) {
            note(topic, text.formatted(Phrasing.count(count, noun, noun + "s")));
        }
    }

    /** The first few of some names, for a message. */
    public static String listed(Collection<String> names) {
        String first = String.join(", ", names.stream().limit(MOST_LISTED).toList());
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }
}
