package eremos.formats.weather;

import static eremos.formats.table.ColumnVocabulary.key;
import static eremos.formats.table.ColumnVocabulary.plain;
import static eremos.formats.table.ColumnVocabulary.words;

import java.util.regex.Pattern;

/** Tells from the name or description of a column, in several languages, whether it holds amounts of rain. */
final class RainVocabulary {
    private static final Pattern RAIN_WORD = words(
            "rain(fall|s)?|precip\\w*|prcp|prectot\\w*|pluies?|pluvio\\w*|lluvias?"
                    + "|chuvas?|pioggia|\\w*niederschlag\\w*|neerslag|nedb[oø]r\\w*|nederbord\\w*|regen|yagis|opady?|осадки|\\S*降水\\S*");
    private static final Pattern RAIN_CODE = Pattern.compile(
            "((mo|ja) )?(pr|pre|prec|ppt|pcp|pp|p|tp|rr|rrr|rr1|r1|rs|rsk|rf|rfe|rre150[dmy]0)( (mm|in|cm|m|sum|total|day|\\d+))*");
    private static final Pattern NOT_AMOUNT = words("flags?|attributes?|quality|qc|q|qn|code|days|period|duration|duur"
            + "|hours|max|maximum|highest|hoogste|count|number|numero|prob\\w*|type|form|ind|indicator|source|error|normal"
            + "|occurrence|status|station|cover|percent\\w*|pct");
    private static final Pattern NOT_AMOUNT_DESCRIBED =
            words("flag|quality|code|duration|duur|maximum|hoogste|number|occurrence|indicator");
    private static final Pattern OTHER_QUANTITY = words("temp\\w*|t ?(min|max|avg|mean|mn|mx|2m)|tas(min|max)?|t[gnx]"
            + "|deg ?[cf]|celsius|co2|ppm|wind\\w*|humid\\w*|pressure|evap\\w*|pet|et0|eto|snow\\w*|sun\\w*|solar|radiation"
            + "|ndvi|discharge|flow|runoff|spi|spei|pdsi|index|population|yield");

    private RainVocabulary() {}

    static boolean mentionsRain(String text) {
        return RAIN_WORD.matcher(key(text)).find();
    }

    /** Whether a name is that of an amount of rain, and not of its flag, its duration or its maximum. */
    static boolean namesRain(String name) {
        String key = key(name);
        return (mentionsRain(name) || RAIN_CODE.matcher(key).matches())
                && !NOT_AMOUNT.matcher(key).find();
    }

    /** Whether a name begins as those of rain do, like rfh and p_mes. */
    static boolean mayBeRain(String name) {
        return key(name).matches("(rf|rr|pre?c?(?![a-z])).*|p .*");
    }

    /** Like {@link #namesRain}, for a sentence. */
    static boolean describesRain(String text) {
        return mentionsRain(text) && !NOT_AMOUNT_DESCRIBED.matcher(key(text)).find();
    }

    /** Whether a name shows that its values are not amounts of rain. */
    static boolean namesOther(String name) {
        String key = key(name);
        return OTHER_QUANTITY.matcher(key).find() || NOT_AMOUNT.matcher(key).find();
    }

    static boolean mentionsAnomalies(String text) {
        String plain = plain(text);
        return plain.contains("anomal") || plain.contains("departure") || plain.matches(".*(?<![a-z])anom(?![a-z]).*");
    }
}
