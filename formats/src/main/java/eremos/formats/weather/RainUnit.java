package eremos.formats.weather;

import eremos.common.text.Numbers;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of rain: a depth, or a depth in some time.
 *
 * @param mm what one unit is in millimetres
 */
public record RainUnit(double mm, Per per) {
    public static final String CHOICES =
            "mm, tenths, cm, m, in, 0.01in, a rate such as mm/day or m/day, and kg m-2 s-1";

    public static final RainUnit MM = new RainUnit(1, Per.STEP);
    public static final RainUnit TENTHS = new RainUnit(0.1, Per.STEP);
    public static final RainUnit INCHES = new RainUnit(25.4, Per.STEP);

    /** The time in which the depth falls. */
    public enum Per {
        STEP("(?!)"),
        SECOND("s|secs?|seconds?"),
        HOUR("h|hr|hours?"),
        DAY("d|days?|jour|dia|tag"),
        MONTH("m|mo|mon|months?|mois|mes"),
        YEAR("a|an|y|yr|years?|annum");

        private final String words;

        Per(String words) {
            this.words = words;
        }
    }

    private record Depth(Pattern pattern, double mm) {
        Depth(String words, double mm) {
            this(Pattern.compile("(?<![a-z])(?:" + words + ")(?![a-z])"), mm);
        }
    }

    /** A bare "in" or "m" is a unit only in brackets, at the end of a name, or as the start of a rate. */
    private static final String ALONE =
            "(?<=^|[(\\[_])%1$s(?=\\.? *(?:$|[)\\]/_]|per |[a-z]+-1|of water))|(?<=[a-z] )%1$s$";

    private static final List<Depth> DEPTHS = List.of(
            new Depth("inch(?:es)?|pulgadas|pouces|" + ALONE.formatted("ins?"), 25.4),
            new Depth("mm|millimet(?:er|re)s?|milimetros|(?:kg|l)[ ./]*m-?2|мм", 1),
            new Depth("cm|centimet(?:er|re)s?", 10),
            new Depth("(?<![\\d.] ?)met(?:er|re)s|" + ALONE.formatted("m"), 1000));

    private static final String OF = "[ _]*(?:of|de)?[ _]*(?:an? )?$";
    private static final Pattern TENTH = Pattern.compile(
            "(?:(?<![\\d.])0?[.,]1|1/10(?:ths?|e)?|10ths?|tenths?|tiende|dixiemes?|decimas|zehntel)" + OF);
    private static final Pattern HUNDREDTH =
            Pattern.compile("(?:(?<![\\d.])0?[.,]01|1/100(?:ths?)?|100ths?|hundredths?)" + OF);
    private static final Pattern MULTIPLIER = Pattern.compile("^[ _]*(?:[x*×/] ?(100?)(?!\\d)|[ (_]*(tenths))");

    /** Thresholds and precisions, which name a depth but are not the unit. */
    private static final Pattern THRESHOLD = Pattern.compile(
            "(?:[<>≤≥]=?|than|below|above|under|over|least|nearest"
                    + "|(?:resolution|precision|accuracy)(?: of| is|:)?) *[\\d.,]+ *[a-z]+|(?:and|to|et) (?:tenths|hundredths|1/10)");

    private static final Pattern RATE = Pattern.compile("^[ ._]*(?:(?:/|per)[ _]*([a-z]+)(?![a-z\\d])|([a-z]+)-1)");

    /** A unit that stands alone, as an option or a NetCDF attribute gives it. */
    public static Optional<RainUnit> parse(String text) {
        String plain = ColumnVocabulary.plain(text)
                .replaceFirst("^(0?\\.0?1) ?in$", "$1 inch")
                .replaceFirst(" ?(/|per) ?(pentad|dekad|decad)e?$", "")
                .replaceFirst("/ ?24 ?h(rs?|ours)?$", "/day")
                .replaceFirst("^kg ?/ ?\\(?m\\^?2[ .*]?([a-z]+)\\)?$", "kg/m2/$1")
                .replaceFirst("^kg ([a-z]+-1) m-2$", "kg m-2 $1");
        Optional<RainUnit> unit = within(plain);
        String rest = plain.replaceAll("0?\\.0?1|1/100?|m\\^?\\*{0,2}-?2|-1|[x*] ?100?$", "");
        // Any other number is a factor or a period that would be lost.
        boolean namesRate = rest.matches(".*(/ ?|per )[a-z].*") || plain.endsWith("-1");
        return unit.filter(found -> !rest.matches(".*\\d.*") && !(namesRate && found.per == Per.STEP));
    }

    /** The first unit that is named in a label or a sentence. */
    public static Optional<RainUnit> within(String words) {
        String text = THRESHOLD
                .matcher(ColumnVocabulary.plain(words).replaceAll("\\^|\\*\\*", ""))
                .replaceAll(" ");
        RainUnit first = null;
        int firstAt = text.length();
        for (Depth depth : DEPTHS) {
            Matcher found = depth.pattern().matcher(text);
            if (found.find() && found.start() < firstAt) {
                firstAt = found.start();
                String after = text.substring(found.end());
                first = new RainUnit(depth.mm() * fraction(text.substring(0, firstAt), after), per(after));
            }
        }
        if (first == null && text.matches(".*(?<![a-z])tenths(?![a-z])(?! of).*")) {
            return Optional.of(TENTHS);
        }
        return Optional.ofNullable(first);
    }

    private static double fraction(String before, String after) {
        Matcher multiplier = MULTIPLIER.matcher(after);
        if (multiplier.find()) {
            return "100".equals(multiplier.group(1)) ? 0.01 : 0.1;
        }
        return HUNDREDTH.matcher(before).find() ? 0.01 : TENTH.matcher(before).find() ? 0.1 : 1;
    }

    private static Per per(String after) {
        Matcher rate = RATE.matcher(after);
        if (rate.find()) {
            String word = rate.group(rate.group(1) == null ? 2 : 1);
            for (Per per : Per.values()) {
                if (word.matches(per.words)) {
                    return per;
                }
            }
        }
        return Per.STEP;
    }

    /** The millimetres that one unit amounts to over a period of some days from a date. */
    public double mmIn(double days, TimeStamp date, CfCalendar calendar) {
        double multiplier = switch (per) {
            case STEP -> 1;
            case SECOND -> days * 86_400;
            case HOUR -> days * 24;
            case DAY -> days;
            case MONTH -> days > 31 ? 12 : days / calendar.daysIn(date.year(), Math.max(1, date.month()));
            case YEAR -> days / calendar.daysIn(date.year());
        };
        return mm * multiplier;
    }

    /** The depth alone, as an option gives it. */
    String depth() {
        return Map.of(0.1, "0.1mm", 0.254, "0.01in", 10.0, "cm", 25.4, "in", 1000.0, "m")
                .getOrDefault(mm, "mm");
    }

    @Override
    public String toString() {
        String depth = mm == 1 ? "mm" : mm == 0.1 ? "tenths of mm" : mm == 25.4 ? "inches" : mm == 1000 ? "metres" : "";
        return (depth.isEmpty() ? "units of " + Numbers.rounded(mm, 6) + " mm" : depth)
                + (per == Per.STEP ? "" : " per " + ColumnVocabulary.plain(per.name()));
    }
}
