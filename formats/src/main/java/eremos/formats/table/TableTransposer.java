package eremos.formats.table;

import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns tables in which the years run across, so that they run down. */
final class TableTransposer {
    private static final int LONGEST_TITLE = 30;

    private TableTransposer() {}

    /** Any other table is left as it is. */
    static List<TableRow> turned(List<TableRow> rows) {
        return withDatesDown(withYearsDown(rows));
    }

    /** Turns a table with a column for each year and a row for each month. */
    private static List<TableRow> withYearsDown(List<TableRow> rows) {
        for (int top = 0; top + 12 < rows.size() && top < LONGEST_TITLE; top++) {
            TableRow years = rows.get(top);
            List<TableRow> months = rows.subList(top + 1, top + 13);
            if (years.width() > 1
                    && !CellParser.isNumber(years.cell(0))
                    && ColumnVocabulary.month(years.cell(0)) == 0
                    && Arrays.stream(years.cells()).skip(1).allMatch(DateParser::isYear)
                    && months.stream()
                            .allMatch(row -> ColumnVocabulary.month(row.cell(0)) > 0 && row.width() <= years.width())
                    && (years.spaced().isEmpty() || months.stream().allMatch(row -> row.width() == years.width()))
                    && rows.stream().skip(top + 13L).noneMatch(row -> ColumnVocabulary.month(row.cell(0)) > 0)) {
                List<TableRow> turned = new ArrayList<>(rows.subList(0, top));
                for (int column = 0; column < years.width(); column++) {
                    List<String> cells = new ArrayList<>(List.of(column == 0 ? "year" : years.cell(column)));
                    for (TableRow month : months) {
                        cells.add(month.cell(column));
                    }
                    turned.add(TableRow.of(years.line(), cells.toArray(String[]::new)));
                }
                return turned;
            }
        }
        return rows;
    }

    /** Turns a table with a column for each date and a row for each place, which then names a column. */
    private static List<TableRow> withDatesDown(List<TableRow> rows) {
        for (int top = 0; top + 1 < rows.size() && top < LONGEST_TITLE; top++) {
            TableRow dates = rows.get(top);
            int labels = (int) Arrays.stream(dates.cells())
                    .takeWhile(cell -> !DateParser.isDateOrYear(cell))
                    .count();
            List<TableRow> places = rows.subList(top + 1, rows.size());
            if (labels > 0
                    && dates.spaced().isEmpty()
                    && dates.width() - labels > 3
                    && isRising(Arrays.copyOfRange(dates.cells(), labels, dates.width()))
                    && places.stream().allMatch(row -> row.width() <= dates.width())
                    && !CellParser.isNumber(dates.cell(labels - 1))
                    && (long) places.size() * dates.width() < ValuePeriods.MOST_TIMES) {
                List<TableRow> turned = new ArrayList<>(rows.subList(0, top));
                List<String> names = new ArrayList<>(List.of(dates.cells()).subList(0, labels));
                names.addAll(List.of("date", "value"));
                turned.add(TableRow.of(dates.line(), names.toArray(String[]::new)));
                for (TableRow place : places) {
                    for (int column = labels; column < dates.width() && place.width() > labels; column++) {
                        String[] cells = Arrays.copyOf(place.cells(), labels + 2);
                        cells[labels] = dates.cell(column);
                        cells[labels + 1] = place.cell(column);
                        turned.add(TableRow.of(place.line(), cells));
                    }
                }
                return turned;
            }
        }
        return rows;
    }

    private static boolean isRising(String[] dates) {
        return Arrays.stream(dates).allMatch(DateParser::isDateOrYear)
                && IntStream.range(1, dates.length).allMatch(i -> dates[i].compareTo(dates[i - 1]) > 0);
    }
}
