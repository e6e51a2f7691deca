package eremos.formats.table;

import java.util.Arrays;

/**
 * One line of a file, or one row of a sheet, that is not empty.
 *
 * @param line counted from 1
 * @param cells without the spaces around them, and without empty ones at the end
 * @param spaced the line itself where spaces set off its cells, since their places may matter; otherwise empty
 */
public record TableRow(int line, String[] cells, String spaced) {
    public static TableRow of(int line, String... cells) {
        int end = cells.length;
        while (end > 0 && cells[end - 1].isEmpty()) {
            end--;
        }
        return new TableRow(line, end == cells.length ? cells : Arrays.copyOf(cells, end), "");
    }

    public int width() {
        return cells.length;
    }

    /** Empty beyond the row's end, and for the column -1. */
    public String cell(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    boolean isComment() {
        return cell(0).startsWith("#") && !cell(0).matches("#[A-Z/0]+[!?]?");
    }

    public String text() {
        return spaced.isEmpty() ? String.join(", ", cells) : spaced.strip();
    }
}
