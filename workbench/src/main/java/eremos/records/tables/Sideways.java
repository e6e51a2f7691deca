package eremos.records.tables;

import eremos.records.time.Timeline;
import eremos.records.words.Cells;
import eremos.records.words.DateText;
import eremos.records.words.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns tables in which the years run across, so that they run down. */
final class Sideways {
    private static final int LONGEST_TITLE = 30;

    private Sideways() {}

    /** Any other table is left as it is. */
    static List<Row> turned(List<Row> rows) {
        return withDatesDown(withYearsDown(rows));
    }

    /** Turns a table with a column for each year and a row for each month. */
    private static List<Row> withYearsDown(List<Row> rows) {
        for (int top = 0; top + 12 < rows.size() && top < LONGEST_TITLE; top++) {
            Row years = rows.get(top);
            List<Row> months = rows.subList(top + 1, top + 13);
            if (years.width() > 1
                    && !Cells.isNumber(years.cell(0))
                    && Vocabulary.month(years.cell(0)) == 0
                    && Arrays.stream(years.cells()).skip(1).allMatch(DateText::isYear)
                    && months.stream()
                            .allMatch(row -> Vocabulary.month(row.cell(0)) > 0 && row.width() <= years.width())
                    && (years.spaced().isEmpty() || months.stream().allMatch(row -> row.width() == years.width()))
                    && rows.stream().skip(top + 13L).noneMatch(row -> Vocabulary.month(row.cell(0)) > 0)) {
                List<Row> turned = new ArrayList<>(rows.subList(0, top));
                for (int column = 0; column < years.width(); column++) {
                    List<String> cells = new ArrayList<>(List.of(column == 0 ? "year" : years.cell(column)));
                    for (Row month : months) {
                        cells.add(month.cell(column));
                    }
                    turned.add(Row.of(years.line(), cells.toArray(String[]::new)));
                }
                return turned;
            }
        }
        return rows;
    }

    /** Turns a table with a column for each date and a row for each place, which then names a column. */
    private static List<Row> withDatesDown(List<Row> rows) {
        for (int top = 0; top + 1 < rows.size() && top < LONGEST_TITLE; top++) {
            Row dates = rows.get(top);
            int labels = (int) Arrays.stream(dates.cells())
                    .takeWhile(cell -> !DateText.isDateOrYear(cell))
                    .count();
            List<Row> places = rows.subList(top + 1, rows.size());
            if (labels > 0
                    && dates.spaced().isEmpty()
                    && dates.width() - labels > 3
                    && isRising(Arrays.copyOfRange(dates.cells(), labels, dates.width()))
                    && places.stream().allMatch(row -> row.width() <= dates.width())
                    && !Cells.isNumber(dates.cell(labels - 1))
                    && (long) places.size() * dates.width() < Timeline.MOST_TIMES) {
                List<Row> turned = new ArrayList<>(rows.subList(0, top));
                List<String> names = new ArrayList<>(List.of(dates.cells()).subList(0, labels));
                names.addAll(List.of("date", "value"));
                turned.add(Row.of(dates.line(), names.toArray(String[]::new)));
                for (Row place : places) {
                    for (int column = labels; column < dates.width() && place.width() > labels; column++) {
                        String[] cells = Arrays.copyOf(place.cells(), labels + 2);
                        cells[labels] = dates.cell(column);
                        cells[labels + 1] = place.cell(column);
                        turned.add(Row.of(place.line(), cells));
                    }
                }
                return turned;
            }
        }
        return rows;
    }

    private static boolean isRising(String[] dates) {
        return Arrays.stream(dates).allMatch(DateText::isDateOrYear)
                && IntStream.range(1, dates.length).allMatch(i -> dates[i].compareTo(dates[i - 1]) > 0);
    }
}
