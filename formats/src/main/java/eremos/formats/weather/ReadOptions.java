package eremos.formats.weather;

import eremos.common.input.Range;
import eremos.formats.table.ReadingNotes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options with which a user says how to read a weather file, where the file leaves doubt.
 *
 * @param key the scenario's key that holds these options, such as climate.rain; empty on the command line
 * @param column the column or NetCDF variable to read
 * @param where the values that a row must have, by column
 * @param missing the codes for gaps; {@link #NO_CODES} says that numbers which look like codes are real
 * @param trace the codes for too little rain to measure
 * @param baselineMm the means that turn anomalies into totals: one for years, or twelve for months
 * @param sheet a sheet of a workbook, or a file in a zip archive
 * @param at the latitude and longitude to read in a NetCDF file; or empty
 */
public record ReadOptions(
        String key,
        @Nullable String column,
        Map<String, String> where,
        @Nullable RainUnit unit,
        List<String> missing,
        List<String> trace,
        Dates dates,
        List<Double> baselineMm,
        @Nullable String sheet,
        List<Double> at) {
    public static final Range LATITUDE = Range.of(-90, 90);
    public static final Range LONGITUDE = Range.of(-180, 360);

    /** Leaves everything to the file. */
    public static final ReadOptions NONE =
            new ReadOptions("", null, Map.of(), null, List.of(), List.of(), Dates.DETECT, List.of(), null, List.of());

    public static final String NO_CODES = "none";

    /** How dates that could be read in several ways are written. */
    public enum Dates {
        DETECT,
        DAY_FIRST,
        MONTH_FIRST,
        SERIAL;

        /** As users write them. */
        public static List<String> names() {
            return Arrays.stream(values())
                    .map(dates -> dates.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toList();
        }

        public static Dates named(String name) {
            return values()[names().indexOf(name.toLowerCase(Locale.ROOT))];
        }
    }

    /** How to give an option, for a message: as a flag or as a scenario key, whichever these came from. */
    public String how(String option, String value) {
        if (key.isEmpty()) {
            return "--" + option.replace('_', '-') + " " + quoted(value);
        }
        String yaml = value.matches("[-\\d.]+(,[-\\d.]+)+") ? "[" + value + "]" : value;
        return "'" + option + ": " + yaml + "' (or --set " + quoted(key + "." + option + "=" + yaml) + ")";
    }

    /** The end of a message that asks which of some columns is meant. */
    String chooseColumn(List<String> names) {
        return ". Choose among " + ReadingNotes.listed(names) + ", as with " + how("column", names.get(0)) + ".";
    }

    private static String quoted(String argument) {
        return argument.matches("[\\w.,=/-]+") ? argument : '"' + argument + '"';
    }
}
