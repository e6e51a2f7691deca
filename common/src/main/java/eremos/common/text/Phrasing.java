package eremos.common.text;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;

/** Writes numbers, years and units in the form that reports and messages use. */
public final class Phrasing {
    private Phrasing() {}

    /** About three digits, with thousands set off. */
    public static String amount(double value) {
        return Math.abs(value) >= 100 && Math.abs(value) < 1e15 ? Numbers.grouped(value) : Numbers.rounded(value, 3);
    }

    public static String percent(double share) {
        return (share >= 0.1 ? Numbers.grouped(100 * share) : Numbers.rounded(100 * share, 2)) + "%";
    }

    public static String count(double value, String one, String many) {
        return amount(value) + " " + (value == 1 ? one : many);
    }

    public static String length(double metres) {
        return metres >= 1000 ? amount(metres / 1000) + " km" : amount(metres) + " m";
    }

    /**
     * An instant: "1984" for the start of that year, "July 1984" for that of a later month, and "year 12" where the clock is not
     * a calendar.
     */
    public static String instant(double time) {
        long months = Math.round(12 * time);
        if (Math.abs(12 * time - months) > 1e-6 || months % 12 == 0) {
            return (time < 1000 ? "year " : "") + Numbers.rounded(time, 8);
        }
        return month(Math.floorMod(months, 12) + 1) + (time < 1000 ? " of " : " ") + instant(Math.floor(time));
    }

    /** The name of a month, where January is 1. */
    public static String month(int number) {
        return Month.of(number).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    }

    /** The year in which a state was reached, so the one before for a state at the very start of a year. */
    public static String yearEnding(double time, int start) {
        return instant(Math.max(start, Math.ceil(time) - 1));
    }

    public static String unit(String unit) {
        return unit.replace("1/km2", "per km2").replace("m2", "m²").replace("m3", "m³");
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** The text for a terminal, which may not know superscripts. */
    public static String plain(String text) {
        return text.replace("²", "2").replace("₂", "2").replace("×", "x");
    }
}
