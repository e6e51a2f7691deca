package eremos.common.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Suggests what a misspelt name was meant to be. */
public final class NameSuggestions {
    private static final int LONGEST_COMPARED = 64;
    private static final int MOST_LISTED = 30;

    private NameSuggestions() {}

    /** Sentences that name the nearest valid name and, where there are few, all of them. */
    public static String suggest(String wrong, Collection<String> valid) {
        String all = valid.size() > 1 && valid.size() <= MOST_LISTED
                ? " The choices are: " + String.join(", ", valid) + "."
                : "";
        return nearest(wrong, valid)
                .map(name -> "Did you mean '" + name + "'?" + all)
                .orElse("Nothing is defined here.");
    }

    public static Optional<String> nearest(String wrong, Collection<String> valid) {
        String typed = wrong.substring(0, Math.min(wrong.length(), LONGEST_COMPARED));
        return valid.stream()
                .min(Comparator.comparingInt((String name) -> unlikeness(typed, name))
                        .thenComparingInt(name -> edits(typed, name)));
    }

    /** Whether a name that is not valid differs from a valid one by one letter, or in a long name by two. */
    public static boolean isSlip(String name, Collection<String> valid) {
        int allowed = name.length() < 4 ? 0 : name.length() < 7 ? 1 : 2;
        return !valid.contains(name) && valid.stream().anyMatch(other -> edits(name, other) <= allowed);
    }

    private static int unlikeness(String typed, String name) {
        String a = typed.toLowerCase(Locale.ROOT);
        String b = name.toLowerCase(Locale.ROOT);
        // A name without its unit, such as "cell" for "cell_m", is as near as a slip of one letter.
        return Math.min(edits(a, b), a.length() > 2 && b.contains(a) ? 1 : Integer.MAX_VALUE);
    }

    /** Levenshtein distance. */
    private static int edits(String a, String b) {
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
