package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ColumnVocabulary.Role;
import eremos.formats.table.DataTable;
import eremos.formats.table.DateParser;
import eremos.formats.table.DateParser.ParsedDate;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableRow;
import eremos.formats.table.TimeColumns;
import eremos.formats.time.TimeStamp;
import eremos.formats.weather.ReadOptions.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the date of each row of a table, and decides whether days or months are written first. */
final class RowDates {
    private static final Pattern SUMMARY = ColumnVocabulary.words(
            "totals?|sums?|summe|somme|means?|averages?|avg|moyenne"
                    + "|media|promedio|mittel|median|min|max|minimum|maximum|highest|lowest|normals?|annual|std|sd|stdev|count");

    private final DataTable table;
    private final TimeColumns time;
    private final ReadOptions options;
    private final ReadingNotes remarks;
    private boolean monthFirst;
    private int yearAbove = DateParser.NONE;
    private int monthAbove = DateParser.NONE;

    /** A row and its date, which lacks the month or the day if those run across the table. */
    record Dated(TableRow row, TimeStamp stamp) {}

    RowDates(DataTable table, TimeColumns time, ReadOptions options, ReadingNotes remarks) {
        this.table = table;
        this.time = time;
        this.options = options;
        this.remarks = remarks;
    }

    List<Dated> rows() {
        List<@Nullable ParsedDate> parsed = new ArrayList<>();
        if (time.has(Role.DATE)) {
            table.rows().forEach(row -> parsed.add(DateParser.parse(time.cell(row, Role.DATE))));
            monthFirst = isMonthFirst(parsed);
        }
        List<Dated> dated = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (int i = 0; i < table.rows().size(); i++) {
            TableRow row = table.rows().get(i);
            TimeStamp stamp = time.has(Role.DATE) ? fromDate(row, parsed.get(i)) : fromParts(row);
            if (stamp != null) {
                dated.add(new Dated(row, withHour(row, stamp)));
            } else if (isSummary(row)
                    || (i == table.rows().size() - 1 && !timeText(row).matches(".*\\d.*"))) {
                skipped.add(String.valueOf(row.line()));
            } else {
                throw notADate(row);
            }
        }
        if (!skipped.isEmpty()) {
            remarks.note("Left out", "the summary in line " + ReadingNotes.listed(skipped));
        }
        return dated;
    }

    private static boolean isSummary(TableRow row) {
        return SUMMARY.matcher(ColumnVocabulary.key(row.text())).find();
    }

    private String timeText(TableRow row) {
        Role day = time.has(Role.DAY) ? Role.DAY : Role.DAY_OF_YEAR;
        Stream<Role> roles = time.has(Role.DATE) ? Stream.of(Role.DATE) : Stream.of(Role.YEAR, Role.MONTH, day);
        return roles.filter(time::has).map(role -> time.cell(row, role)).collect(Collectors.joining(" "));
    }

    InputException notADate(TableRow row) {
        String text = timeText(row);
        String cure = "Correct it; a date such as 1984-08-31 is always understood.";
        boolean hasDatesOption = options.key().matches("|.*rain");
        if (time.has(Role.DATE) && text.matches("\\d{1,5}(\\.\\d+)?") && hasDatesOption) {
            cure = "If the dates are a spreadsheet's day numbers, say so with " + options.how("dates", "serial") + ".";
        } else if (DateParser.isSeason(text)) {
            cure = "A run goes by calendar years, so give each total one year, or give months.";
        }
        return table.error(row, "'" + text + "' is not a date. " + cure);
    }

