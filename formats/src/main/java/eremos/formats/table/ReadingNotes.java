package eremos.formats.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * What a reader has to say about a file.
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

    /** The first few of some names, for a message. */
    public static String some(Collection<String> names) {
        String first = String.join(", ", names.stream().limit(MOST_LISTED).toList());
        return names.size() > MOST_LISTED ? first + " and " + (names.size() - MOST_LISTED) + " more" : first;
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
