package eremos.formats.table;

import eremos.formats.time.ValuePeriods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into rows of cells, at the separator that leaves dates and numbers standing alone. */
public final class TextTableReader {

    /** A word, with a quoted phrase, a unit in brackets or a time of day kept whole; -9999 may touch the one before. */
    static final Pattern WORD = Pattern.compile(
            "(?:\"[^\"]*+\"|-?[\\d.]++(?=-9{3})|\\S++)" + "(?: \\d\\d?:\\d\\d\\S*+| [(\\[][^)\\]]*+[)\\]])?");

    private static final Pattern DASHES = Pattern.compile("-+");
    private static final String SEPARATORS = "\t;|, ";
    private static final int SAMPLED_LINES = 400;
    private static final int MOST_QUOTED_LINES = 10;

    private TextTableReader() {}

    public static List<String> lines(String text, String origin) {
        List<String> lines = text.lines().limit(ValuePeriods.MOST_TIMES + 1).toList();
        if (lines.size() > ValuePeriods.MOST_TIMES) {
            throw ValuePeriods.tooLong(origin);
        }
        return lines;
    }

    public static List<TableRow> rows(List<String> lines, ReadingNotes remarks) {
        int header = 0;
        for (int i = 1; i < Math.min(lines.size(), SAMPLED_LINES); i++) {
            if (isRule(lines.get(i), lines.get(header))) {
                remarks.note("Format", "text, with columns ruled off by dashes");
                return ruled(lines, header, i);
            }
            header = lines.get(i).isBlank() ? header : i;
        }
        char separator = separator(lines);
        remarks.note(
                "Format",
                "text, with columns set off by "
                        + List.of("tabs", "semicolons", "bars", "commas", "spaces")
                                .get(SEPARATORS.indexOf(separator)));
        List<TableRow> rows = new ArrayList<>();
        TableRow above = TableRow.of(0);
        int next = 0;
        while (next < lines.size()) {
            int end = separator == ' ' ? next + 1 : endOfRow(lines, next, separator);
            String line = end == next + 1 ? lines.get(next) : String.join(" ", lines.subList(next, end));
            TableRow row = split(next + 1, line, separator);
            if (row.width() == 1 || separator == ' ') {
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

    /** Whether a line has a run of dashes under each name, and a gap between. */
    private static boolean isRule(String line, String names) {
        List<MatchResult> runs = DASHES.matcher(line).results().toList();
        return line.matches("[- ]+")
                && runs.size() > 1
                && runs.stream()
                        .allMatch(run -> !cut(names, run.start(), run.end()).isEmpty()
                                && cut(names, run.end(), run.end() + 1).isEmpty());
    }

    /** Cuts lines where the rule under the header says, since a station's name may hold spaces. */
    private static List<TableRow> ruled(List<String> lines, int header, int rule) {
        int[] ends = DASHES.matcher(lines.get(rule))
                .results()
                .mapToInt(MatchResult::end)
                .toArray();
        ends[ends.length - 1] = Integer.MAX_VALUE;
        List<TableRow> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            String[] cells = new String[ends.length];
            Arrays.setAll(cells, column -> cut(line, column == 0 ? 0 : ends[column - 1], ends[column]));
            boolean fits = i >= header
                    && Arrays.stream(ends)
                            .noneMatch(
                                    end -> end < line.length() && line.charAt(end) > ' ' && line.charAt(end - 1) > ' ');
            TableRow row = fits
                    ? TableRow.of(i + 1, cells)
                    : i < rule ? TableRow.of(i + 1, line.strip()) : split(i + 1, line, ' ');
            if (row.width() > 0 && !line.matches("[- ]+")) {
                rows.add(row);
            }
        }
        return rows;
    }

    private static String cut(String line, int from, int to) {
        return line.substring(Math.min(from, line.length()), Math.min(to, line.length()))
                .strip();
    }

    /** A row that was typed in with another separator than the rest. */
    private static TableRow asYearAndTotal(TableRow row, String line) {
        if (row.width() > 1 && !row.cell(0).endsWith(",") && !row.cell(0).endsWith(";")) {
            return row;
        }
        for (int s = 0; s < SEPARATORS.length(); s++) {
            TableRow tried = split(row.line(), line, SEPARATORS.charAt(s));
            if (tried.width() == 2
                    && DateParser.whole(tried.cell(0)) != DateParser.NONE
                    && CellParser.isNumber(tried.cell(1))) {
                return tried;
            }
        }
        return row;
    }

    /** The line after a row, which goes on past a line end inside quotes. */
    private static int endOfRow(List<String> lines, int first, char separator) {
        String line = lines.get(first);
        int last = line.lastIndexOf('"');
        if (last >= 0 && (last == 0 || line.charAt(last - 1) == separator) && hasOddQuotes(line)) {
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

    private static char separator(List<String> lines) {
        int[] scores = new int[SEPARATORS.length()];
        for (int i = 0; i < lines.size(); i += Math.max(1, lines.size() / SAMPLED_LINES)) {
            for (int s = 0; s < scores.length; s++) {
                TableRow row = split(0, lines.get(i), SEPARATORS.charAt(s));
                scores[s] += isDated(row)
                        ? 100
                        : DateParser.whole(row.cell(0)) != DateParser.NONE && row.width() > 1 ? 1 : 0;
            }
        }
        // Spaces also cut up titles and dates in words, so a rarer separator wins on a lower score.
        int best = Arrays.stream(scores).max().orElseThrow();
        for (int s = 0; s < scores.length; s++) {
            if (scores[s] > 0 && 4 * scores[s] >= best) {
                return SEPARATORS.charAt(s);
            }
        }
        String all = String.join("", lines.subList(0, Math.min(lines.size(), SAMPLED_LINES)));
        return (char)
                SEPARATORS.chars().filter(c -> all.indexOf(c) >= 0).findFirst().orElse(',');
    }

    private static boolean isDated(TableRow row) {
        long dates = Arrays.stream(row.cells()).filter(DateParser::isDateOrYear).count();
        long values = Arrays.stream(row.cells())
                .filter(cell -> CellParser.isNumber(cell) || DateParser.isDateOrYear(cell))
                .count();
        return !row.isComment() && dates > 0 && values > 1 && (row.spaced().isEmpty() || 2 * values >= row.width());
    }

    private static TableRow split(int number, String line, char separator) {
        List<String> cells = new ArrayList<>();
        if (separator == ' ') {
            Matcher word = WORD.matcher(line);
            while (word.find()) {
                cells.add(word.group().replace("\"", "").strip());
            }
            return new TableRow(number, cells.toArray(String[]::new), line);
        }
        int start = 0;
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                cells.add(unquoted(line.substring(start, i).strip()));
                start = i + 1;
            } else if (line.charAt(i) == '"' && (quoted || opensCell(line, start, i))) {
                quoted = !quoted;
            }
        }
        return TableRow.of(number, cells.toArray(String[]::new));
    }

    /** A quote in the middle of a cell, as for inches, quotes nothing. */
    private static boolean opensCell(String line, int start, int at) {
        return at == start
                || line.charAt(at - 1) == '"'
                || line.substring(start, at).isBlank();
    }

    private static String unquoted(String cell) {
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
                : cell;
    }
}
