package eremos.formats.table;

import eremos.common.input.InputException;
import eremos.formats.table.ColumnVocabulary.Role;
import eremos.formats.table.TableLayout.Across;
import eremos.formats.time.TimeStamp;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the date of each row of a table, by its layout. */
final class RowDates {
    private static final Pattern SUMMARY = ColumnVocabulary.words(
            "totals?|sums?|summe|somme|means?|averages?|avg|moyenne"
                    + "|media|promedio|mittel|median|min|max|minimum|maximum|highest|lowest|normals?|annual|std|sd|stdev|count");

    final TimeColumns time;
    final TableLayout layout;
    final OptionSpelling spelling;
    private final DataTable table;
    private final TimeFormat format;
    private final List<Integer> columns;
    private int yearAbove = DateParser.NONE;
    private int monthAbove = DateParser.NONE;

    /** A row and its date, which lacks the part that runs across the table. */
    record Dated(TableRow row, TimeStamp stamp) {}

    RowDates(DataTable table, TableLayout layout, OptionSpelling spelling) {
        this.table = table;
        this.layout = layout;
        this.spelling = spelling;
        time = new TimeColumns(table, layout);
        columns = layout.timeColumns(table);
        format = new TimeFormat(layout, table.cells(time.column(Role.DATE)));
    }

