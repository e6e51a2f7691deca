package eremos.formats.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Collects the notes and warnings that arise while a file is read.
 *
 * @param notes how it was understood
 * @param warnings what the user should check
 */
public record ReadingNotes(List<String> notes, List<String> warnings) {
    private static final int MOST_LISTED = 12;

    public ReadingNotes() {
        this(new ArrayList<>(), new ArrayList<>());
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
            warn(text.formatted(count(count, noun)));
        }
    }

    /** Adds a note such as "Traces: 3 values read as 0", if the count is above 0. */
    public void note(String topic, int count, String noun, String text) {
        if (count > 0) {
            note(topic, text.formatted(count(count, noun)));
        }
    }

    /** The first few of some names, for a message. */
    public static String listed(Collection<String> names) {
        String first = String.join(", ", names.stream().limit(MOST_LISTED).toList());
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
