package eremos.formats.table;

import eremos.formats.table.DateParser.ParsedDate;
import eremos.formats.table.TableLayout.Dates;
import java.util.List;

/** Decides from all of a table's dates whether one such as 01/02/1984 has the day or the month first. */
final class DateOrder {
    private DateOrder() {}

    /** The dates are those of a column, or for the column -1 the headings. DETECT says that the order does not matter. */
    static Dates find(DataTable table, int column, OptionSpelling spelling) {
        List<String> texts = column < 0 ? table.names() : table.cells(column).toList();
        int dayFirst = -1;
        int monthFirst = -1;
        int doubtful = -1;
        for (int i = texts.size() - 1; i >= 0; i--) {
            ParsedDate date = DateParser.parse(texts.get(i));
            if (date != null && date.eitherOrder() && !date.stamp().equals(date.swapped())) {
                doubtful = i;
                dayFirst = date.stamp().day() > 12 ? i : dayFirst;
                monthFirst = date.stamp().month() > 12 ? i : monthFirst;
            }
        }
        if (doubtful < 0 || (dayFirst < 0) != (monthFirst < 0)) {
            return doubtful < 0 ? Dates.DETECT : dayFirst < 0 ? Dates.MONTH_FIRST : Dates.DAY_FIRST;
        }
        int shown = Math.max(doubtful, monthFirst);
        String fault = monthFirst < 0
                ? "could be day-first or month-first, and no date in the file shows which. Say which with "
                        + spelling.how("dates", "day-first") + " or " + spelling.how("dates", "month-first") + "."
                : "has the month first, but '" + texts.get(dayFirst)
                        + "' has the day first. Write all the dates in one way.";
        int line = column < 0 ? table.headerLine() : table.rows().get(shown).line();
        throw table.origin().line(line).error("'" + texts.get(shown) + "' " + fault);
    }
}
