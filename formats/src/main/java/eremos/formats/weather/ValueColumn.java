package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.input.NameSuggestions;
import eremos.formats.file.Origin;
import eremos.formats.table.CellParser;
import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.ColumnVocabulary.Role;
import eremos.formats.table.DataTable;
import eremos.formats.table.DateParser;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableRow;
import eremos.formats.table.TimeColumns;
import eremos.formats.time.CfCalendar;
import eremos.formats.time.TimeStamp;
import eremos.formats.time.ValuePeriods;
import java.time.Year;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The cells of one quantity, each with its date and row. In a wide table they lie in several columns. */
final class ValueColumn {
    final DataTable table;
    private final TimeColumns time;

    /** The column's index, or -1 in a wide table, which has a column for each month or day. */
    final int index;

    final CfCalendar calendar;

    final List<TimeStamp> stamps = new ArrayList<>();
    final List<String> cells = new ArrayList<>();
    final List<TableRow> rows = new ArrayList<>();

    private final ReadOptions options;

    ValueColumn(DataTable table, TimeColumns time, int index, ReadOptions options, ReadingNotes remarks) {
        this.table = table;
        this.time = time;
        this.index = index;
        this.options = options;
        remarks.note("Dates", time.describe());
        RowDates dates = new RowDates(table, time, options, remarks);
        int firstMonth = seasonsFirstMonth();
        List<RowDates.Dated> all = dates.rows();
        calendar = index >= 0 ? calendarOf(all) : CfCalendar.GREGORIAN;
        for (RowDates.Dated dated : all) {
            TimeStamp at = dated.stamp();
            if (index >= 0) {
                add(dated.row(), index, at, dates);
                continue;
            }
            requireClearYear(dated.row(), firstMonth);
            time.across().forEach((column, part) -> {
                TimeStamp stamp = time.acrossRole() == Role.MONTH
                        ? new TimeStamp(at.year() + (part < firstMonth ? 1 : 0), part, at.day(), 0)
                        : new TimeStamp(at.year(), at.month(), part, 0);
                add(dated.row(), column, stamp, dates);
            });
        }
        if (stamps.isEmpty()) {
            throw table.error("has no rows of data under its header. Check the file.");
        }
        if (calendar == CfCalendar.NO_LEAP) {
            remarks.warn("no year has a 29 February, so all are taken to have 365 days, as in some climate models.");
        }
        requireOneOfEach(remarks);
    }

    /** Climate models' tables may have 30 days in every month, or never a leap day. */
    private static CfCalendar calendarOf(List<RowDates.Dated> rows) {
        List<TimeStamp> dates = rows.stream().map(RowDates.Dated::stamp).toList();
        Predicate<CfCalendar> holdsAll = calendar -> dates.stream().allMatch(date -> date.isIn(calendar));
        List<TimeStamp> februaries =
                dates.stream().filter(date -> date.month() == 2).toList();
        boolean has30th = februaries.stream().anyMatch(date -> date.day() == 30);
        if (has30th && dates.size() >= 360 && holdsAll.test(CfCalendar.DAYS_360)) {
            return CfCalendar.DAYS_360;
        }
        long leapYears = februaries.stream()
                .filter(date -> date.day() == 28 && Year.isLeap(date.year()))
                .count();
        long years = dates.stream().map(TimeStamp::year).distinct().count();
        boolean noLeap = leapYears >= 2 && dates.size() == 365 * years && holdsAll.test(CfCalendar.NO_LEAP);
        return noLeap ? CfCalendar.NO_LEAP : CfCalendar.GREGORIAN;
    }

    /** The rows that have the values that the user asked for. */
    static DataTable select(DataTable table, Map<String, String> where) {
        DataTable selected = table;
        for (Map.Entry<String, String> condition : where.entrySet()) {
            int column = table.column(condition.getKey());
            String wanted = ColumnVocabulary.plain(condition.getValue());
            double number = CellParser.number(wanted);
            List<String> present = selected.cells(column).distinct().sorted().toList();
            Set<String> matching = new HashSet<>(present);
            matching.removeIf(
                    cell -> !ColumnVocabulary.plain(cell).equals(wanted) && CellParser.number(cell) != number);
            if (matching.isEmpty()) {
                throw table.error("no row has '" + condition.getValue() + "' in the column '" + table.label(column)
                        + "'. " + NameSuggestions.suggest(condition.getValue(), present));
            }
            selected = selected.filter(row -> matching.contains(row.cell(column)));
        }
        return selected;
    }

