package eremos.report.experiment;

import eremos.common.text.Numbers;
import eremos.report.chart.Figure;
import eremos.report.chart.FigureStyle;
import eremos.report.page.HtmlPage;
import eremos.study.folder.ResultFolder;
import eremos.study.statistics.Estimate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects the sections of an experiment's report, which are written before the findings at the top of the page are known. */
final class ReportBody {
    private final boolean canDraw = FigureStyle.canDraw();
    private final List<Consumer<HtmlPage>> parts = new ArrayList<>();
    private final List<Consumer<HtmlPage>> appendices = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    /** A table's row. A cell may be a text, a count or an estimate, or a stream of cells. */
    static List<String> row(Object... cells) {
        return Arrays.stream(cells)
                .<Object>flatMap(cell -> cell instanceof Stream<?> several ? several : Stream.of(cell))
                .map(cell -> cell instanceof Estimate estimate ? EstimateText.of(estimate, "") : cell)
                .map(cell -> cell instanceof Integer count ? Numbers.grouped(count) : cell.toString())
                .toList();
    }

    ReportBody heading(String text) {
        parts.add(html -> html.element("h2", text));
        return this;
    }

    ReportBody text(String text) {
        parts.add(html -> html.element("p", text));
        return this;
    }

    /** Intervals get no-break spaces, so that each stays on one line. */
    ReportBody table(List<String> heading, Stream<List<String>> cells) {
        UnaryOperator<String> unbroken = cell -> cell.replaceFirst("(\\d) to (-?\\d)", "$1\u00a0to\u00a0$2");
        List<List<String>> rows =
                cells.map(row -> row.stream().map(unbroken).toList()).toList();
        parts.add(html -> html.raw("<div class=\"wide\">").table(heading, rows).raw("</div>"));
        return this;
    }

    /** A table that comes after everything else. */
    void appendix(String title, List<String> heading, List<List<String>> rows) {
        appendices.add(html -> html.element("h2", title).table(heading, rows));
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

    /** A chart for each of some indices. */
    ReportBody charts(IntStream indices, IntFunction<Figure> chart) {
        return charts(
                indices.<Supplier<Figure>>mapToObj(i -> () -> chart.apply(i)).toList());
    }

    /** A figure that has the page's width to itself. */
    ReportBody wide(Supplier<Figure> chart) {
        for (Figure figure : draw(List.of(chart))) {
            parts.add(html -> html.raw("<div class=\"wide\">").figure(figure).raw("</div>"));
        }
        return this;
    }

    private List<Figure> draw(List<Supplier<Figure>> charts) {
        List<Figure> drawn = canDraw
                ? charts.parallelStream()
                        .map(chart -> chart.get().withPrefix(ExperimentReportFiles.FIGURE_PREFIX))
                        .toList()
                : List.of();
        figures.addAll(drawn);
        return drawn;
    }

    void write(HtmlPage html, ResultFolder folder) throws IOException {
        if (!canDraw) {
            html.alert(
                    "Java cannot draw text here, so there are no charts. Install fontconfig and a font, and then 'eremos resume' this folder.");
        }
        Stream.concat(parts.stream(), appendices.stream()).forEach(part -> part.accept(html));
        folder.remove(name -> name.startsWith(Figure.FOLDER));
        Figure.write(figures, folder);
    }
}
