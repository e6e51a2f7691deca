package eremos.formats.table;

import eremos.common.input.InputException;
import eremos.formats.table.ColumnVocabulary.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the table among a file's rows: its header, its data, and the titles and notes around them. */
public final class TableFinder {
    private static final int LONGEST_HEADING = 2000;
    private static final int MOST_CAPTION_ROWS = 5;

    private final String origin;
    private final List<TableRow> rows;
    private int header = -1;
    private int first = -1;

    private TableFinder(String origin, List<TableRow> rows) {
        this.origin = origin;
        this.rows = rows;
    }

    public static Optional<DataTable> find(String origin, List<TableRow> rows) {
        TableFinder finder = new TableFinder(origin, TableTransposer.turned(rows));
        finder.findByNames();
        if (finder.first < 0) {
            finder.findByContent();
        }
        return finder.first < 0 ? Optional.empty() : Optional.of(finder.table());
    }

    /** Looks for a row that names a year or a date, with one soon below it. */
    private void findByNames() {
        int best = 0;
        int numeric = 0;
        for (int i = 0;
                i
                                < Math.min(
                                        first < 0 ? rows.size() : Math.min(rows.size(), first + MOST_CAPTION_ROWS),
                                        LONGEST_HEADING)
                        && numeric < 3;
                i++) {
            TableRow row = SpaceAlignedColumns.uncommented(rows.get(i));
            numeric = isData(rows.get(i)) && DateParser.isDateOrYear(row.cell(0)) ? numeric + 1 : 0;
            int below = row.width() < 2 || Arrays.stream(row.cells()).anyMatch(DateParser::isDateOrYear)
                    ? -1
                    : firstDataUnder(i, row);
            if (below < 0 || isSentence(row, rows.get(below))) {
                continue;
            }
            int score = row.width() == rows.get(below).width() ? 2 : 1;
            if (score > best || (score == best && i < first)) {
                best = score;
                header = i;
                first = below;
            }
        }
    }

    /** A title may have a word such as "year" in it. */
    private static boolean isSentence(TableRow row, TableRow data) {
        return !row.spaced().isEmpty()
                && (2 * row.width() < data.width()
                        || (row.width() != data.width() && row.text().matches(".*\\p{Ll}{5}\\.")));
    }

    private int firstDataUnder(int index, TableRow names) {
        int[] timed = IntStream.range(0, names.width())
                .filter(column -> Role.of(names.cell(column)) == Role.YEAR || Role.of(names.cell(column)) == Role.DATE)
                .toArray();
        int passed = 0;
        for (int i = index + 1; i < rows.size() && timed.length > 0 && passed <= MOST_CAPTION_ROWS; i++) {
            TableRow row = rows.get(i);
            if (!row.isComment()) {
                if (Arrays.stream(timed).mapToObj(row::cell).anyMatch(TableFinder::startsData)) {
                    return i;
                }
                passed++;
            }
        }
        return -1;
    }

    private static boolean startsData(String cell) {
        return CellParser.isNumber(cell) || DateParser.isDate(cell) || cell.matches("\\d{4}[-/].*");
    }

    private static boolean isData(TableRow row) {
        long dates = Arrays.stream(row.cells()).filter(DateParser::isDateOrYear).count();
        long numbers = Arrays.stream(row.cells())
                .filter(cell -> CellParser.isNumber(cell) || DateParser.isDate(cell))
                .count();
        boolean led = DateParser.whole(row.cell(0)) != DateParser.NONE || DateParser.isDate(row.cell(0));
        return !row.isComment()
                && numbers > 1
                && (led || dates > 0)
                && (row.spaced().isEmpty() || 2 * numbers > row.width());
    }

