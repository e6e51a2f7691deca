package eremos.formats.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Recognises the names of time columns and of months in several languages, and normalises text for comparison. */
public final class ColumnVocabulary {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[].*");

    /** English, French, Spanish, Portuguese, German, Italian and Dutch. */
    private static final List<String> MONTH_NAMES = List.of(
            "january janvier enero janeiro januar gennaio januari",
            "february fevrier febrero fevereiro februar febbraio februari",
            "march mars marzo marco marz maerz mrz maart mrt",
            "april avril abril aprile",
            "may mai mayo maio maggio mei",
            "june juin junio junho juni giugno",
            "july juillet julio julho juli luglio",
            "august aout agosto augustus",
            "september septembre septiembre setiembre setembro settembre",
            "october octobre octubre outubro oktober ottobre",
            "november novembre noviembre novembro",
            "december decembre diciembre dezembro dezember dicembre");

    private static final Map<String, Integer> MONTHS = months();

    /** What a column says about time. */
    public enum Role {
        YEAR("years?|yrs?|yyyy|yy|annees?|an|anos?|anio|anno|jahr|jaar|rok|ar|yil|год|年"),
        MONTH("months?|mon|mo|mth|mnth|mois|mes|meses|mese|monat|maand|месяц|月"),
        DAY("days?|dd|dy|da|jour|dias?|giorno|tag|dag|день|日|day (of|in) (the )?month|dom"),
        DAY_OF_YEAR("doy|yday|jday|julian( day)?|day of (the )?year|dayofyear"),
        DEKAD("de[ck]ad[ea]?|dek|decena"),
        PENTAD("pentad[ea]?"),
        HOUR("hours?|hh|hr|hh ?mm|hr ?mn|heure|hora( medicao)?|stunde|uur|uhrzeit"),
        MINUTE("minutes?|minuto|min|mn|mi"),
        DATE("(\\w+ )?(dates?|datum|fecha)( \\w+)?|data|time|datetime|timestamp|valid time|system time start|period"
                + "|year ?month|[ya]{4} ?mm( ?(dd|jj))?( ?hh)?|дата|日期"),
        NONE("(?!)");

        private final Pattern names;

        Role(String names) {
            this.names = Pattern.compile(
                    "(?:local |obs |calendar )?(?:" + names + ")(?: (?:abbr|name|num|number|no|utc|gmt|local))?");
        }

        /** Whether it can only be written as a number. */
        boolean isCount() {
            return this == DAY || this == DEKAD || this == PENTAD;
        }

        public static Role of(String name) {
            String key = keyWithoutUnit(name);
            for (Role role : values()) {
                if (role.names.matcher(key).matches()) {
                    return role;
                }
            }
            return NONE;
        }
    }

    private ColumnVocabulary() {}

    public static Pattern words(String choices) {
        return Pattern.compile("(?<!\\S)(?:" + choices + ")(?!\\S)");
    }

    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>();
        for (int month = 1; month <= 12; month++) {
            for (String name : MONTH_NAMES.get(month - 1).split(" ", -1)) {
                for (int length = 3; length <= name.length(); length++) {
                    months.merge(name.substring(0, length), month, (a, b) -> a.equals(b) ? a : 0);
                }
            }
        }
        return months;
    }

    /** In lower case, without accents, and with ordinary digits, spaces and minus signs. */
    public static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                String decomposed = Normalizer.normalize(text, Normalizer.Form.NFKD);
                String bare = ACCENTS.matcher(decomposed).replaceAll("");
                return bare.replaceAll("[−–—]", "-").toLowerCase(Locale.ROOT).strip();
            }
        }
        return text.toLowerCase(Locale.ROOT).strip();
    }

    /** The lower-case words of a name, with one space between them and no punctuation. */
    public static String key(String name) {
        return NOT_WORD.matcher(plain(name)).replaceAll(" ").strip();
    }

    static List<String> keys(List<String> names) {
        return names.stream().map(ColumnVocabulary::key).toList();
    }

    static String keyWithoutUnit(String name) {
        return key(BRACKETS.matcher(name).replaceFirst(""));
    }

    /** The month that a word names or abbreviates, from 1; or 0. */
    public static int month(String word) {
        String plain = plain(word);
        return MONTHS.getOrDefault(plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain, 0);
    }

    /** The month in a phrase such as "Jan Average" or rain_Jan_2003; or 0 if it names none, or several as a season does. */
    static int monthIn(String phrase) {
        int[] named = NOT_WORD.splitAsStream(phrase)
                .mapToInt(ColumnVocabulary::month)
                .filter(m -> m > 0)
                .distinct()
                .toArray();
        return named.length == 1 ? named[0] : 0;
    }
}
