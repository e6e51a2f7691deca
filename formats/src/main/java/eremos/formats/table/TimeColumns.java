package eremos.formats.table;

import eremos.formats.table.ColumnVocabulary.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Works out which of a table's columns give the time, and whether months or days run across it. */
public final class TimeColumns {
    private static final Pattern NUMBERED = Pattern.compile("\\p{L}* ?(\\d\\d?)");

    private final DataTable table;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
    private final Set<Integer> timeColumns = new HashSet<>();

    /** In a wide table, the month or the day that each column of values holds. */
    private final Map<Integer, Integer> across = new LinkedHashMap<>();

    private Role acrossRole = Role.NONE;

    public TimeColumns(DataTable table) {
        this.table = table;
        for (int column = 0; column < table.width(); column++) {
            Role role = role(column);
            if (role != Role.NONE) {
                columns.putIfAbsent(role, column);
                timeColumns.add(column);
            }
        }
        if (has(Role.YEAR) && has(Role.MONTH) && has(Role.DAY)) {
            columns.remove(Role.DATE);
        }
        if (!has(Role.YEAR) && !has(Role.DATE)) {
            findYearByPosition();
        }
        findAcross();
        if (table.names().stream().allMatch(String::isEmpty) && has(Role.YEAR)) {
            findOthersByPosition();
        }
        if (has(Role.DAY) && !has(Role.MONTH) && !has(Role.DATE) && acrossRole != Role.MONTH) {
            columns.put(Role.DAY_OF_YEAR, column(Role.DAY));
            columns.remove(Role.DAY);
        }
    }

    private Role role(int column) {
        Role named = Role.of(table.name(column));
        List<String> cells = table.sample(column);
        boolean digits = most(cells, CellParser::isNumber);
        if (most(cells, DateParser::isDate) && (named != Role.NONE || !digits || (column == 0 && isChanging(cells)))) {
            boolean season = named == Role.YEAR && most(cells, DateParser::isSeason);
            return season ? Role.YEAR : isChanging(cells) || !hasOtherTime(column) ? Role.DATE : Role.NONE;
        }
        if (most(cells, cell -> DateParser.minute(cell) != DateParser.NONE)) {
            return named == Role.NONE ? Role.NONE : Role.HOUR;
        }
        if (named == Role.DATE) {
            if (most(cells, DateParser::isYear)) {
                return Role.YEAR;
            }
            if (mostBetween(cells, 1, 31) && has(Role.MONTH)) {
                return Role.DAY;
            }
            if (has(Role.DATE) || has(Role.YEAR)) {
                return Role.NONE;
            }
            return mostBetween(cells, -9999, 9999) && !table.key(column).contains("date") ? Role.YEAR : Role.DATE;
        }
        boolean isMm = table.key(column).matches("mm|m") && table.width() > 2 && column < table.width() - 1;
        boolean monthNames = named == Role.NONE && most(cells, cell -> ColumnVocabulary.month(cell) > 0);
        if ((isMm && mostBetween(cells, 1, 12)) || (monthNames && isChanging(cells))) {
            return Role.MONTH;
        }
        // A total may be headed "year" too, and a weekday "day".
        return has(named) || (named == Role.DAY && !digits) ? Role.NONE : named;
    }

    /** Whether a column that never changes, such as the date of an export, leaves another to give the time. */
    private boolean hasOtherTime(int column) {
        IntPredicate isNamedTime =
                c -> Role.of(table.name(c)) != Role.NONE && most(table.sample(c), DateParser::isDateOrYear);
        return table.columns().filter(other -> other != column).anyMatch(isNamedTime);
    }

    private static boolean isChanging(List<String> cells) {
        return cells.size() == 1 || cells.stream().anyMatch(cell -> !cell.equals(cells.get(0)));
    }

    private static boolean most(List<String> cells, Predicate<String> test) {
        return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
    }

    private static boolean mostBetween(List<String> cells, int low, int high) {
        return most(cells, cell -> isBetween(cell, low, high));
    }

    private static boolean isBetween(String cell, int low, int high) {
        return DateParser.whole(cell) >= low && DateParser.whole(cell) <= high;
    }

    private void findYearByPosition() {
        // A station's number or name may come first.
        int first = 0;
        while (first + 2 < table.width()
                && !isChanging(table.sample(first))
                && (!holdsYears(first) || holdsYears(first + 1))) {
            first++;
        }
        boolean years =
                holdsYears(first) || (table.width() == 2 && mostBetween(table.sample(0), -1_000_000, 1_000_000));
        if (!years
                || timeColumns.contains(first)
                || (table.width() > 2 && table.key(0).contains("year"))) {
            throw table.error(
                    "has no column of dates or calendar years. Give the table a header that names one 'date', or"
                            + " names 'year', 'month' and 'day'.");
        }
        take(Role.YEAR, first);
    }

    private boolean holdsYears(int column) {
        return most(table.sample(column), DateParser::isYear);
    }

    private void take(Role role, int column) {
        columns.put(role, column);
        timeColumns.add(column);
    }

