package eremos.formats.table;

import static eremos.formats.table.TimeColumns.isChanging;
import static eremos.formats.table.TimeColumns.most;

import eremos.formats.table.ColumnVocabulary.Role;
import eremos.formats.table.TableLayout.Across;
import eremos.formats.table.TableLayout.Dates;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the parts of a table's layout that the user has not stated. */
public final class LayoutFinder {
    /** Years of two digits in dates such as 83001 lie in the hundred years from this one, unless the user says so. */
    private static final int USUAL_CENTURY = 1940;

    private final DataTable table;
    private final TableLayout stated;
    private final OptionSpelling spelling;
    private final TimeColumns time;
    private @Nullable Across across;
    private @Nullable String values;

    /** With {@code oneColumn}, the user has chosen a column of values, so a stated time leaves nothing to find. */
    public LayoutFinder(DataTable table, TableLayout stated, OptionSpelling spelling, boolean oneColumn) {
        this.table = table;
        this.stated = stated;
        this.spelling = spelling;
        across = stated.across();
        values = stated.values();
        time = stated.time().isEmpty() ? new TimeColumns(table) : new TimeColumns(table, stated);
        if (oneColumn && !stated.time().isEmpty() && across == null && values == null) {
            return;
        }
        if (!findDatesAcross()) {
            if (!time.has(Role.YEAR) && !time.has(Role.DATE)) {
                findYearByPosition();
            }
            if (table.names().stream().allMatch(String::isEmpty)
                    && stated.time().isEmpty()) {
                findOthersByPosition();
            }
            findPartsAcross();
        }
        if (across != null && values == null) {
            throw table.error("its headings do not show which columns hold the " + ColumnVocabulary.key(across.name())
                    + ". Give them as 'values', in the form FROM:TO or FROM:TO:STEP.");
        }
    }

    public boolean liesAcross() {
        return across != null;
    }

    /** Years or dates in the headings count only where the rows have none. */
    private boolean findDatesAcross() {
        Stream<Integer> among = values == null ? table.columns().boxed() : AcrossColumns.range(table, values).stream();
        Map<Boolean, List<Integer>> byYear = among.filter(
                        c -> !DateParser.within(table.name(c)).isEmpty())
                .collect(Collectors.partitioningBy(c -> DateParser.isYear(DateParser.within(table.name(c)))));
        // Among dates, a heading such as pop_2012 is that of something else.
        List<Integer> dated = Collections.max(byYear.values(), Comparator.comparingInt(List::size));
        Across kind = across != null ? across : dated.equals(byYear.get(true)) ? Across.YEARS : Across.DATES;
        int rowTime = Math.max(0, Math.max(time.column(Role.YEAR), time.column(Role.DATE)));
        boolean withinYear = time.has(Role.MONTH) || time.has(Role.DAY) || time.has(Role.DAY_OF_YEAR);
        boolean shown = dated.size() >= (withinYear ? 1 : 4)
                && (dated.contains(rowTime) || !most(table.sample(rowTime), DateParser::isDateOrYear));
        boolean found = across == null ? shown : across == Across.YEARS || across == Across.DATES;
        if (found && !dated.isEmpty()) {
            takeAcross(kind, dated);
        }
        return found;
    }

    private void takeAcross(Across kind, List<Integer> columns) {
        int first = columns.get(0);
        int step = columns.size() > 1 ? columns.get(1) - first : 1;
        boolean even = columns.stream().allMatch(column -> (column - first) % step == 0);
        takeAcross(kind, first, columns.get(columns.size() - 1), even ? step : 1);
    }

    private void takeAcross(Across kind, int first, int last, int step) {
        String ends = table.reference(first) + ":" + table.reference(last);
        boolean clear = ends.equals(table.name(first) + ":" + table.name(last)) && ends.split(":", -1).length == 2;
        String range = (clear ? ends : (first + 1) + ":" + (last + 1)) + (step > 1 ? ":" + step : "");
        across = across == null ? kind : across;
        values = values == null ? range : values;
    }

