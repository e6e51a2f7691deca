package eremos.common.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table of text that can be printed in aligned columns or as Markdown. */
public record TextTable(List<String> heading, List<List<String>> rows) {
    /** In aligned columns. */
    public String plain() {
        List<List<String>> all = new ArrayList<>(List.of(heading));
        all.addAll(rows);
        int[] widths = new int[heading.size()];
        all.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        return all.stream().map(row -> padded(row, widths)).collect(Collectors.joining("\n"));
    }

    private static String padded(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
        }
        return line.toString().stripTrailing();
    }

    /** The same, with long cells broken over several lines. */
    public String wrapped(int width) {
        List<List<String>> lines = new ArrayList<>();
        for (List<String> row : rows) {
            List<List<String>> cells =
                    row.stream().map(cell -> broken(cell, width)).toList();
            IntStream.range(0, cells.stream().mapToInt(List::size).max().orElse(0))
                    .forEach(line -> lines.add(cells.stream()
                            .map(cell -> line < cell.size() ? cell.get(line) : "")
                            .toList()));
        }
        return new TextTable(heading, lines).plain();
    }

    private static List<String> broken(String text, int width) {
        List<String> lines = new ArrayList<>();
        for (String word : text.split(" ", -1)) {
            int last = lines.size() - 1;
            if (last >= 0 && lines.get(last).length() + word.length() < width) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(last < 0 ? word : "  " + word);
            }
        }
        return lines;
    }

    public String markdown() {
        StringBuilder text = new StringBuilder("| " + String.join(" | ", heading) + " |\n|");
        text.append(" --- |".repeat(heading.size())).append('\n');
        rows.forEach(row -> text.append("| ").append(String.join(" | ", row)).append(" |\n"));
        return text.toString();
    }
}
