package eremos.formats.weather;

import eremos.common.input.InputException;
import eremos.common.input.NameSuggestions;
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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One quantity out of a long or a wide table: its cells, each with its time and its row. */
public final class ValueColumn {
    public final DataTable table;
    final TimeColumns time;

    /** Its place in a long table; -1 in a wide one. */
    public final int index;

    public final CfCalendar calendar;

    public final List<TimeStamp> stamps = new ArrayList<>();
    final List<String> cells = new ArrayList<>();
    final List<TableRow> rows = new ArrayList<>();

    private final ReadOptions options;

    ValueColumn(DataTable table, TimeColumns time, int index, ReadOptions options, ReadingNotes remarks) {
        this.table = table;
        this.time = time;
        this.index = index;
        this.options = options;
        remarks.note("Dates", time.describe());
        RowDates dating = new RowDates(table, time, options, remarks);
        int firstMonth = seasonsFirstMonth();
        List<RowDates.Dated> all = dating.rows();
        calendar = index >= 0 ? calendarOf(all) : CfCalendar.GREGORIAN;
        for (RowDates.Dated dated : all) {
            TimeStamp at = dated.stamp();
            if (index >= 0) {
                add(dated.row(), index, at, dating);
                continue;
            }
            int turn = turnOfYear(dated.row(), firstMonth);
            time.across().forEach((column, part) -> {
                TimeStamp stamp = time.acrossRole() == Role.MONTH
                        ? new TimeStamp(at.year() + (part < turn ? 1 : 0), part, at.day(), 0)
                        : new TimeStamp(at.year(), at.month(), part, 0);
                add(dated.row(), column, stamp, dating);
            });
        }
        if (stamps.isEmpty()) {
            throw new InputException(table.origin(), "has no rows of data under its header. Check the file.");
        }
        if (calendar == CfCalendar.NO_LEAP) {
            remarks.warn("no year has a 29 February, so all are taken to have 365 days, as in some climate models.");
        }
        requireOneOfEach(remarks);
    }

    /** Climate models' tables may have 30 days in every month, or never a leap day. */
    private static CfCalendar calendarOf(List<RowDates.Dated> rows) {
        List<TimeStamp> dates = rows.stream().map(RowDates.Dated::stamp).toList();
        if (dates.stream().anyMatch(date -> date.month() == 2 && date.day() == 30)
                && dates.size() >= 360
                && dates.stream().allMatch(date -> date.isIn(CfCalendar.DAYS_360))) {
            return CfCalendar.DAYS_360;
        }
        long eves = dates.stream()
                .filter(date ->
                        date.month() == 2 && date.day() == 28 && CfCalendar.GREGORIAN.daysIn(date.year()) == 366)
                .count();
        boolean noLeap = eves >= 2
                && dates.size() % 365 == 0
                && dates.stream().allMatch(date -> date.isIn(CfCalendar.NO_LEAP))
                && dates.stream().map(TimeStamp::year).distinct().count() == dates.size() / 365;
        return noLeap ? CfCalendar.NO_LEAP : CfCalendar.GREGORIAN;
    }

    /** The rows that have the values that the user asked for. */
    static DataTable select(DataTable table, Map<String, String> where) {
        List<TableRow> kept = table.rows();
        for (Map.Entry<String, String> condition : where.entrySet()) {
            int column = table.column(condition.getKey());
            String wanted = ColumnVocabulary.plain(condition.getValue());
            double number = CellParser.number(wanted);
            Map<String, Boolean> seen = new HashMap<>();
            kept = kept.stream()
                    .filter(row -> seen.computeIfAbsent(
                            row.cell(column),
                            cell -> ColumnVocabulary.plain(cell).equals(wanted) || CellParser.number(cell) == number))
                    .toList();
            if (kept.isEmpty()) {
                throw new InputException(
                        table.origin(),
                        "no row has '" + condition.getValue() + "' in the column '" + table.label(column) + "'. "
                                + NameSuggestions.suggest(
                                        condition.getValue(),
                                        seen.keySet().stream().sorted().toList()));
            }
        }
        return table.with(kept);
    }

    /** The columns that are not times, and hold numbers or nothing. */
    static List<Integer> numeric(DataTable table, TimeColumns time) {
        return IntStream.range(0, table.width())
                .filter(column -> !time.isTime(column))
                .filter(column -> table.sample(column).isEmpty()
                        ? !table.names().get(column).isEmpty()
                        : table.sample(column).stream().anyMatch(CellParser::isNumber))
                .boxed()
                .toList();
    }

