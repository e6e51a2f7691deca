package eremos.report.page;

import eremos.report.chart.Figure;
import eremos.report.chart.FigureStyle;
import eremos.study.folder.ResultFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds one HTML page that needs no network. All text is escaped, except what goes in through {@link #raw}. */
public final class HtmlPage {
    /** A table with more rows scrolls under its heading. */
    private static final int LONG_TABLE = 45;

    private final StringBuilder out = new StringBuilder();

    public HtmlPage(String title) {
        raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">");
        raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        element("title", title).raw("<style>" + resource("report.css") + "</style></head><body><main>");
        element("h1", title);
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public static String resource(String name) {
        try (InputStream stream = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public HtmlPage raw(String markup) {
        out.append(markup).append('\n');
        return this;
    }

    /** An element, whose tag may carry attributes after its name. */
    public HtmlPage element(String tag, String text) {
        return raw("<" + tag + ">" + escape(text) + "</" + tag.split(" ", 2)[0] + ">");
    }

    /** A paragraph of findings. */
    public HtmlPage story(String text) {
        return element("p class=\"story\"", text);
    }

    /** A paragraph of background, in grey. */
    public HtmlPage note(String text) {
        return element("p class=\"setting\"", text);
    }

    /** A warning, in a coloured box. */
    public HtmlPage alert(String text) {
        return element("p class=\"alert\"", text);
    }

    public HtmlPage figure(Figure figure) {
        raw("<figure><img alt=\"" + escape(figure.title()) + "\" src=\"" + Figure.dataUrl(figure.png()) + "\">");
        return element("figcaption", figure.caption()).raw(links(figure) + "</figure>");
    }

    /** Links to the files of a figure. */
    public static String links(Figure figure) {
        return Stream.of("svg", "png", "csv")
                .map(extension -> "<a href=\"" + escape(Figure.file(figure.name(), extension)) + "\">"
                        + extension.toUpperCase(Locale.ROOT) + "</a>")
                .collect(Collectors.joining(" ", "<span class=\"files\">", "</span>"));
    }

    public HtmlPage table(List<String> heading, List<List<String>> rows) {
        raw("<div class=\"table" + (rows.size() > LONG_TABLE ? " long" : "") + "\"><table><tr>");
        heading.forEach(cell -> element("th", cell));
        for (List<String> row : rows) {
            raw("</tr><tr>");
            row.forEach(cell -> element("td", cell));
        }
        return raw("</tr></table></div>");
    }

    /** A table of sentences, which are set to the left. */
    public HtmlPage textTable(List<String> heading, List<List<String>> rows) {
        raw("<style>.text th, .text td { text-align: left; vertical-align: top; }</style><div class=\"text\">");
        return table(heading, rows).raw("</div>");
    }

    /** Figures side by side. */
    public HtmlPage figures(List<Figure> figures) {
        raw("<div class=\"charts\">");
        figures.forEach(this::figure);
        return raw("</div>");
    }

    /** Draws the figures onto the page and into figures/; without fonts, the page says what to install. */
    public List<Figure> draw(List<Supplier<Figure>> figures, ResultFolder folder) throws IOException {
        if (!FigureStyle.canDraw()) {
            alert(FigureStyle.NO_FONT);
            return List.of();
        }
        List<Figure> drawn = figures.parallelStream().map(Supplier::get).toList();
        Figure.write(drawn, folder);
        figures(drawn);
        return drawn;
    }

    public String finish() {
        return raw("</main></body></html>").out.toString();
    }
}
