package eremos.report.chart;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Measures text and breaks it into lines, so that a figure can make room for it. No text is ever cut short. */
public final class FigureText {
    private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);

    private FigureText() {}

    public static double width(String text, Font font) {
        return font.getStringBounds(text, SMOOTH).getWidth();
    }

    public static double widest(Collection<String> texts, Font font) {
        return texts.stream().mapToDouble(text -> width(text, font)).max().orElse(0);
    }

    /** Breaks at spaces, and before the parts of a key such as land.grid. A longer word has a line to itself. */
    public static List<String> lines(String text, Font font, double room) {
        if (width(text, font) <= room) {
            return List.of(text);
        }
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.split("(?<= )|(?<=\\p{L})(?=\\.\\p{L})", -1)) {
            if (!line.isBlank() && width((line + word).strip(), font) > room) {
                lines.add(line.strip());
                line = "";
            }
            line += word;
        }
        lines.add(line.strip());
        return lines;
    }
}
