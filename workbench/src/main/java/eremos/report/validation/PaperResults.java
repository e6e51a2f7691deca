package eremos.report.validation;

import eremos.common.text.TextTable;
import eremos.report.chart.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The rows and pictures of one paper. */
public final class PaperResults {
    private final List<ValidationRow> rows = new ArrayList<>();
    private final List<Supplier<Figure>> figures = new ArrayList<>();

    PaperResults() {}

    void add(ValidationRow row) {
        rows.add(row);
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
    public String verdict(ValidationRow row) {
        int note = reconstructions().indexOf(row.reconstruction());
        return row.verdict() + (note < 0 ? "" : " [" + (note + 1) + "]");
    }

    public TextTable table() {
        return new TextTable(
                List.of("Where", "Published", "Ours", "Verdict"),
                rows.stream()
                        .map(row -> List.of(row.where(), row.published(), row.ours(), verdict(row)))
                        .toList());
    }
}
