package eremos.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import eremos.report.chart.Figure;
import java.util.List;
import org.junit.jupiter.api.Test;

class HtmlPageTest {
    private static final String TEXT = "a < b & \"c\" > d";
    private static final String ESCAPED = "a &lt; b &amp; &quot;c&quot; &gt; d";

    @Test
    void textIsEscapedWhereverItGoes() {
        String page = new HtmlPage(TEXT)
                .story(TEXT)
                .note(TEXT)
                .alert(TEXT)
                .textTable(List.of(TEXT), List.of(List.of(TEXT)))
                .figure(new Figure("name", TEXT, TEXT, new byte[] {'M', 'a', 'n'}, "", ""))
                .finish();
        assertThat(page).doesNotContain(TEXT).startsWith("<!DOCTYPE html>").endsWith("</html>\n");
        for (String tag : List.of("title", "h1", "th", "td", "figcaption")) {
            assertThat(page).contains("<" + tag + ">" + ESCAPED + "</" + tag + ">");
        }
        for (String style : List.of("story", "setting", "alert")) {
            assertThat(page).contains("<p class=\"" + style + "\">" + ESCAPED + "</p>");
        }
        assertThat(page).contains("<img alt=\"" + ESCAPED + "\" src=\"data:image/png;base64,TWFu\">");
    }

    @Test
    void anEntityInTextIsShownAsItWasWritten() {
        assertThat(HtmlPage.escape("&lt;")).isEqualTo("&amp;lt;");
    }
}
