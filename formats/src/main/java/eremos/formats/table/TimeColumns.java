package eremos.formats.table;

import eremos.common.input.InputException;
import eremos.formats.table.ColumnVocabulary.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out which of a table's columns give the time, and whether months or days run across it. */
public final class TimeColumns {
    private static final Pattern NUMBERED = Pattern.compile("\\p{L}* ?(\\d\\d?)");

    private final DataTable table;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
    private final Set<Integer> all = new HashSet<>();

    /** In a wide table, the month or the day that each column of values holds. */
    private final Map<Integer, Integer> across = new LinkedHashMap<>();

    private Role acrossRole = Role.NONE;

    public TimeColumns(DataTable table) {
        this.table = table;
        for (int column = 0; column < table.width(); column++) {
            Role role = role(column);
            if (role != Role.NONE) {
                columns.putIfAbsent(role, column);
                all.add(column);
            }
        }
        if (has(Role.YEAR) && has(Role.MONTH) && has(Role.DAY)) {
            columns.remove(Role.DATE);
        }
        if (!has(Role.YEAR) && !has(Role.DATE)) {
            yearByPlace();
        }
        findAcross();
        if (table.names().stream().allMatch(String::isEmpty) && has(Role.YEAR)) {
            restByPlace();
        }
        if (has(Role.DAY) && !has(Role.MONTH) && !has(Role.DATE) && acrossRole != Role.MONTH) {
            columns.put(Role.DAY_OF_YEAR, column(Role.DAY));
            columns.remove(Role.DAY);
        }
    }

    private Role role(int column) {
        String name = table.names().get(column);
        Role named = Role.of(name);
        List<String> cells = table.sample(column);
        boolean digits = most(cells, CellParser::isNumber);
        if (most(cells, DateParser::isDate) && (named != Role.NONE || !digits || (column == 0 && isChanging(cells)))) {
            boolean season = named == Role.YEAR && most(cells, cell -> DateParser.seasonStart(cell) != DateParser.NONE);
            return season ? Role.YEAR : isChanging(cells) || !hasOtherTime(column) ? Role.DATE : Role.NONE;
        }
        if (most(cells, cell -> DateParser.minute(cell) != DateParser.NONE)) {
            return named == Role.NONE ? Role.NONE : Role.HOUR;
        }
        if (named == Role.DATE) {
            if (most(cells, DateParser::isYear)) {
                return Role.YEAR;
            }
            if (most(cells, cell -> isBetween(cell, 1, 31)) && has(Role.MONTH)) {
                return Role.DAY;
            }
            if (has(Role.DATE) || has(Role.YEAR)) {
                return Role.NONE;
            }
            return most(cells, cell -> isBetween(cell, -9999, 9999))
                            && !ColumnVocabulary.key(name).contains("date")
                    ? Role.YEAR
                    : Role.DATE;
        }
        boolean mm = ColumnVocabulary.key(name).matches("mm|m")
                && table.width() > 2
                && column < table.width() - 1
                && most(cells, cell -> isBetween(cell, 1, 12));
        if (mm || (named == Role.NONE && most(cells, cell -> ColumnVocabulary.month(cell) > 0) && isChanging(cells))) {
            return Role.MONTH;
        }
        // A total may be headed "year" too, and a weekday "day".
        return has(named) || (named == Role.DAY && !digits) ? Role.NONE : named;
    }

    /** Whether a column that never changes, such as the date of an export, leaves another to give the time. */
    private boolean hasOtherTime(int column) {
        return IntStream.range(0, table.width())
                .anyMatch(other -> other != column
                        && Role.of(table.names().get(other)) != Role.NONE
                        && most(table.sample(other), DateParser::isDateOrYear));
    }

    private static boolean isChanging(List<String> cells) {
        return cells.size() == 1 || cells.stream().anyMatch(cell -> !cell.equals(cells.get(0)));
    }

    private static boolean most(List<String> cells, Predicate<String> test) {
        return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
    }

    private static boolean isBetween(String cell, int low, int high) {
        return DateParser.whole(cell) >= low && DateParser.whole(cell) <= high;
    }

    private void yearByPlace() {
        // A station's number or name may come first.
        int first = 0;
        while (first + 2 < table.width()
                && !isChanging(table.sample(first))
                && (!most(table.sample(first), DateParser::isYear)
                        || most(table.sample(first + 1), DateParser::isYear))) {
            first++;
        }
        boolean years = most(table.sample(first), DateParser::isYear)
                || (table.width() == 2 && most(table.sample(0), cell -> isBetween(cell, -1_000_000, 1_000_000)));
        if (!years
                || all.contains(first)
                || (table.width() > 2 && ColumnVocabulary.key(table.label(0)).contains("year"))) {
            throw new InputException(
                    table.origin(),
                    "has no column of dates or calendar years. Give the table a header that names one 'date', or"
                            + " names 'year', 'month' and 'day'.");
        }
        take(Role.YEAR, first);
    }