    /** Recognises the usual orders of columns in a table without a header. */
    private void findOthersByPosition() {
        int year = column(Role.YEAR);
        int width = table.width() - year;
        if (width > 2 && countsWithinYear(year + 1, 12)) {
            take(Role.MONTH, year + 1);
            if (width == 33) {
                takeAcross(Role.DAY, year + 1, 31);
            } else if (width > 3 && countsWithinYear(year + 2, 31)) {
                take(Role.DAY, year + 2);
            }
        } else if (width == 14 && countsWithinYear(year + 1, 31)) {
            take(Role.DAY, year + 1);
            takeAcross(Role.MONTH, year + 1, 12);
        } else if (width > 2 && countsWithinYear(year + 1, 366)) {
            take(Role.DAY_OF_YEAR, year + 1);
        } else if (width == 13 || (width == 14 && endsInTotals(year))) {
            takeAcross(Role.MONTH, year, 12);
        }
    }

    private void takeAcross(Role role, int columnBefore, int count) {
        acrossRole = role;
        IntStream.rangeClosed(1, count).forEach(part -> across.put(columnBefore + part, part));
    }

    /** Whether a column counts up within the year, as months and days do. */
    private boolean countsWithinYear(int column, int high) {
        List<String> years = table.cells(column(Role.YEAR)).toList();
        Predicate<String> inRange = cell -> isBetween(cell, 1, high) || ColumnVocabulary.month(cell) > 0;
        IntPredicate repeatsYear = row -> years.get(row).equals(years.get(row - 1));
        return table.sample(column).stream().allMatch(inRange)
                && IntStream.range(1, years.size()).anyMatch(repeatsYear);
    }

    private boolean endsInTotals(int year) {
        int matching = 0;
        for (TableRow row : table.rows()) {
            double sum = IntStream.rangeClosed(1, 12)
                    .mapToDouble(month -> CellParser.number(row.cell(year + month)))
                    .sum();
            matching += Math.abs(sum - CellParser.number(row.cell(year + 13))) <= 0.02 * Math.abs(sum) ? 1 : 0;
        }
        return 2 * matching >= table.rows().size();
    }

    private void findAcross() {
        boolean hasMonth = has(Role.MONTH) || has(Role.DATE);
        Map<Integer, Integer> named = new LinkedHashMap<>();
        Map<Integer, Integer> numbered = new LinkedHashMap<>();
        for (int column = 0; column < table.width(); column++) {
            String key = table.key(column);
            for (String word : key.split(" ", -1)) {
                if (ColumnVocabulary.month(word) > 0 && !timeColumns.contains(column)) {
                    named.put(column, ColumnVocabulary.month(word));
                }
            }
            Matcher number = NUMBERED.matcher(key);
            if (number.matches() && !key.matches("(q|[a-z]?flag|status).*")) {
                numbered.put(column, Integer.parseInt(number.group(1)));
            }
        }
        List<String> keys = table.columns().mapToObj(table::key).toList();
        if (!hasMonth && String.join("", keys).contains("jfmamjjasond")) {
            int january = keys.indexOf("j");
            IntStream.rangeClosed(1, 12).forEach(month -> named.put(january + month - 1, month));
        }
        List<Integer> oneOfEach =
                IntStream.rangeClosed(1, hasMonth ? 31 : 12).boxed().toList();
        if (!hasMonth && named.size() > 1) {
            if (new HashSet<>(named.values()).size() < named.size()) {
                throw table.error("has several columns for one month. Keep those of the rain.");
            }
            across.putAll(named);
            acrossRole = Role.MONTH;
        } else if (numbered.values().stream().sorted().toList().equals(oneOfEach) && !(hasMonth && has(Role.DAY))) {
            across.putAll(numbered);
            acrossRole = hasMonth ? Role.DAY : Role.MONTH;
        }
    }

    public boolean has(Role role) {
        return columns.containsKey(role);
    }

    /** Its column, or -1. */
    public int column(Role role) {
        return columns.getOrDefault(role, -1);
    }

    /** Empty if no column has the role. */
    public String cell(TableRow row, Role role) {
        return row.cell(column(role));
    }

    /** Whether a column gives a time, even one that is not used. */
    public boolean isTime(int column) {
        return timeColumns.contains(column);
    }

    public Map<Integer, Integer> across() {
        return across;
    }

    public Role acrossRole() {
        return acrossRole;
    }

    public String describe() {
        List<String> parts = new ArrayList<>();
        columns.forEach((role, column) -> {
            boolean unused = (has(Role.DATE) && role != Role.DATE && role != Role.HOUR)
                    || (role == Role.DAY_OF_YEAR && has(Role.DAY));
            if (!unused) {
                parts.add(ColumnVocabulary.key(role.name()) + " in column '" + table.label(column) + "'");
            }
        });
        if (!across.isEmpty()) {
            parts.add("a column for each " + ColumnVocabulary.key(acrossRole.name()));
        }
        return String.join(", ", parts);
    }
}
