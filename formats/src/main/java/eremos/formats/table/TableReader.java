package eremos.formats.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * Splits the lines of a text table into cells. There is one reader for each separator. Lines are read one at a time,
 * so that a stray quote in a title cannot swallow the rows below it.
 */
public enum TableReader {
    TABS('\t'),
    SEMICOLONS(';'),
    BARS('|'),
    COMMAS(','),
    SPACES(' '),
    /** Its separator never occurs in a text file. */
    ONE_COLUMN('\0');

    /** Those whose separator is least likely to stand inside a cell come first. */
    static final List<TableReader> CANDIDATES = List.of(TABS, SEMICOLONS, BARS, COMMAS, SPACES);

    /** Marks the place of a stray quote while a line is parsed. It is not a character, so no text has it. */
    private static final String STRAY = "\uFFFF";

    private final char separator;
    private final String separatorPattern;

    /** A quote with text on both sides, which neither opens a cell nor closes one. */
    private final Pattern strayQuote;

    @SuppressWarnings("ImmutableEnumChecker") // CSVFormat is immutable, but is not annotated so.
    private final CSVFormat format;

    TableReader(char separator) {
        this.separator = separator;
        separatorPattern = "\\" + separator;
        strayQuote = Pattern.compile("\"(?!\"|\\s*(?:%1$s|$))(?<!(?:^|%1$s)\\s{0,40}\")".formatted(separatorPattern));
        format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
    }

    /** The first of tabs, semicolons, bars, commas and spaces that suits a table. */
    public static TableReader choose(Predicate<TableReader> suits, TableReader otherwise) {
        return CANDIDATES.stream().filter(suits).findFirst().orElse(otherwise);
    }

    public boolean occursIn(String text) {
        return text.indexOf(separator) >= 0;
    }

    /** The cells of a line, without their quotes or the spaces around them. Several spaces count as one separator. */
    public String[] cells(String line) {
        // Starting a parser costs far more than splitting a line, and most lines have no quotes to parse.
        String[] cells = line.indexOf('"') < 0 ? line.split(separatorPattern, -1) : parse(line);
        Arrays.setAll(cells, column -> cells[column].strip());
        return this == SPACES ? Stream.of(cells).filter(cell -> !cell.isEmpty()).toArray(String[]::new) : cells;
    }

    private String[] parse(String line) {
        try (CSVParser parser = CSVParser.parse(strayQuote.matcher(line).replaceAll('"' + STRAY) + "\n", format)) {
            String[] cells = parser.iterator().next().values();
            Arrays.setAll(cells, column -> withStrayQuotes(cells[column]));
            return cells;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Quotes that do not enclose their cell stay in it, so that "21"1, or "21 cut short, does not pass for a number. */
    private static String withStrayQuotes(String cell) {
        String text = cell.replace('"' + STRAY, "\"");
        boolean closedEarly = text.contains(STRAY);
        text = text.replace(STRAY, "\"");
        if (closedEarly && text.strip().endsWith("\"")) {
            return text.substring(0, text.lastIndexOf('"'));
        }
        return closedEarly || text.endsWith("\n") ? '"' + text : text;
    }

    /** Like {@link #cells}, for a table in which YAML such as [1, 2] or {a: 1, b: 2} is one cell without quotes. */
    public String[] cellsWithBrackets(String line) {
        StringBuilder masked = new StringBuilder();
        boolean quoted = false;
        boolean atStart = true;
        int depth = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"' && atStart) {
                quoted = !quoted;
                atStart = quoted || line.startsWith("\"", i + 1);
            } else if (!quoted) {
                depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
                atStart = (c == separator && depth == 0) || (atStart && Character.isWhitespace(c));
            }
            masked.append(c == separator && depth != 0 ? ONE_COLUMN.separator : c);
        }
        String[] cells = cells(masked + (quoted ? "\"" : ""));
        Arrays.setAll(
                cells,
                column -> cells[column].replace(ONE_COLUMN.separator, separator).strip());
        return cells;
    }
}
