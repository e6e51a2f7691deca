package eremos.findings;

import eremos.experiment.StudyFiles;
import eremos.folder.ResultFolder;
import eremos.report.Canvas;
import eremos.report.Figure;
import eremos.report.Html;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The body of an experiment's report, gathered before the findings that head it are known. */
final class Page {
    /** More arms than this are left to the tables. */
    static final int MOST_SERIES = 7;

    private final boolean canDraw = Canvas.canDraw();
    private final List<Consumer<Html>> parts = new ArrayList<>();
    private final List<Consumer<Html>> last = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    Page heading(String text) {
        parts.add(html -> html.element("h2", text));
        return this;
    }

    Page text(String text) {
        parts.add(html -> html.element("p", text));
        return this;
    }

    /** An interval is kept on one line. */
    Page table(List<String> heading, List<List<String>> cells) {
        List<List<String>> rows = cells.stream()
                .map(row -> row.stream()
                        .map(cell -> cell.replaceFirst("(\\d) to (-?\\d)", "$1\u00a0to\u00a0$2"))
                        .toList())
                .toList();
        parts.add(html -> html.raw("<div class=\"wide\">").table(heading, rows).raw("</div>"));
        return this;
    }

    /** A table that comes after everything else. */
    void appendix(String title, List<String> heading, List<List<String>> rows) {
        last.add(html -> html.element("h2", title).table(heading, rows));
    }

    Page textTable(List<String> heading, List<List<String>> rows) {
        parts.add(html -> html.textTable(heading, rows));
        return this;
    }

    Page charts(List<Supplier<Figure>> charts) {
        List<Figure> drawn = draw(charts);
        parts.add(html -> html.figures(drawn));
        return this;
    }

    /** A figure that has the page's width to itself. */
    Page wide(Supplier<Figure> chart) {
        draw(List.of(chart))
                .forEach(figure -> parts.add(
                        html -> html.raw("<div class=\"wide\">").figure(figure).raw("</div>")));
        return this;
    }

    private List<Figure> draw(List<Supplier<Figure>> charts) {
        List<Figure> drawn =
                canDraw ? charts.parallelStream().map(Supplier::get).toList() : List.of();
        figures.addAll(drawn);
        return drawn;
    }

    void write(Html html, ResultFolder folder) throws IOException {
        if (!canDraw) {
            html.element(
                    "p class=\"alert\"",
                    "Java cannot draw text here, so there are no charts. Install fontconfig and a font, and then 'eremos resume' this folder.");
        }
        Stream.concat(parts.stream(), last.stream()).forEach(part -> part.accept(html));
        folder.remove(name -> name.startsWith(Figure.FOLDER));
        Figure.write(figures, StudyFiles.FIGURE_PREFIX, folder);
    }
}
