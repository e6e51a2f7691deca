package eremos.validation;

import eremos.report.Figure;
import eremos.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The rows and pictures of one paper. */
public final class Findings {
    private final List<Row> rows = new ArrayList<>();
    private final List<Supplier<Figure>> figures = new ArrayList<>();

    Findings() {}

    void add(Row row) {
        rows.add(row);
    }

    /** A picture is drawn only if a report is written. */
    void draw(Supplier<Figure> figure) {
        figures.add(figure);
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    public List<Supplier<Figure>> figures() {
        return List.copyOf(figures);
    }

    private List<String> reconstructions() {
        return rows.stream()
                .map(Row::reconstruction)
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
    public String verdict(Row row) {
        int note = reconstructions().indexOf(row.reconstruction());
        return row.verdict() + (note < 0 ? "" : " [" + (note + 1) + "]");
    }

    public Table table() {
        return new Table(
                List.of("Where", "Published", "Ours", "Verdict"),
                rows.stream()
                        .map(row -> List.of(row.where(), row.published(), row.ours(), verdict(row)))
                        .toList());
    }
}
