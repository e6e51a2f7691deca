package eremos.formats.table;

import eremos.common.input.InputException;
import eremos.formats.table.ColumnVocabulary.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;

/** Lines up a table that is set off by spaces, where a name may be several words and a blank leaves no trace. */
final class SpaceAlignedColumns {
    private final String origin;
    private final List<TableRow> body;
    private final TableRow names;
    private final int width;

    /** By column, the first and last places in a line that its name and the full rows reach. */
    private final List<int[]> spans = new ArrayList<>();

    SpaceAlignedColumns(String origin, TableRow header, List<TableRow> body) {
        this.origin = origin;
        this.body = body;
        Map<Integer, Integer> counts = new HashMap<>();
        body.forEach(row -> counts.merge(row.width(), 1, Integer::sum));
        int widest = counts.keySet().stream().max(Integer::compare).orElse(0);
        names = header.width() <= widest || counts.containsKey(header.width()) ? header : joined(header, widest);
        width = names.width() == 0 ? widest : names.width();
        if (counts.keySet().stream().anyMatch(count -> count < width)) {
            if (!names.spaced().isEmpty()) {
                widen(names);
            }
            body.stream().filter(row -> row.width() == width).forEach(this::widen);
        }
    }

    /** A header without the sign that makes it a comment. */
    static TableRow uncommented(TableRow row) {
        // DSSAT marks its headers with an @.
        if (!row.isComment() && !row.cell(0).startsWith("@")) {
            return row;
        }
        String[] cells = row.cells().clone();
        cells[0] = cells[0].replaceFirst("^[#@]+\\s*", "");
        int from = cells[0].isEmpty() && !row.spaced().isEmpty() ? 1 : 0;
        return new TableRow(
                row.line(),
                Arrays.copyOfRange(cells, from, cells.length),
                row.spaced().replaceAll("[#@]", " "));
    }

    /** The header as names of several words, if there is a way to read it so that fits the data. */
    private static TableRow joined(TableRow header, int width) {
        String[] phrases = header.spaced().strip().split("\\s{2,}|\\t", -1);
        if (phrases.length == width) {
            return TableRow.of(header.line(), phrases);
        }
        if (phrases.length <= 2
                && width > 1
                && Arrays.stream(header.cells()).limit(width - 1L).allMatch(name -> Role.of(name) != Role.NONE)) {
            String[] cells = Arrays.copyOf(header.cells(), width);
            cells[width - 1] = String.join(" ", Arrays.copyOfRange(header.cells(), width - 1, header.width()));
            return TableRow.of(header.line(), cells);
        }
        return header;
    }

    /** A row of units, with each under the name that it is nearest to. */
    static TableRow under(TableRow header, TableRow row, int width) {
        if (row.spaced().isEmpty() || row.width() == width) {
            return row;
        }
        List<MatchResult> names = words(uncommented(header));
        String[] cells = new String[width];
        Arrays.fill(cells, "");
        for (MatchResult word : words(row)) {
            int nearest = 0;
            for (int column = 1; column < names.size(); column++) {
                nearest = apart(word, names.get(column)) < apart(word, names.get(nearest)) ? column : nearest;
            }
            nearest = Math.min(nearest, width - 1);
            cells[nearest] = (cells[nearest] + " " + word.group()).strip();
        }
        return TableRow.of(row.line(), cells);
    }

    private static int apart(MatchResult a, MatchResult b) {
        return Math.abs(a.start() + a.end() - b.start() - b.end());
    }

    private static List<MatchResult> words(TableRow row) {
        return TextTableReader.WORD.matcher(row.spaced()).results().toList();
    }

    private void widen(TableRow row) {
        List<MatchResult> words = words(row);
        for (int column = 0; column < words.size(); column++) {
            MatchResult word = words.get(column);
            if (column == spans.size()) {
                spans.add(new int[] {word.start(), word.end()});
            }
            int[] span = spans.get(column);
            span[0] = Math.min(span[0], word.start());
            span[1] = Math.max(span[1], word.end());
        }
    }

    TableRow names() {
        return names;
    }

    List<TableRow> rows() {
        return body.stream()
                .map(row -> row.width() >= width || row.width() == 1 ? row : placed(row))
                .toList();
    }

    /** A row with blanks, whose values are known only by where they stand. */
    private TableRow placed(TableRow row) {
        if (row.width() == width - 1 && names.width() > 0 && hasOnlyTimes(row)) {
            return row;
        }
        String[] cells = new String[width];
        Arrays.fill(cells, "");
        int last = -1;
        for (MatchResult word : words(row)) {
            List<int[]> touched = spans.stream()
                    .filter(span -> word.start() < span[1] && span[0] < word.end())
                    .toList();
            int column = touched.size() == 1 ? spans.indexOf(touched.get(0)) : -1;
            if (column <= last || !isPadded()) {
                if (!row.cell(0).matches("\\d.*")
                        && !row.cell(0).equals(body.get(0).cell(0))) {
                    return row;
                }
                throw new InputException(
                        origin + ", line " + row.line(),
                        "has " + row.width() + " values for " + width + " columns, and their places do not show"
                                + " which are missing. Put NA in each blank, and give each column a name of one word.");
            }
            cells[column] = word.group();
            last = column;
        }
        return TableRow.of(row.line(), cells);
    }

    private boolean hasOnlyTimes(TableRow row) {
        return Arrays.stream(names.cells()).limit(row.width()).allMatch(name -> Role.of(name) != Role.NONE);
    }

    /** Where single spaces part all the values, a blank would not have kept its place. */
    private boolean isPadded() {
        return names.spaced().strip().contains("  ")
                || body.stream().anyMatch(row -> row.spaced().strip().contains("  "));
    }
}
