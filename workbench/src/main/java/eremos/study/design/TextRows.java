package eremos.study.design;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.TextDecoder;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Splits a table as a spreadsheet or a person saves it. The heading shows which separator it uses. */
final class TextRows {
    private static final int LIMIT_MEGABYTES = 32;
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

    record Row(Location place, List<String> cells, char separator) {
        /** With empty cells at its end, up to this many in all. */
        Row filledTo(int count) {
            List<String> filled = new ArrayList<>(cells);
            filled.addAll(Collections.nCopies(count - cells.size(), ""));
            return new Row(place, filled, separator);
        }
    }

    private TextRows() {}

    /** The heading, which is the first line with a key in it, and the rows below that are not blank or notes. */
    static List<Row> read(InputFile file, Predicate<String> isKey) {
        List<Row> rows = new ArrayList<>();
        String[] lines = TextDecoder.read(file, LIMIT_MEGABYTES).split("\n", -1);
        char separator = ',';
        for (int i = 0; i < lines.length; i++) {
            String line = lines[i].replace('\u00a0', ' ');
            // Among the values, a note needs a space after its #, or a spreadsheet's #N/A would drop the row.
            if (line.matches("[\\s\",;|]*|[\\s\"]*#" + (rows.isEmpty() ? ".*" : "( .*)?"))) {
                continue;
            }
            separator = rows.isEmpty() ? separatorOf(line, isKey) : separator;
            List<String> cells = cells(line, separator);
            Location place = Location.line(file, i + 1);
            if (!rows.isEmpty() || cells.stream().anyMatch(isKey)) {
                rows.add(new Row(place, cells, separator));
            } else if (cells.stream().allMatch(cell -> new Value(new YamlNode.Scalar(place, cell), "").isNumber())) {
                throw new InputException(
                        place,
                        "these values have no heading. Above them, give each column its scenario key, such as climate.rain.factor.");
            }
        }
        return rows;
    }

    private static char separatorOf(String heading, Predicate<String> isKey) {
        for (char separator : SEPARATORS) {
            List<String> cells = cells(heading, separator);
            // Spaces may also stand in a title, or in the name of an event.
            if (heading.strip().indexOf(separator) >= 0
                    && (separator != ' ' || cells.stream().allMatch(isKey))) {
                return separator;
            }
        }
        // In a single column, a comma can only be a decimal one.
        return '\n';
    }

    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        int depth = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"' && quoted && line.startsWith("\"", i + 1)) {
                cell.append(line.charAt(i++));
            } else if (c == '"' && (quoted || cell.toString().isBlank())) {
                quoted = !quoted;
            } else if (c == separator && !quoted && depth == 0) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else {
                depth += quoted ? 0 : c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
                cell.append(c);
            }
        }
        cells.add(cell.toString().strip());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return separator == ' ' ? cells.stream().filter(text -> !text.isEmpty()).toList() : cells;
    }
}