    private boolean isMonthFirst(List<@Nullable ParsedDate> parsed) {
        if (options.dates() != Dates.DETECT) {
            return options.dates() == Dates.MONTH_FIRST;
        }
        TableRow dayFirst = null;
        TableRow daySecond = null;
        TableRow doubtful = null;
        for (int i = parsed.size() - 1; i >= 0; i--) {
            ParsedDate date = parsed.get(i);
            if (date != null
                    && date.eitherOrder()
                    && date.stamp().day() != date.stamp().month()) {
                doubtful = table.rows().get(i);
                dayFirst = date.stamp().day() > 12 ? doubtful : dayFirst;
                daySecond = date.stamp().month() > 12 ? doubtful : daySecond;
            }
        }
        if (dayFirst != null && daySecond != null) {
            throw table.error(
                    daySecond,
                    "'" + timeText(daySecond) + "' has the month first, but '" + timeText(dayFirst) + "' in line "
                            + dayFirst.line() + " has the day first. Write all the dates in one way.");
        }
        if (doubtful != null && dayFirst == null && daySecond == null) {
            throw table.error(
                    doubtful,
                    "'" + timeText(doubtful) + "' could be day-first or month-first, and no date in the file shows"
                            + " which. Say which with " + options.how("dates", "day-first") + " or "
                            + options.how("dates", "month-first") + ".");
        }
        if (doubtful != null) {
            remarks.note("Order", daySecond == null ? "day first" : "month first");
        }
        return daySecond != null;
    }

    private @Nullable TimeStamp fromDate(TableRow row, @Nullable ParsedDate date) {
        if (options.dates() == Dates.SERIAL) {
            double days = CellParser.number(time.cell(row, Role.DATE));
            return days > 60 && days < 1e6 ? DateParser.serial(days) : null;
        }
        if (DateParser.SHORT_YEAR.equals(date)) {
            throw table.error(
                    row,
                    "the year in '" + timeText(row) + "' has two digits, so its century and its place in the date are"
                            + " unknown. Write years with four digits.");
        }
        return date == null ? null : date.eitherOrder() && monthFirst ? date.swapped() : date.stamp();
    }

    /** A year or month that is left blank, as under merged cells, is the one above. */
    private @Nullable TimeStamp fromParts(TableRow row) {
        String yearCell = time.cell(row, Role.YEAR);
        String monthCell = time.cell(row, Role.MONTH);
        boolean finer = time.has(Role.MONTH) || time.has(Role.DAY) || time.has(Role.DAY_OF_YEAR);
        int year = yearCell.isEmpty() && finer ? yearAbove : DateParser.whole(yearCell);
        if (year == DateParser.NONE && time.acrossRole() == Role.MONTH) {
            year = DateParser.seasonStart(yearCell);
        }
        if (year == DateParser.NONE || Math.abs(year) > 1_000_000) {
            return null;
        }
        yearAbove = year;
        if (time.has(Role.DAY_OF_YEAR) && !time.has(Role.DAY)) {
            return DateParser.dayOfYear(year, DateParser.whole(time.cell(row, Role.DAY_OF_YEAR)));
        }
        int named = ColumnVocabulary.month(monthCell);
        int month = named > 0 ? named : DateParser.whole(monthCell);
        month = monthCell.isEmpty() && time.has(Role.DAY) ? monthAbove : month;
        monthAbove = month;
        int day = DateParser.whole(time.cell(row, Role.DAY));
        if ((time.has(Role.MONTH) && (month < 1 || month > 12)) || (time.has(Role.DAY) && (day < 1 || day > 31))) {
            return null;
        }
        return new TimeStamp(year, time.has(Role.MONTH) ? month : 0, time.has(Role.DAY) ? day : 0, 0);
    }

    private TimeStamp withHour(TableRow row, TimeStamp date) {
        String cell = time.cell(row, Role.HOUR);
        if (cell.isEmpty() || date.day() == 0) {
            return date;
        }
        int hour = DateParser.whole(cell);
        int minute = hour >= 0 && hour <= 24
                ? 60 * hour
                : hour >= 100 ? hour / 100 * 60 + hour % 100 : DateParser.minute(cell);
        if (minute < 0 || minute > TimeStamp.DAY_MINUTES) {
            throw table.error(row, "'" + cell + "' is not a time of day. Write it as 06:30.");
        }
        return new TimeStamp(date.year(), date.month(), date.day(), minute);
    }
}