    /** Takes the first row of dates and numbers, and the row above it as the header if that has no numbers. */
    private void findByContent() {
        first = IntStream.range(0, Math.min(rows.size(), LONGEST_HEADING))
                .filter(i -> isData(rows.get(i)))
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            return;
        }
        // NOAA PSL's files give their first and last years above the table.
        if (first + 1 < rows.size()
                && rows.get(first).width() == 2
                && DateParser.isYear(rows.get(first).cell(1))
                && rows.get(first + 1).width() == 13
                && rows.get(first + 1).cell(0).equals(rows.get(first).cell(0))) {
            first++;
            return;
        }
        while (first > 0 && isEmptyData(rows.get(first - 1))) {
            first--;
        }
        if (first > 0) {
            TableRow above = SpaceAlignedColumns.uncommented(rows.get(first - 1));
            boolean words = Arrays.stream(above.cells()).noneMatch(DateParser::isDateOrYear);
            if (words && above.width() > 1 && (above.width() == rows.get(first).width() || above.width() > 11)) {
                header = first - 1;
            }
        }
    }

    private static boolean isEmptyData(TableRow row) {
        return DateParser.isDateOrYear(row.cell(0))
                && (row.width() <= 2 || Arrays.stream(row.cells()).skip(1).allMatch(CellParser::isGap))
                && row.cell(1).length() < 8;
    }

    private DataTable table() {
        List<String> prose = new ArrayList<>();
        rows.subList(0, header < 0 ? first : header).forEach(row -> prose.add(row.text()));
        TableRow names = header < 0 ? TableRow.of(0) : SpaceAlignedColumns.uncommented(rows.get(header));
        List<TableRow> body = new ArrayList<>();
        for (TableRow row : rows.subList(first, rows.size())) {
            if (row.isComment() || isProse(row, rows.get(first))) {
                prose.add(row.text());
            } else if (!Arrays.equals(row.cells(), names.cells())) {
                body.add(row);
            }
        }
        if (header < 0 && body.size() > 1 && body.get(0).width() == 13 && isLoneCode(body.get(body.size() - 1))) {
            prose.add("missing value " + body.remove(body.size() - 1).cell(0));
        }
        if (hasRowNumbers(names, body)) {
            names = TableRow.of(names.line(), ("\n" + String.join("\n", names.cells())).split("\n", -1));
        }
        if (!rows.get(first).spaced().isEmpty()) {
            SpaceAlignedColumns spacing = new SpaceAlignedColumns(origin, names, body);
            names = spacing.names();
            body = spacing.rows();
        }
        int width = header < 0 ? body.stream().mapToInt(TableRow::width).max().orElse(0) : width(names, body);
        TableRow named = names;
        return new DataTable(
                origin, IntStream.range(0, width).mapToObj(named::cell).toList(), captions(width, prose), body, prose);
    }

    private static boolean isLoneCode(TableRow row) {
        return row.width() == 1 && CellParser.number(row.cell(0)) < 0;
    }

    /** Whether a row has words where the data have numbers, and nothing that could be a date or a value. */
    private static boolean isProse(TableRow row, TableRow data) {
        int words = 0;
        int numbers = 0;
        for (int column = 0; column < row.width(); column++) {
            String cell = row.cell(column);
            if (!cell.isEmpty()
                    && Character.isDigit(cell.charAt(0))
                    && (column == 0 || row.spaced().isEmpty())) {
                return false;
            }
            numbers += CellParser.isNumber(cell) || DateParser.isDate(cell) ? 1 : 0;
            words += cell.isEmpty() ? 0 : 1;
        }
        boolean beginsAlike = CellParser.isNumber(row.cell(0))
                || (!row.cell(0).isEmpty() && row.cell(0).equals(data.cell(0)));
        return !beginsAlike
                && (numbers == 0 || (!row.spaced().isEmpty() && 2 * numbers < words && row.width() != data.width()));
    }

    /** R writes a number before each row, and no name above it. */
    private static boolean hasRowNumbers(TableRow names, List<TableRow> body) {
        return names.width() > 0
                && body.size() > 1
                && IntStream.range(0, body.size())
                        .allMatch(i -> body.get(i).width() == names.width() + 1
                                && DateParser.whole(body.get(i).cell(0)) == i + 1
                                && DateParser.isDateOrYear(body.get(i).cell(1)));
    }

    private int width(TableRow names, List<TableRow> body) {
        for (TableRow row : body) {
            if (row.width() > names.width() && CellParser.isNumber(row.cell(names.width()))) {
                throw new InputException(
                        origin + ", line " + row.line(),
                        "has " + row.width() + " values, but the header in line " + names.line() + " names "
                                + names.width() + ". Name each column. If a comma is a decimal mark here, use a point,"
                                + " or set the columns off with semicolons.");
            }
        }
        return names.width();
    }

    /** Whether a row under the header is one of data, and not of units or of stations' details. */
    private boolean holdsValues(TableRow row) {
        TableRow names = SpaceAlignedColumns.uncommented(rows.get(header));
        return (row.cell(0).matches("\\d.*") && CellParser.isNumber(row.cell(1)))
                || IntStream.range(0, names.width())
                        .anyMatch(column -> ColumnVocabulary.namesRain(names.cell(column))
                                && CellParser.isNumber(row.cell(column)));
    }

    private List<String> captions(int width, List<String> prose) {
        List<String> captions = new ArrayList<>(Collections.nCopies(width, ""));
        for (int i = Math.max(0, header - 1); header >= 0 && i < first; i++) {
            TableRow row = rows.get(i);
            if (i > header && !row.isComment() && holdsValues(row)) {
                throw new InputException(
                        origin + ", line " + row.line(), "holds values, but no date that can be read. Correct it.");
            }
            boolean isTitle =
                    i < header && (row.width() != width || !row.spaced().isEmpty());
            if (i == header || isTitle) {
                continue;
            }
            TableRow cells = SpaceAlignedColumns.under(rows.get(header), row, width);
            IntStream.range(0, width).forEach(c -> captions.set(c, (captions.get(c) + " " + cells.cell(c)).strip()));
            if (i > header && (row.isComment() || row.width() == 1)) {
                prose.add(row.text());
            }
        }
        return captions;
    }
}
