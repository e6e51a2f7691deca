package eremos.formats.table;

import eremos.formats.time.DatedBy;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has its heading, its times and its values. A user may state any part, and the rest is worked out.
 *
 * @param headerRow the line of the heading, or 0 for none
 * @param time the columns that give the time, by name or by number from 1
 * @param timeFormat a java.time pattern, {@link #DECIMAL_YEAR}, {@link #SERIAL} or {@link #UNIX}; or null for the usual forms
 * @param century the first of the hundred years in which two-digit years lie
 * @param values FROM:TO or FROM:TO:STEP, if the values lie across columns
 */
public record TableLayout(
        @Nullable Charset encoding,
        @Nullable Integer headerRow,
        List<String> time,
        @Nullable String timeFormat,
        @Nullable Integer century,
        Dates dates,
        @Nullable DatedBy datedBy,
        @Nullable String values,
        @Nullable Across across) {
    public static final String DECIMAL_YEAR = "decimal-year";
    public static final String SERIAL = "serial";
    public static final String UNIX = "unix";

    public static final TableLayout UNSTATED =
            new TableLayout(null, null, List.of(), null, null, Dates.DETECT, null, null, null);

    /** What values that lie across columns run over. */
    public enum Across {
        DAYS,
        DEKADS,
        MONTHS,
        YEARS,
        DATES
    }

    /** How dates that could be read in several ways are written. */
    public enum Dates {
        DETECT,
        DAY_FIRST,
        MONTH_FIRST,
        SERIAL
    }

    public List<Integer> timeColumns(DataTable table) {
        return time.stream().map(table::timeColumn).toList();
    }

    /** Notes each part that is settled under its scenario key, for the user to copy. */
    public void report(ReadingNotes remarks) {
        remarks.settle("header_row", headerRow);
        remarks.settle("time", time.isEmpty() ? null : time);
        remarks.settle("time_format", timeFormat);
        remarks.settle("century", century);
        remarks.settle("dates", dates == Dates.DETECT ? null : dates);
        remarks.settle("dated_by", datedBy);
        remarks.settle("values", values);
        remarks.settle("across", across);
    }
}
