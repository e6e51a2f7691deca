package eremos.formats.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The words with which providers name their columns and months. */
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

    private static final Pattern RAIN_WORD = words(
            "rain(fall|s)?|precip\\w*|prcp|prectot\\w*|pluies?|pluvio\\w*|lluvias?"
                    + "|chuvas?|pioggia|\\w*niederschlag\\w*|neerslag|nedb[oø]r\\w*|nederbord\\w*|regen|yagis|opady?|осадки|\\S*降水\\S*");
    private static final Pattern RAIN_CODE = Pattern.compile(
            "((mo|ja) )?(pr|pre|prec|ppt|pcp|pp|p|tp|rr|rrr|rr1|r1|rs|rsk|rf|rfe|rre150[dmy]0)( (mm|in|cm|m|sum|total|day|\\d+))*");
    private static final Pattern NOT_AMOUNT = words("flags?|attributes?|quality|qc|q|qn|code|days|period|duration|duur"
            + "|hours|max|maximum|highest|hoogste|count|number|prob\\w*|type|form|ind|indicator|source|error|normal"
            + "|occurrence|status|station|cover|percent\\w*|pct");
    private static final Pattern NOT_AMOUNT_DESCRIBED =
            words("flag|quality|code|duration|duur|maximum|hoogste|number|occurrence|indicator");
    private static final Pattern OTHER_QUANTITY = words("temp\\w*|t ?(min|max|avg|mean|mn|mx|2m)|tas(min|max)?|t[gnx]"
            + "|deg ?[cf]|celsius|co2|ppm|wind\\w*|humid\\w*|pressure|evap\\w*|pet|et0|eto|snow\\w*|sun\\w*|solar|radiation"
            + "|ndvi|discharge|flow|runoff|spi|spei|pdsi|index|population|yield");

    /** What a column says about time. */
    public enum Role {
        YEAR("years?|yrs?|yyyy|yy|annees?|an|anos?|anio|anno|jahr|jaar|rok|ar|yil|год|年"),
        MONTH("months?|mon|mo|mth|mnth|mois|mes|mese|monat|maand|месяц|月"),
        DAY("days?|dd|dy|da|jour|dia|giorno|tag|dag|день|日|day (of|in) (the )?month|dom"),
        DAY_OF_YEAR("doy|yday|jday|julian( day)?|day of (the )?year|dayofyear"),
        HOUR("hours?|hh|hr|heure|hora|stunde|uur"),
        DATE("(\\w+ )?(dates?|datum|fecha)( \\w+)?|data|time|datetime|timestamp|valid time|system time start|period"
                + "|year ?month|[ya]{4} ?mm( ?(dd|jj))?( ?hh)?|дата|日期"),
        NONE("(?!)");

        private final Pattern names;

        Role(String names) {
            this.names =
                    Pattern.compile("(?:local |obs |calendar )?(?:" + names + ")(?: (?:abbr|name|num|number|no))?");
        }

        public static Role of(String name) {
            String key = key(BRACKETS.matcher(name).replaceFirst(""));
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

    /** In small letters, without accents, and with ordinary digits, spaces and minus signs. */
    public static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                String bare = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                        .replaceAll("");
                return bare.replace('−', '-')
                        .replace('–', '-')
                        .replace('—', '-')
                        .toLowerCase(Locale.ROOT)
                        .strip();
            }
        }
        return text.toLowerCase(Locale.ROOT).strip();
    }

    /** Plain words, with single spaces for all that lies between them. */
    public static String key(String name) {
        return NOT_WORD.matcher(plain(name)).replaceAll(" ").strip();
    }

    /** The month that a word names or abbreviates, from 1; or 0. */
    public static int month(String word) {
        String plain = plain(word);
        return MONTHS.getOrDefault(plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain, 0);
    }

    public static boolean mentionsRain(String text) {
        return RAIN_WORD.matcher(key(text)).find();
    }

    /** Whether a name is that of an amount of rain, and not of its flag, its duration or its maximum. */
    public static boolean namesRain(String name) {
        String key = key(name);
        return (mentionsRain(name) || RAIN_CODE.matcher(key).matches())
                && !NOT_AMOUNT.matcher(key).find();
    }

    /** Like {@link #namesRain}, for a sentence. */
    public static boolean describesRain(String text) {
        return mentionsRain(text) && !NOT_AMOUNT_DESCRIBED.matcher(key(text)).find();
    }

    /** Whether a name shows that its values are not amounts of rain. */
    public static boolean namesOther(String name) {
        String key = key(name);
        return OTHER_QUANTITY.matcher(key).find() || NOT_AMOUNT.matcher(key).find();
    }

    public static boolean mentionsAnomalies(String text) {
        String plain = plain(text);
        return plain.contains("anomal") || plain.contains("departure") || plain.matches(".*(?<![a-z])anom(?![a-z]).*");
    }
}
