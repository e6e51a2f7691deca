package eremos.formats.table;

import eremos.formats.table.ColumnVocabulary.Role;
import eremos.formats.table.TableLayout.Across;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says which part of the time each of a table's time columns gives. */
public final class TimeColumns {
    private final DataTable table;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
    private final Set<Integer> timeColumns = new HashSet<>();

    /** All the columns whose headings or cells show that they give a time. */
    public TimeColumns(DataTable table) {
        this.table = table;
        table.columns().forEach(column -> take(shownRole(column), column));
    }

    /** The given columns. One that does not show its part has the next shorter one. */
    TimeColumns(DataTable table, TableLayout layout) {
        this.table = table;
        for (String name : layout.time()) {
            int column = table.timeColumn(name);
            Role role = columns.isEmpty() && layout.timeFormat() != null ? Role.DATE : shownRole(column);
            take(role == Role.NONE || has(role) ? nextRole(column, layout.across()) : role, column);
        }
        if (has(Role.DAY) && !has(Role.MONTH) && !has(Role.DATE) && layout.across() != Across.MONTHS) {
            take(Role.DAY_OF_YEAR, column(Role.DAY));
            columns.remove(Role.DAY);
        }
    }

    private Role nextRole(int column, @Nullable Across across) {
        List<String> cells = table.sample(column);
        if (!has(Role.DATE) && !has(Role.YEAR) && across != Across.YEARS) {
            return most(cells, DateParser::isDate) && !most(cells, DateParser::isSeason) ? Role.DATE : Role.YEAR;
        }
        if (has(Role.DATE) || has(Role.DAY) || has(Role.DAY_OF_YEAR)) {
            return has(Role.HOUR) ? Role.MINUTE : Role.HOUR;
        }
        boolean months = cells.stream().noneMatch(cell -> DateParser.whole(cell) > 12) || most(cells, 1, 12);
        return months && !has(Role.MONTH) && across != Across.MONTHS ? Role.MONTH : Role.DAY;
    }

    private Role shownRole(int column) {
        Role named = Role.of(table.name(column));
        // A minimum may be headed "min" too, and a month "mn".
        named = named == Role.MINUTE && !(has(Role.HOUR) && column(Role.HOUR) == column - 1) ? Role.NONE : named;
        List<String> cells = table.sample(column);
        boolean digits = most(cells, CellParser::isNumber);
        // Plain numbers are a time only by their heading, or as dates in the first column.
        if (digits && named == Role.NONE && !(column == 0 && isChanging(cells) && most(cells, DateParser::isDate))) {
            boolean isMm = table.key(column).matches("m[mn]?") && table.width() > 2 && column < table.width() - 1;
            return isMm && most(cells, 1, 12) ? Role.MONTH : Role.NONE;
        }
        if (most(cells, DateParser::isDate)) {
            boolean season = named == Role.YEAR && most(cells, DateParser::isSeason);
            return season ? Role.YEAR : isChanging(cells) || !hasOtherTime(column) ? Role.DATE : Role.NONE;
        }
        if (most(cells, cell -> DateParser.minute(cell) != DateParser.NONE)) {
            return named != Role.NONE || tellsRowsApart(column) ? Role.HOUR : Role.NONE;
        }
        // A few places may have a month in their names, but a column of them has not all twelve.
        IntStream months = cells.stream().mapToInt(ColumnVocabulary::monthIn).filter(month -> month > 0);
        if ((most(cells, c -> ColumnVocabulary.month(c) > 0) && isChanging(cells))
                || (!has(Role.DATE) && months.distinct().count() == 12)) {
            return Role.MONTH;
        }
        if (named == Role.DATE) {
            return roleOfNumbers(column, cells);
        }
        // A total may be headed "year" too, and a weekday "day".
        return has(named) || (named.isCount() && !digits) ? Role.NONE : named;
    }

    /** The role of a column that is headed as dates, but does not hold them in a usual form. */
    private Role roleOfNumbers(int column, List<String> cells) {
        if (most(cells, DateParser::isYear)) {
            return Role.YEAR;
        }
        if (most(cells, 1, 31) && has(Role.MONTH)) {
            return Role.DAY;
        }
        if (has(Role.DATE) || has(Role.YEAR)) {
            return Role.NONE;
        }
        return most(cells, -9999, 9999) && !table.key(column).contains("date") ? Role.YEAR : Role.DATE;
    }

    /** Whether the first two rows have the same date so far, and differ in a column. */
    private boolean tellsRowsApart(int column) {
        IntPredicate differs = c -> table.cells(c).limit(2).distinct().count() == 2;
        return !columns.isEmpty()
                && differs.test(column)
                && timeColumns.stream().noneMatch(differs::test);
    }

    /** Whether a column that never changes, such as the date of an export, leaves another to give the time. */
    private boolean hasOtherTime(int column) {
        IntPredicate isNamedTime =
                c -> Role.of(table.name(c)) != Role.NONE && most(table.sample(c), DateParser::isDateOrYear);
        return table.columns().filter(other -> other != column).anyMatch(isNamedTime);
    }

    static boolean isChanging(List<String> cells) {
        return cells.size() == 1 || cells.stream().anyMatch(cell -> !cell.equals(cells.get(0)));
    }

    static boolean most(List<String> cells, Predicate<String> test) {
        return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
    }

    static boolean most(List<String> cells, int low, int high) {
        return most(cells, cell -> DateParser.whole(cell) >= low && DateParser.whole(cell) <= high);
    }

    void take(Role role, int column) {
        if (role != Role.NONE) {
            columns.putIfAbsent(role, column);
            timeColumns.add(column);
        }
    }

    boolean has(Role role) {
        return columns.containsKey(role);
    }

    /** Its column, or -1. */
    int column(Role role) {
        return columns.getOrDefault(role, -1);
    }

    /** Whether a column gives a time, even one that is not used. */
    public boolean isTime(int column) {
        return timeColumns.contains(column);
    }
}
