package eremos.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The cells of one line of a text file, or of one row of a spreadsheet.
 *
 * @param line counted from 1
 * @param cells without the spaces around them; {@link #of} also drops empty ones at the end
 * @param spaced the whole line if spaces separate its cells, since their positions may matter; otherwise empty
 */
public record TableRow(int line, String[] cells, String spaced) {
    public static TableRow of(int line, String... cells) {
        int end = cells.length;
        while (end > 0 && cells[end - 1].isEmpty()) {
            end--;
        }
        return new TableRow(line, end == cells.length ? cells : Arrays.copyOf(cells, end), "");
    }

    public static TableRow of(int line, List<String> cells) {
        return of(line, cells.toArray(String[]::new));
    }

    public Stream<String> stream() {
        return Arrays.stream(cells);
    }

    public long count(Predicate<String> test) {
        return stream().filter(test).count();
    }

    boolean hasDate() {
        return stream().anyMatch(DateParser::isDateOrYear) || DateParser.isDecimalYear(cell(0));
    }

    boolean isSpaced() {
        return !spaced.isEmpty();
    }

    public int width() {
        return cells.length;
    }

    /** Empty beyond the row's end, and for the column -1. */
    public String cell(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    boolean isComment() {
        return cell(0).startsWith("!") || (cell(0).startsWith("#") && !cell(0).matches("#[A-Z/0]+[!?]?")) || isTags();
    }

    /** Whether the row gives its columns tags such as #date, as humanitarian data sets do under their headings. */
    boolean isTags() {
        boolean mayBe = cell(0).isEmpty() || cell(0).startsWith("#");
        return mayBe && width() > 1 && stream().allMatch(cell -> cell.matches("|#[a-z].*"));
    }

    public String text() {
        return spaced.isEmpty() ? String.join(", ", cells) : spaced.strip();
    }

    /** The row without the # that makes it a comment, or the @ with which DSSAT marks a header. */
    TableRow uncommented() {
        if (!isComment() && !cell(0).startsWith("@")) {
            return this;
        }
        String[] bare = cells.clone();
        bare[0] = bare[0].replaceFirst("^[#@!]+\\s*", "");
        int from = bare[0].isEmpty() && isSpaced() ? 1 : 0;
        return new TableRow(line, Arrays.copyOfRange(bare, from, bare.length), spaced.replaceAll("[#@!]", " "));
    }
}