    /** The dates of the table's rows, or of a part of them. */
    List<Dated> rows(DataTable part, ReadingNotes remarks) {
        List<Dated> dated = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (int i = 0; i < part.rows().size(); i++) {
            TableRow row = part.rows().get(i);
            TimeStamp stamp = time.has(Role.DATE) ? fromDate(row) : fromParts(row, i + 1);
            boolean atFoot = i == part.rows().size() - 1 || (layout.across() == Across.YEARS && i >= 12);
            if (stamp != null) {
                dated.add(new Dated(row, stamp));
            } else if (SUMMARY.matcher(ColumnVocabulary.key(row.text())).find()
                    || (atFoot && !timeText(row).matches(".*\\d.*"))) {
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

    /** Whether the rows are the days of a year: by their numbers, or as 366 rows with only years across them. */
    boolean countsDays() {
        boolean bare = columns.isEmpty()
                && table.rows().size() == 366
                && table.names().stream().map(DateParser::within).allMatch(DateParser::isYear);
        return bare || (time.has(Role.DAY_OF_YEAR) && !time.has(Role.DAY));
    }

    String cell(TableRow row, Role role) {
        return row.cell(time.column(role));
    }

    private String timeText(TableRow row) {
        return String.join(" ", columns.stream().map(row::cell).toList());
    }

    InputException notADate(TableRow row) {
        String text = timeText(row);
        String date = cell(row, Role.DATE);
        String century = "the first of their hundred years, as with " + spelling.how("century", "1900");
        String cure = "Correct it; a date such as 1984-08-31 is always understood. Any other form can be given as"
                + " 'time_format', such as yyyy.MM or ddMMyyyy, or unix for seconds or milliseconds since 1970.";
        if (layout.timeFormat() != null) {
            cure = "Correct it, or the format " + layout.timeFormat()
                    + ", in which y is the year, M the month, d the day"
                    + " of the month and D that of the year. Years of two digits need " + century + ".";
        } else if (DateParser.SHORT_YEAR.equals(DateParser.parse(date))) {
            cure =
                    "Its year has two digits, so its century and its place in the date are unknown. Write years with four"
                            + " digits, or give 'time_format', such as dd/MM/yy or yy-MM-dd, and " + century + ".";
        } else if (date.matches("[1-6]\\d{4}([.,]\\d+)?")) {
            cure = "If the dates are a spreadsheet's day numbers, of which this is "
                    + DateParser.serial(CellParser.number(date)) + ", say so with " + spelling.how("dates", "serial")
                    + ".";
        } else if (DateParser.isSeason(text)) {
            cure = "A run goes by calendar years, so give each total one year, or give months.";
        }
        return table.error(row, "'" + text + "' is not a date. " + cure);
    }

    /** A format may cover all the time columns, with a space between them, or only the first. */
    private @Nullable TimeStamp fromDate(TableRow row) {
        TimeStamp whole = layout.timeFormat() != null && columns.size() > 1 ? format.parse(timeText(row)) : null;
        return whole != null ? whole : withHour(row, format.parse(cell(row, Role.DATE)));
    }

    /** A year or month that is left blank, as under merged cells, is the one above. */
    private @Nullable TimeStamp fromParts(TableRow row, int number) {
        String yearCell = cell(row, Role.YEAR);
        int year = yearCell.isEmpty() && columns.size() > 1 ? yearAbove : DateParser.whole(yearCell);
        Integer century = layout.century();
        if (!time.has(Role.YEAR)) {
            year = TimeFormat.LEAP_YEAR;
        } else if (year == DateParser.NONE && layout.across() == Across.MONTHS) {
            year = DateParser.seasonStart(yearCell);
        } else if (century != null && year >= 0 && year < 100) {
            year = century + Math.floorMod(year - century, 100);
        }
        if (year == DateParser.NONE || Math.abs(year) > 1_000_000) {
            return null;
        }
        yearAbove = year;
        if (countsDays()) {
            int day = columns.isEmpty() ? number : DateParser.whole(cell(row, Role.DAY_OF_YEAR));
            return withHour(row, DateParser.dayOfYear(year, day));
        }
        String monthCell = cell(row, Role.MONTH);
        int named = monthCell.length() < 3 ? 0 : ColumnVocabulary.monthIn(monthCell);
        int month = named > 0 ? named : DateParser.whole(monthCell);
        month = monthCell.isEmpty() && columns.size() > (time.has(Role.YEAR) ? 2 : 1) ? monthAbove : month;
        monthAbove = month;
        if (time.has(Role.MONTH) && (month < 1 || month > 12)) {
            return null;
        }
        month = time.has(Role.MONTH) ? month : 0;
        if (time.has(Role.DEKAD) || time.has(Role.PENTAD)) {
            return startOfPart(row, year, month);
        }
        int day = time.has(Role.DAY) ? DateParser.whole(cell(row, Role.DAY)) : 0;
        return time.has(Role.DAY) && (day < 1 || day > 31) ? null : withHour(row, new TimeStamp(year, month, day, 0));
    }

    /** Dekads and pentads are counted from 1, through the month or through the year. */
    private @Nullable TimeStamp startOfPart(TableRow row, int year, int month) {
        int inMonth = time.has(Role.DEKAD) ? 3 : 6;
        int index = DateParser.whole(cell(row, time.has(Role.DEKAD) ? Role.DEKAD : Role.PENTAD)) - 1;
        int itsMonth = index < inMonth && (month > 0 || layout.across() == Across.MONTHS) ? month : index / inMonth + 1;
        boolean exists = index >= 0 && itsMonth <= 12 && (month == 0 || month == itsMonth);
        return exists ? new TimeStamp(year, itsMonth, index % inMonth * (30 / inMonth) + 1, 0) : null;
    }

    private @Nullable TimeStamp withHour(TableRow row, @Nullable TimeStamp date) {
        String cell = cell(row, Role.HOUR);
        if (date == null || cell.isEmpty() || date.day() == 0) {
            return date;
        }
        // 0030 is half past midnight, and 30 is no hour.
        int hour = DateParser.whole(cell);
        boolean withMinutes = hour >= 100 || (hour >= 0 && cell.matches("\\d{4}"));
        int minute = withMinutes ? hour / 100 * 60 + hour % 100 : hour >= 0 ? 60 * hour : DateParser.minute(cell);
        minute += Math.max(0, DateParser.whole(cell(row, Role.MINUTE)));
        if (minute < 0 || minute > TimeStamp.DAY_MINUTES) {
            throw table.error(row, "'" + cell + "' is not a time of day. Write it as 06:30.");
        }
        return new TimeStamp(date.year(), date.month(), date.day(), minute);
    }
}
