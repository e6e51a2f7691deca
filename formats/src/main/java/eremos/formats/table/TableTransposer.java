package eremos.formats.table;

import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Transposes a table whose years or dates run across the columns, so that they run down the rows. */
final class TableTransposer {
    private static final int LONGEST_TITLE = 30;

    private TableTransposer() {}

    /** Any other table is left as it is. */
    static List<TableRow> withTimeDown(List<TableRow> rows) {
        return withDatesDown(withYearsDown(rows));
    }

    /** Transposes a table with a column for each year and a row for each month. */
    private static List<TableRow> withYearsDown(List<TableRow> rows) {
        for (int top = 0; top + 12 < rows.size() && top < LONGEST_TITLE; top++) {
            TableRow years = rows.get(top);
            List<TableRow> months = rows.subList(top + 1, top + 13);
            Predicate<TableRow> isMonth = row -> ColumnVocabulary.month(row.cell(0)) > 0;
            Predicate<TableRow> fits =
                    row -> years.isSpaced() ? row.width() == years.width() : row.width() <= years.width();
            if (years.width() > 1
                    && !CellParser.isNumber(years.cell(0))
                    && !isMonth.test(years)
                    && years.stream().skip(1).allMatch(DateParser::isYear)
                    && months.stream().allMatch(isMonth.and(fits))
                    && rows.stream().skip(top + 13L).noneMatch(isMonth)) {
                List<TableRow> transposed = new ArrayList<>(rows.subList(0, top));
                for (int column = 0; column < years.width(); column++) {
                    List<String> cells = new ArrayList<>(List.of(column == 0 ? "year" : years.cell(column)));
                    for (TableRow month : months) {
                        cells.add(month.cell(column));
                    }
                    transposed.add(TableRow.of(years.line(), cells));
                }
                return transposed;
            }
        }
        return rows;
    }

    /** Transposes a table with a column for each date and a row for each place, which then names a column. */
    private static List<TableRow> withDatesDown(List<TableRow> rows) {
        for (int top = 0; top + 1 < rows.size() && top < LONGEST_TITLE; top++) {
            TableRow dates = rows.get(top);
            int labels = (int) dates.stream()
                    .takeWhile(Predicate.not(DateParser::isDateOrYear))
                    .count();
            List<TableRow> places = rows.subList(top + 1, rows.size());
            if (labels > 0
                    && !dates.isSpaced()
                    && dates.width() - labels > 3
                    && isRising(Arrays.copyOfRange(dates.cells(), labels, dates.width()))
                    && places.stream().allMatch(row -> row.width() <= dates.width())
                    && !CellParser.isNumber(dates.cell(labels - 1))
                    && (long) places.size() * dates.width() < ValuePeriods.MOST_TIMES) {
                List<TableRow> transposed = new ArrayList<>(rows.subList(0, top));
                List<String> names = new ArrayList<>(List.of(dates.cells()).subList(0, labels));
                names.addAll(List.of("date", "value"));
                transposed.add(TableRow.of(dates.line(), names));
                for (TableRow place : places) {
                    for (int column = labels; column < dates.width() && place.width() > labels; column++) {
                        String[] cells = Arrays.copyOf(place.cells(), labels + 2);
                        cells[labels] = dates.cell(column);
                        cells[labels + 1] = place.cell(column);
                        transposed.add(TableRow.of(place.line(), cells));
                    }
                }
                return transposed;
            }
        }
        return rows;
    }

    private static boolean isRising(String[] dates) {
        return Arrays.stream(dates).allMatch(DateParser::isDateOrYear)
                && IntStream.range(1, dates.length).allMatch(i -> dates[i].compareTo(dates[i - 1]) > 0);
    }
}
