package eremos.formats.table;

import java.text.Normalizer;
import java.util.Locale;

/** Compares the names of places, which different files often spell with other capitals, accents or punctuation. */
public final class PlaceNames {
    private PlaceNames() {}

    /** A name as it is compared. A code such as 007 or 7.0 becomes 7. */
    public static String exact(String name) {
        String text = Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
        return text.matches("\\d+(\\.0*)?") ? text.replaceFirst("\\..*", "").replaceFirst("^0+(?=.)", "") : text;
    }

    /** The same without capitals, accents, spaces and punctuation, except for punctuation between digits. */
    public static String loose(String name) {
        return Normalizer.normalize(exact(name), Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("(?<=\\d)[^\\p{L}\\p{N}]+(?=\\d)", ".")
                .replaceAll("(?!(?<=\\d)\\.\\d)[^\\p{L}\\p{N}\\p{Mc}]", "");
    }
}
