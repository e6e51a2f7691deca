package eremos.formats.weather;

import eremos.common.input.Range;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.DataTable;
import eremos.formats.table.OptionSpelling;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableLayout;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options with which a user says how to read a weather file, where the file leaves doubt.
 *
 * @param key the scenario's key that holds these options, such as climate.rain; empty on the command line
 * @param column the column or NetCDF variable to read
 * @param where the values that a row must have, by column
 * @param missing the codes for gaps; {@link #NO_CODES} says that numbers which look like codes are real
 * @param trace the codes for too little rain to measure
 * @param cumulative whether the values are running totals; null leaves that to the values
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
        TableLayout layout,
        @Nullable Boolean cumulative,
        List<Double> baselineMm,
        @Nullable String sheet,
        List<Double> at) {
    public static final Range LATITUDE = Range.of(-90, 90);
    public static final Range LONGITUDE = Range.of(-180, 360);

    /** Leaves everything to the file. */
    public static final ReadOptions NONE = new ReadOptions(
            "", null, Map.of(), null, List.of(), List.of(), TableLayout.UNSTATED, null, List.of(), null, List.of());

    public static final String NO_CODES = "none";

    /** A comma sets off codes, as in 888,999, unless it may be a decimal mark, as in -99,9. */
    public ReadOptions {
        missing = codes(missing);
        trace = codes(trace);
    }

    private static List<String> codes(List<String> given) {
        return given.stream()
                .flatMap(text -> Stream.of(text.split(",(?=[1-9]\\d\\d|\\D)", -1)))
                .toList();
    }

    OptionSpelling spelling() {
        return new OptionSpelling(key);
    }

    /** How to give an option, for a message. */
    public String how(String option, String value) {
        return spelling().how(option, value);
    }

    /** The end of a message that asks which of some columns is meant. Its example is one that may be rain. */
    String chooseColumn(List<String> names) {
        String example =
                names.stream().filter(RainVocabulary::mayBeRain).findFirst().orElse(names.get(0));
        return ". Choose among " + ReadingNotes.listed(names) + ", as with " + how("column", example) + ".";
    }

    boolean isMissing(String cell) {
        return missing.stream()
                .anyMatch(code -> ColumnVocabulary.plain(code).equals(ColumnVocabulary.plain(cell))
                        || CellParser.number(code) == CellParser.number(cell));
    }

    DataTable rowsOf(DataTable table) {
        DataTable kept = table;
        for (Map.Entry<String, String> condition : where.entrySet()) {
            kept = kept.where(condition.getKey(), condition.getValue());
        }
        return kept;
    }
}