    /** The refusal of a table in which none of the columns, or several, may be the one that is wanted. */
    static InputException whichOf(DataTable table, List<Integer> columns, String fault, ReadOptions options) {
        List<String> labels = columns.stream().map(table::label).toList();
        return new InputException(
                table.origin(),
                labels.isEmpty()
                        ? "has no column of numbers beside its dates. Check the file."
                        : fault + ". Choose among " + ReadingNotes.some(labels) + ", as with "
                                + options.how("column", labels.get(0)) + ".");
    }

    /** The month with which each row begins, where the months run across in order. */
    private int seasonsFirstMonth() {
        List<Integer> months = List.copyOf(time.across().values());
        Predicate<Integer> follows = i -> months.get(i) == months.get(i - 1) % 12 + 1;
        boolean turns = time.acrossRole() == Role.MONTH
                && months.indexOf(1) > 0
                && IntStream.range(1, months.size()).boxed().allMatch(follows);
        return turns ? months.get(0) : 1;
    }

    /** The months before this one belong to the year after the row's. */
    private int turnOfYear(TableRow row, int firstMonth) {
        String year = row.cell(time.column(Role.YEAR));
        if (time.acrossRole() == Role.MONTH && (firstMonth > 1) != (DateParser.seasonStart(year) != DateParser.NONE)) {
            throw new InputException(
                    table.place(row),
                    "the row '" + year + "' begins with month " + firstMonth + ", so the calendar year of each month"
                            + " is in doubt. Name a row that runs over New Year as 1984/85, and any other as 1984.");
        }
        return firstMonth;
    }

    private void add(TableRow row, int column, TimeStamp stamp, RowDates dating) {
        String cell = row.cell(column);
        if (!stamp.isIn(calendar)) {
            // Tables with 31 days to every month pad the short ones.
            if (CellParser.isGap(cell)
                    || (index < 0 && (CellParser.number(cell) <= 0 || RainValidator.isCode(CellParser.number(cell))))) {
                return;
            }
            throw index >= 0
                    ? dating.notADate(row)
                    : new InputException(
                            table.place(row), "has '" + cell + "' for " + stamp + ", which is not a date. Correct it.");
        }
        if (stamps.size() == ValuePeriods.MOST_TIMES) {
            throw ValuePeriods.tooLong(table.origin());
        }
        stamps.add(stamp);
        cells.add(cell);
        rows.add(row);
    }

    public String place(int i) {
        return table.place(rows.get(i));
    }

    /** A date that is repeated with the same value leaves no doubt about its rain. */
    private void requireOneOfEach(ReadingNotes remarks) {
        if (IntStream.range(1, stamps.size())
                .allMatch(
                        i -> stamps.get(i - 1).minutes(calendar) < stamps.get(i).minutes(calendar))) {
            return;
        }
        Map<Long, Integer> seen = new HashMap<>();
        BitSet repeats = new BitSet();
        int[] clash = null;
        for (int i = 0; i < stamps.size(); i++) {
            Integer before = seen.putIfAbsent(stamps.get(i).minutes(calendar), i);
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
        List<T> kept = IntStream.range(0, list.size())
                .filter(i -> !unwanted.get(i))
                .mapToObj(list::get)
                .toList();
        list.clear();
        list.addAll(kept);
    }

    private InputException repeated(TableRow first, int again, boolean often) {
        String fault = (stamps.get(again).month() == 0 ? "the year " : "the date ") + stamps.get(again)
                + " is repeated from line " + first.line();
        int best = -1;
        Set<String> fewest = Set.of();
        for (int column = 0; column < table.width(); column++) {
            if (column == index
                    || time.isTime(column)
                    || time.across().containsKey(column)
                    || first.cell(column).isEmpty()
                    || first.cell(column).equals(rows.get(again).cell(column))) {
                continue;
            }
            Set<String> values = new LinkedHashSet<>();
            for (TableRow row : table.rows()) {
                values.add(row.cell(column));
            }
            boolean words = !CellParser.isNumber(first.cell(column));
            if ((words || (often && 2 * values.size() <= table.rows().size()))
                    && (best < 0 || (words && CellParser.isNumber(first.cell(best))))) {
                best = column;
                fewest = values;
            }
        }
        return new InputException(
                place(again),
                best < 0
                        ? fault + ". Give one value for each."
                        : fault + ", since the table holds several series: its column '" + table.label(best) + "' has "
                                + ReadingNotes.some(fewest) + ". Choose one, as with "
                                + options.how("where", table.label(best) + "=" + first.cell(best)) + ".");
    }
}
