package eremos.report.validation;

import eremos.common.text.TextTable;
import eremos.report.chart.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Collects the comparisons with one paper's results, and the figures that go with them. */
public final class PaperResults {
    private final List<ValidationRow> rows = new ArrayList<>();
    private final List<Supplier<Figure>> figures = new ArrayList<>();

    /** A published result that waits for ours. Giving ours adds the row. */
    interface Published {
        void ours(String result, boolean agrees);
    }

    Published published(String where, String result) {
        return published(where, result, "");
    }

    /** The parameters are those of {@link ValidationRow}. */
    Published published(String where, String result, String reconstruction) {
        return (ours, agrees) -> rows.add(new ValidationRow(where, result, ours, agrees, reconstruction));
    }

    /** A picture is drawn only if a report is written. */
    void draw(Supplier<Figure> figure) {
        figures.add(figure);
    }

    public List<ValidationRow> rows() {
        return List.copyOf(rows);
    }

    public List<Supplier<Figure>> figures() {
        return List.copyOf(figures);
    }

    private List<String> reconstructions() {
        return rows.stream()
                .map(ValidationRow::reconstruction)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    /** The reconstructions, numbered as the verdicts refer to them. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        reconstructions().forEach(text -> notes.add("[" + (notes.size() + 1) + "] " + text));
        return notes;
    }

    /** A row's verdict, and the number of its reconstruction. */
    private String verdict(ValidationRow row) {
        int note = reconstructions().indexOf(row.reconstruction());
        return row.verdict() + (note < 0 ? "" : " [" + (note + 1) + "]");
    }

    public TextTable table() {
        List<List<String>> cells = new ArrayList<>();
        rows.forEach(row -> cells.add(List.of(row.where(), row.published(), row.ours(), verdict(row))));
        return new TextTable(List.of("Where", "Published", "Ours", "Verdict"), cells);
    }
}
