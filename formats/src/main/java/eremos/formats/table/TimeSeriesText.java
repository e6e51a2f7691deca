package eremos.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the lines of a time series into rows, with the separator that leaves its dates and numbers standing alone. */
public final class TimeSeriesText {
    private static final int SAMPLED_LINES = 400;
    private static final int SAMPLED_CHARACTERS = 2000;
    private static final int MOST_QUOTED_LINES = 10;

    private TimeSeriesText() {}

    /** If a column's name is given, the separator that leaves it standing alone comes first. */
    public static List<TableRow> rows(List<String> lines, @Nullable String name, ReadingNotes remarks) {
        List<String> top = lines.subList(0, Math.min(lines.size(), SAMPLED_LINES));
        int header = 0;
        for (int i = 1; i < top.size(); i++) {
            if (isRule(lines.get(i), lines.get(header))) {
                remarks.note("Format", "text, with columns ruled off by dashes");
                return ruledRows(lines, header, i);
            }
            header = lines.get(i).isBlank() ? header : i;
        }
        Predicate<TableReader> isolatesName = each -> name != null
                && top.stream()
                        .filter(each::occursIn)
                        .anyMatch(line -> List.of(each.cells(line)).contains(name));
        TableReader reader = TableReader.choose(isolatesName, reader(lines, String.join("", top)));
        remarks.note("Format", "text, with columns set off by " + ColumnVocabulary.key(reader.name()));
        List<TableRow> rows = new ArrayList<>();
        TableRow above = TableRow.of(0);
        int next = 0;
        while (next < lines.size()) {
            int end = endOfRow(lines, next, reader);
            String line = end == next + 1 ? lines.get(next) : String.join(" ", lines.subList(next, end));
            TableRow row = split(next + 1, line, reader);
            String first = row.cell(0);
            if (row.width() == 1 || (row.isSpaced() && (first.endsWith(",") || first.endsWith(";")))) {
                row = asYearAndTotal(row, line);
            }
            // Most cells repeat the one above, and sharing them saves most of the memory.
            for (int column = 0; column < Math.min(row.width(), above.width()); column++) {
                if (row.cell(column).equals(above.cell(column))) {
                    row.cells()[column] = above.cell(column);
                }
            }
            if (row.width() > 0) {
                rows.add(row);
                above = row;
            }
            next = end;
        }
        return rows;
    }

    private static TableRow split(int number, String line, TableReader reader) {
        return reader == TableReader.SPACES
                ? SpaceAlignedColumns.split(number, line)
                : TableRow.of(number, reader.cells(line));
    }

    private static List<MatchResult> dashes(String line) {
        return Pattern.compile("-+").matcher(line).results().toList();
    }

    /** Whether a line has a run of dashes under each name, and a gap between them. */
    private static boolean isRule(String line, String names) {
        Predicate<MatchResult> underName =
                run -> !cut(names, run.start(), run.end()).isEmpty()
                        && cut(names, run.end(), run.end() + 1).isEmpty();
        return line.matches("[- ]*- +-[- ]*") && dashes(line).stream().allMatch(underName);
    }

    /** Cuts the lines where the dashes under the header end, since a station's name may hold spaces. */
    private static List<TableRow> ruledRows(List<String> lines, int header, int rule) {
        int[] ends = dashes(lines.get(rule)).stream().mapToInt(MatchResult::end).toArray();
        ends[ends.length - 1] = Integer.MAX_VALUE;
        List<TableRow> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            String[] cells = new String[ends.length];
            Arrays.setAll(cells, column -> cut(line, column == 0 ? 0 : ends[column - 1], ends[column]));
            IntPredicate cutsWord = end -> end < line.length() && line.charAt(end) > ' ' && line.charAt(end - 1) > ' ';
            TableRow row = TableRow.of(i + 1, cells);
            if (i < header || Arrays.stream(ends).anyMatch(cutsWord)) {
                row = i < rule ? TableRow.of(i + 1, line.strip()) : SpaceAlignedColumns.split(i + 1, line);
            }
            if (row.width() > 0 && !line.matches("[- ]+")) {
                rows.add(row);
            }
        }
        return rows;
    }

    private static String cut(String line, int from, int to) {
        int end = Math.min(to, line.length());
        return line.substring(Math.min(from, end), end).strip();
    }

    /** Reads a row that was typed in with a different separator from the rest. */
    private static TableRow asYearAndTotal(TableRow row, String line) {
        for (TableReader reader : TableReader.CANDIDATES) {
            TableRow tried = split(row.line(), line, reader);
            if (tried.width() == 2 && DateParser.isWhole(tried.cell(0)) && CellParser.isNumber(tried.cell(1))) {
                return tried;
            }
        }
        return row;
    }

    /** The index of the line after a row. A cell in quotes may go on for a few lines. */
    private static int endOfRow(List<String> lines, int first, TableReader reader) {
        String line = lines.get(first);
        int quote = reader == TableReader.SPACES ? -1 : line.lastIndexOf('"');
        if ((quote == 0 || (quote > 0 && reader.occursIn(line.substring(quote - 1, quote)))) && hasOddQuotes(line)) {
            for (int i = first + 1; i < Math.min(lines.size(), first + MOST_QUOTED_LINES); i++) {
                if (hasOddQuotes(lines.get(i))) {
                    return i + 1;
                }
            }
        }
        return first + 1;
    }

    private static boolean hasOddQuotes(String line) {
        return line.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    private static TableReader reader(List<String> lines, String top) {
        int[] scores = new int[TableReader.CANDIDATES.size()];
        for (int i = 0; i < lines.size(); i += Math.max(1, lines.size() / SAMPLED_LINES)) {
            String start = lines.get(i).substring(0, Math.min(lines.get(i).length(), SAMPLED_CHARACTERS));
            for (TableReader reader : TableReader.CANDIDATES) {
                scores[reader.ordinal()] += score(split(0, start, reader));
            }
        }
        // Spaces also cut up titles and dates in words, so a rarer separator wins on a lower score.
        int best = Math.max(1, Arrays.stream(scores).max().orElseThrow());
        TableReader present = TableReader.choose(reader -> reader.occursIn(top), TableReader.COMMAS);
        return TableReader.choose(reader -> 4 * scores[reader.ordinal()] >= best, present);
    }

    /** A row with a date and a value is strong evidence for a separator, and one that starts with a number is weak. */
    private static int score(TableRow row) {
        long values = row.count(cell -> CellParser.isNumber(cell) || DateParser.isDateOrYear(cell));
        boolean dated =
                !row.isComment() && row.hasDate() && values > 1 && (!row.isSpaced() || 2 * values >= row.width());
        return dated ? 100 : DateParser.isWhole(row.cell(0)) && row.width() > 1 ? 1 : 0;
    }
}