    /** The month with which each row begins, where the months run across in order. */
    private int seasonsFirstMonth() {
        List<Integer> months = List.copyOf(time.across().values());
        Predicate<Integer> follows = i -> months.get(i) == months.get(i - 1) % 12 + 1;
        boolean runsOverNewYear = time.acrossRole() == Role.MONTH
                && months.indexOf(1) > 0
                && IntStream.range(1, months.size()).boxed().allMatch(follows);
        return runsOverNewYear ? months.get(0) : 1;
    }

    /** A row that runs over New Year must be named for both years, and no other row may be. */
    private void requireClearYear(TableRow row, int firstMonth) {
        String year = time.cell(row, Role.YEAR);
        if (time.acrossRole() == Role.MONTH && (firstMonth > 1) != DateParser.isSeason(year)) {
            throw table.error(
                    row,
                    "the row '" + year + "' begins with month " + firstMonth + ", so the calendar year of each month"
                            + " is in doubt. Name a row that runs over New Year as 1984/85, and any other as 1984.");
        }
    }

    private void add(TableRow row, int column, TimeStamp stamp, RowDates dates) {
        String cell = row.cell(column);
        if (!stamp.isIn(calendar)) {
            // Tables with 31 days to every month pad the short ones.
            double value = CellParser.number(cell);
            if (CellParser.isGap(cell) || (index < 0 && (value <= 0 || RainValidator.isCode(value)))) {
                return;
            }
            String fault = "has '" + cell + "' for " + stamp + ", which is not a date. Correct it.";
            throw index >= 0 ? dates.notADate(row) : table.error(row, fault);
        }
        if (stamps.size() == ValuePeriods.MOST_TIMES) {
            throw ValuePeriods.tooLong(table.origin());
        }
        stamps.add(stamp);
        cells.add(cell);
        rows.add(row);
    }

    Origin place(int i) {
        return table.origin().line(rows.get(i).line());
    }

    /** A date that is repeated with the same value leaves no doubt about its rain. */
    private void requireOneOfEach(ReadingNotes remarks) {
        long[] times =
                stamps.stream().mapToLong(stamp -> stamp.minutes(calendar)).toArray();
        if (IntStream.range(1, times.length).allMatch(i -> times[i - 1] < times[i])) {
            return;
        }
        Map<Long, Integer> seen = new HashMap<>();
        BitSet repeats = new BitSet();
        int[] clash = null;
        for (int i = 0; i < stamps.size(); i++) {
            Integer before = seen.putIfAbsent(times[i], i);
            if (before != null) {
                repeats.set(i);
                clash = clash == null && !cells.get(before).equals(cells.get(i)) ? new int[] {before, i} : clash;
            }
        }
        if (clash != null) {
            throw repeated(rows.get(clash[0]), clash[1], 20 * repeats.cardinality() > seen.size());
        }
        if (!repeats.isEmpty()) {
            int first = repeats.nextSetBit(0);
            remarks.warn("line " + rows.get(first).line() + " repeats " + stamps.get(first) + " with the same value"
                    + (repeats.cardinality() > 1 ? ", and " + (repeats.cardinality() - 1) + " more do likewise" : "")
                    + ". Each date counts once; correct any that is a slip for another.");
            List.of(stamps, cells, rows).forEach(list -> drop(list, repeats));
        }
    }

    private static <T> void drop(List<T> list, BitSet unwanted) {
        List<T> all = List.copyOf(list);
        list.clear();
        IntStream.range(0, all.size()).filter(i -> !unwanted.get(i)).forEach(i -> list.add(all.get(i)));
    }

    private InputException repeated(TableRow first, int again, boolean often) {
        String fault = (stamps.get(again).month() == 0 ? "the year " : "the date ") + stamps.get(again)
                + " is repeated from line " + first.line();
        int best = -1;
        for (int column = 0; column < table.width(); column++) {
            String cell = first.cell(column);
            boolean isLabel =
                    column != index && !time.isTime(column) && !time.across().containsKey(column);
            if (!isLabel || cell.isEmpty() || cell.equals(rows.get(again).cell(column))) {
                continue;
            }
            boolean words = !CellParser.isNumber(cell);
            long distinct = table.cells(column).distinct().count();
            boolean namesSeries =
                    words || (often && 2 * distinct <= table.rows().size());
            if (namesSeries && (best < 0 || (words && CellParser.isNumber(first.cell(best))))) {
                best = column;
            }
        }
        Origin place = place(again);
        if (best < 0) {
            return place.error(fault + ". Give one value for each.");
        }
        List<String> series = table.cells(best).distinct().toList();
        return place.error(fault + ", since the table holds several series: its column '" + table.label(best) + "' has "
                + ReadingNotes.listed(series) + ". Choose one, as with "
                + options.how("where", table.label(best) + "=" + first.cell(best)) + ".");
    }
}