    private void take(Role role, int column) {
        columns.put(role, column);
        all.add(column);
    }

    /** The usual orders of a table without a header. */
    private void restByPlace() {
        int year = column(Role.YEAR);
        int width = table.width() - year;
        if (width > 2 && counts(year + 1, 12)) {
            take(Role.MONTH, year + 1);
            if (width == 33) {
                acrossRole = Role.DAY;
                IntStream.rangeClosed(1, 31).forEach(day -> across.put(year + 1 + day, day));
            } else if (width > 3 && counts(year + 2, 31)) {
                take(Role.DAY, year + 2);
            }
        } else if (width == 14 && counts(year + 1, 31)) {
            take(Role.DAY, year + 1);
            monthsAfter(year + 1);
        } else if (width > 2 && counts(year + 1, 366)) {
            take(Role.DAY_OF_YEAR, year + 1);
        } else if (width == 13 || (width == 14 && endsInTotals(year))) {
            monthsAfter(year);
        }
    }

    private void monthsAfter(int column) {
        acrossRole = Role.MONTH;
        IntStream.rangeClosed(1, 12).forEach(month -> across.put(column + month, month));
    }

    /** Whether a column counts up within the year, as months and days do. */
    private boolean counts(int column, int high) {
        List<TableRow> rows = table.rows();
        return table.sample(column).stream()
                        .allMatch(cell -> isBetween(cell, 1, high) || ColumnVocabulary.month(cell) > 0)
                && IntStream.range(1, rows.size())
                        .anyMatch(i -> rows.get(i)
                                .cell(column(Role.YEAR))
                                .equals(rows.get(i - 1).cell(column(Role.YEAR))));
    }

    private boolean endsInTotals(int year) {
        long matching = table.rows().stream()
                .filter(row -> {
                    double sum = IntStream.rangeClosed(1, 12)
                            .mapToDouble(month -> CellParser.number(row.cell(year + month)))
                            .sum();
                    return Math.abs(sum - CellParser.number(row.cell(year + 13))) <= 0.02 * Math.abs(sum);
                })
                .count();
        return 2 * matching >= table.rows().size();
    }

    private void findAcross() {
        boolean hasMonth = has(Role.MONTH) || has(Role.DATE);
        Map<Integer, Integer> named = new LinkedHashMap<>();
        Map<Integer, Integer> numbered = new LinkedHashMap<>();
        for (int column = 0; column < table.width(); column++) {
            String key = ColumnVocabulary.key(table.names().get(column));
            for (String word : key.split(" ", -1)) {
                if (ColumnVocabulary.month(word) > 0 && !all.contains(column)) {
                    named.put(column, ColumnVocabulary.month(word));
                }
            }
            Matcher number = NUMBERED.matcher(key);
            if (number.matches() && !key.matches("(q|[a-z]?flag|status).*")) {
                numbered.put(column, Integer.parseInt(number.group(1)));
            }
        }
        String initials = table.names().stream().map(ColumnVocabulary::key).collect(Collectors.joining());
        if (!hasMonth && initials.contains("jfmamjjasond")) {
            int january =
                    table.names().stream().map(ColumnVocabulary::key).toList().indexOf("j");
            IntStream.rangeClosed(1, 12).forEach(month -> named.put(january + month - 1, month));
        }
        if (!hasMonth && named.size() > 1) {
            if (new HashSet<>(named.values()).size() < named.size()) {
                throw new InputException(table.origin(), "has several columns for one month. Keep those of the rain.");
            }
            across.putAll(named);
            acrossRole = Role.MONTH;
        } else if (new HashSet<>(numbered.values()).equals(upTo(hasMonth ? 31 : 12))
                && numbered.size() == (hasMonth ? 31 : 12)
                && !(hasMonth && has(Role.DAY))) {
            across.putAll(numbered);
            acrossRole = hasMonth ? Role.DAY : Role.MONTH;
        }
    }

    private static Set<Integer> upTo(int last) {
        return IntStream.rangeClosed(1, last).boxed().collect(Collectors.toSet());
    }

    public boolean has(Role role) {
        return columns.containsKey(role);
    }

    /** Its column, or -1. */
    public int column(Role role) {
        return columns.getOrDefault(role, -1);
    }

    /** Whether a column gives a time, even one that is not used. */
    public boolean isTime(int column) {
        return all.contains(column);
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