    private void findYearByPosition() {
        // A station's number or name may come first.
        int first = 0;
        while (first + 2 < table.width()
                && !isChanging(table.sample(first))
                && (!holdsYears(first) || holdsYears(first + 1))) {
            first++;
        }
        List<String> cells = table.sample(first);
        boolean isDate = stated.timeFormat() != null || shownFormat(cells) != null;
        boolean years = holdsYears(first) || (table.width() == 2 && most(cells, -1_000_000, 1_000_000));
        if (!(years || isDate)
                || time.isTime(first)
                || (table.width() > 2 && table.key(0).contains("year"))) {
            throw table.error("has no column of dates or calendar years. Name the columns that give the time, the"
                    + " longest period first, as with " + spelling.how("time", "year,month,day")
                    + ", or give it a header that names one 'date'.");
        }
        time.take(isDate ? Role.DATE : Role.YEAR, first);
    }

    private boolean holdsYears(int column) {
        return most(table.sample(column), DateParser::isYear);
    }

    /** Recognises the usual orders of columns in a table without a header. */
    private void findOthersByPosition() {
        if (!time.has(Role.YEAR)) {
            if (most(table.sample(time.column(Role.DATE)), DateParser::standsForMonth)) {
                findDaysFrom(time.column(Role.DATE) + 1);
            }
            return;
        }
        int year = time.column(Role.YEAR);
        int width = table.width() - year;
        if (width > 2 && countsWithinYear(year + 1, 12)) {
            time.take(Role.MONTH, year + 1);
            if (!findDaysFrom(year + 2) && width > 3 && countsWithinYear(year + 2, 31)) {
                time.take(Role.DAY, year + 2);
            }
        } else if (width == 14 && countsWithinYear(year + 1, 31)) {
            time.take(Role.DAY, year + 1);
            takeAcross(Across.MONTHS, year + 2, year + 13, 1);
        } else if (width > 2 && countsWithinYear(year + 1, 366)) {
            time.take(Role.DAY_OF_YEAR, year + 1);
        } else if (width == 13 || (width == 14 && endsInTotals(year))) {
            takeAcross(Across.MONTHS, year + 1, year + 12, 1);
        }
    }

    /** Whether the remaining columns are 31 days. Each may have a flag after its value. */
    private boolean findDaysFrom(int first) {
        int width = table.width() - first;
        int step = width == 31 ? 1 : width > 60 && width < 63 && !most(table.sample(first + 1), 0, 9999) ? 2 : 0;
        if (step > 0) {
            takeAcross(Across.DAYS, first, first + 30 * step, step);
        }
        return step > 0;
    }

    /** Whether a column counts up within the year, as months and days do. */
    private boolean countsWithinYear(int column, int high) {
        List<String> years = table.cells(time.column(Role.YEAR)).toList();
        Predicate<String> inRange = cell -> most(List.of(cell), 1, high) || ColumnVocabulary.month(cell) > 0;
        IntPredicate repeatsYear = row -> years.get(row).equals(years.get(row - 1));
        return table.sample(column).stream().allMatch(inRange)
                && IntStream.range(1, years.size()).anyMatch(repeatsYear);
    }

    private boolean endsInTotals(int year) {
        Predicate<TableRow> addsUp = row -> {
            double sum = IntStream.rangeClosed(1, 12)
                    .mapToDouble(month -> CellParser.number(row.cell(year + month)))
                    .sum();
            return Math.abs(sum - CellParser.number(row.cell(year + 13))) <= 0.02 * Math.abs(sum);
        };
        return 2 * table.rows().stream().filter(addsUp).count() >= table.rows().size();
    }

