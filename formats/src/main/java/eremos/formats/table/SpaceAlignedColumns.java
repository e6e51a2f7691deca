package eremos.formats.table;

import eremos.formats.file.Origin;
import eremos.formats.table.ColumnVocabulary.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Assigns words to the columns of a space-separated table, where empty cells show only by position. */
final class SpaceAlignedColumns {
    /** A word, with a quoted phrase, a unit in brackets or a time of day kept whole; -9999 may touch the one before. */
    private static final Pattern WORD = Pattern.compile(
            "(?:\"[^\"]*+\"|-?[\\d.]++(?=-9{3})|\\S++)(?: \\d\\d?:\\d\\d\\S*+| [(\\[][^)\\]]*+[)\\]])?");

    private final Origin origin;
    private final List<TableRow> body;
    private final TableRow names;
    private final int width;

    /** By column, the first and last positions in a line that its name and the full rows occupy. */
    private final List<int[]> spans = new ArrayList<>();

    SpaceAlignedColumns(Origin origin, TableRow header, List<TableRow> body) {
        this.origin = origin;
        this.body = body;
        Set<Integer> widths = body.stream().map(TableRow::width).collect(Collectors.toSet());
        int widest = widths.stream().max(Integer::compare).orElse(0);
        names = header.width() <= widest || widths.contains(header.width()) ? header : withLongNames(header, widest);
        width = names.width() == 0 ? widest : names.width();
        if (widths.stream().anyMatch(count -> count < width)) {
            widen(names);
            body.stream().filter(row -> row.width() == width).forEach(this::widen);
        }
    }

    static TableRow split(int number, String line) {
        Stream<String> words = WORD.matcher(line).results().map(MatchResult::group);
        return new TableRow(
                number, words.map(word -> word.replace("\"", "").strip()).toArray(String[]::new), line);
    }

    /** The header as names of several words, if there is a way to read it so that fits the data. */
    private static TableRow withLongNames(TableRow header, int width) {
        String[] phrases = header.spaced().strip().split("\\s{2,}|\\t", -1);
        if (phrases.length == width) {
            return TableRow.of(header.line(), phrases);
        }
        if (phrases.length <= 2 && width > 1 && namesOnlyTimes(header, width - 1)) {
            String[] cells = Arrays.copyOf(header.cells(), width);
            cells[width - 1] = String.join(" ", Arrays.copyOfRange(header.cells(), width - 1, header.width()));
            return TableRow.of(header.line(), cells);
        }
        return header;
    }

    /** A row of units, with each under the name that it is nearest to. */
    static TableRow alignedUnder(TableRow header, TableRow row, int width) {
        if (!row.isSpaced() || row.width() == width) {
            return row;
        }
        List<MatchResult> names = words(header.uncommented());
        String[] cells = new String[width];
        Arrays.fill(cells, "");
        for (MatchResult word : words(row)) {
            int nearest = 0;
            for (int column = 1; column < names.size(); column++) {
                nearest = distance(word, names.get(column)) < distance(word, names.get(nearest)) ? column : nearest;
            }
            nearest = Math.min(nearest, width - 1);
            cells[nearest] = (cells[nearest] + " " + word.group()).strip();
        }
        return TableRow.of(row.line(), cells);
    }

    private static int distance(MatchResult a, MatchResult b) {
        return Math.abs(a.start() + a.end() - b.start() - b.end());
    }

    private static List<MatchResult> words(TableRow row) {
        return WORD.matcher(row.spaced()).results().toList();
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
        return body.stream().map(this::aligned).toList();
    }

    /** Puts each value of a row with empty cells into the column in which it stands. */
    private TableRow aligned(TableRow row) {
        boolean lacksOnlyValue = row.width() == width - 1 && names.width() > 0 && namesOnlyTimes(names, row.width());
        if (row.width() >= width || row.width() == 1 || lacksOnlyValue) {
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
                Origin line = origin.line(row.line());
                throw line.error(
                        "has " + row.width() + " values for " + width + " columns, and their places do not show"
                                + " which are missing. Put NA in each blank, and give each column a name of one word.");
            }
            cells[column] = word.group();
            last = column;
        }
        return TableRow.of(row.line(), cells);
    }

    private static boolean namesOnlyTimes(TableRow header, int columns) {
        return header.stream().limit(columns).allMatch(name -> Role.of(name) != Role.NONE);
    }

    /** If single spaces separate all the values, positions say nothing about which cell is empty. */
    private boolean isPadded() {
        return names.spaced().strip().contains("  ")
                || body.stream().anyMatch(row -> row.spaced().strip().contains("  "));
    }
}
