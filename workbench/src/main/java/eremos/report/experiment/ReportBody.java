package eremos.report.experiment;

import eremos.report.chart.Figure;
import eremos.report.chart.FigureStyle;
import eremos.report.page.HtmlPage;
import eremos.study.folder.ResultFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The body of an experiment's report, gathered before the findings that head it are known. */
final class ReportBody {
    /** More arms than this are left to the tables. */
    static final int MOST_SERIES = 7;

    private final boolean canDraw = FigureStyle.canDraw();
    private final List<Consumer<HtmlPage>> parts = new ArrayList<>();
    private final List<Consumer<HtmlPage>> last = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    ReportBody heading(String text) {
        parts.add(html -> html.element("h2", text));
        return this;
    }

    ReportBody text(String text) {
        parts.add(html -> html.element("p", text));
        return this;
    }

    /** An interval is kept on one line. */
    ReportBody table(List<String> heading, List<List<String>> cells) {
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

    ReportBody textTable(List<String> heading, List<List<String>> rows) {
        parts.add(html -> html.textTable(heading, rows));
        return this;
    }

    ReportBody charts(List<Supplier<Figure>> charts) {
        List<Figure> drawn = draw(charts);
        parts.add(html -> html.figures(drawn));
        return this;
    }

    /** A figure that has the page's width to itself. */
    ReportBody wide(Supplier<Figure> chart) {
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

    void write(HtmlPage html, ResultFolder folder) throws IOException {
        if (!canDraw) {
            html.element(
                    "p class=\"alert\"",
                    "Java cannot draw text here, so there are no charts. Install fontconfig and a font, and then 'eremos resume' this folder.");
        }
        Stream.concat(parts.stream(), last.stream()).forEach(part -> part.accept(html));
        folder.remove(name -> name.startsWith(Figure.FOLDER));
        Figure.write(figures, ExperimentReportFiles.FIGURE_PREFIX, folder);
    }
}