    /** Finds the days of a row's month, or the months of its year, by their headings. */
    private void findPartsAcross() {
        Across kind =
                across != null ? across : time.has(Role.MONTH) || time.has(Role.DATE) ? Across.DAYS : Across.MONTHS;
        List<Integer> others =
                table.columns().filter(c -> !time.isTime(c)).boxed().toList();
        List<Integer> named =
                List.copyOf(AcrossColumns.named(table, others, kind).keySet());
        int initials = Collections.indexOfSubList(table.keys(), List.of("jfmamjjasond".split("", 12)));
        boolean rowsAreDays = time.has(Role.DAY)
                || (time.has(Role.DATE) && !most(table.sample(time.column(Role.DATE)), DateParser::standsForMonth));
        if (values != null) {
            across = kind;
        } else if (kind == Across.MONTHS && initials >= 0) {
            takeAcross(kind, initials, initials + 11, 1);
        } else if (!named.isEmpty() && !(kind == Across.DAYS && rowsAreDays)) {
            takeAcross(kind, named);
        }
    }

    /** The columns that are needed for the time, the longest period first. */
    private List<String> timeNames() {
        boolean byParts = time.has(Role.YEAR) && time.has(Role.MONTH) && time.has(Role.DAY);
        Role day = Stream.of(Role.DAY, Role.DAY_OF_YEAR, Role.DEKAD)
                .filter(time::has)
                .findFirst()
                .orElse(Role.PENTAD);
        Stream<Role> roles = Stream.of(Role.YEAR, Role.MONTH, day, Role.HOUR, Role.MINUTE);
        if (across == Across.YEARS || across == Across.DATES) {
            roles = Stream.of(Role.MONTH, day).filter(role -> across == Across.YEARS);
        } else if (time.has(Role.DATE) && !byParts) {
            roles = Stream.of(Role.DATE, Role.HOUR, Role.MINUTE);
        }
        return roles.filter(time::has)
                .map(role -> table.reference(time.column(role)))
                .toList();
    }

    public TableLayout layout(ReadingNotes remarks) {
        List<String> names = stated.time().isEmpty() ? timeNames() : stated.time();
        int first = names.isEmpty() ? -1 : table.timeColumn(names.get(0));
        String format = stated.timeFormat();
        String shown = shownFormat(table.sample(first));
        if (stated.dates() == Dates.SERIAL && !holdsYears(first)) {
            format = TableLayout.SERIAL;
        }
        if (TableLayout.SERIAL.equals(format) && DateParser.SHORT_ORDINAL.equals(shown)) {
            throw table.error("its dates are years and days, such as 83001, and not a spreadsheet's day numbers. Leave"
                    + " out 'serial'.");
        }
        Integer century = stated.century();
        if (format == null && DateParser.SHORT_ORDINAL.equals(shown) && century == null) {
            century = USUAL_CENTURY;
            remarks.warn("its years have two digits, and are taken to lie in " + century + " to " + (century + 99)
                    + ". If they do not, give the first of their hundred years as 'century'.");
        }
        format = format == null ? shown : format;
        Dates order = stated.dates() == Dates.SERIAL ? Dates.DETECT : stated.dates();
        if (order == Dates.DETECT && format == null) {
            order = DateOrder.find(table, across == Across.DATES ? -1 : first, spelling);
        }
        return new TableLayout(
                stated.encoding(), table.headerLine(), names, format, century, order, stated.datedBy(), values, across);
    }

    /** The format of times that are written as plain numbers, if their values leave no doubt about it. */
    private static @Nullable String shownFormat(List<String> cells) {
        // The fractions of 1984.01 to 1984.12 are months.
        if (most(cells, DateParser::isDecimalYear) && cells.stream().anyMatch(c -> CellParser.number(c) % 1 > 0.13)) {
            return TableLayout.DECIMAL_YEAR;
        }
        // Day numbers that could be of our time are taken for years and days only if they keep so for a year or more.
        boolean ordinal = !cells.isEmpty() && cells.stream().allMatch(DateParser::isShortOrdinal);
        boolean unlikeSerial = cells.size() > 180 || !most(cells, 10_000, 60_000);
        return ordinal && unlikeSerial ? DateParser.SHORT_ORDINAL : null;
    }
}
