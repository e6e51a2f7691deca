package eremos.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The names of a chart's series, each after a sample of its line or marker, in as many rows as they need. */
final class Legend {
    static final int ROW = 18;
    private static final int SAMPLE = 28;

    /** The sample is drawn around the origin. */
    private record Entry(String label, Consumer<FigureCanvas> sample) {}

    private final List<Entry> entries = new ArrayList<>();

    void add(String label, Consumer<FigureCanvas> sample) {
        if (!label.isEmpty()) {
            entries.add(new Entry(label, sample));
        }
    }

    /** One series needs no legend. */
    boolean isShown() {
        return entries.size() > 1;
    }

    /** The middle of its first row is level with the origin. */
    void draw(FigureCanvas canvas, double width) {
        double x = 0;
        double y = 0;
        for (Entry entry : isShown() ? entries : List.<Entry>of()) {
            List<String> lines = FigureText.lines(entry.label(), canvas.font(), width - SAMPLE);
            double length = SAMPLE + FigureText.widest(lines, canvas.font());
            if (x > 0 && x + length > width) {
                x = 0;
                y += ROW;
            }
            entry.sample().accept(canvas.at(x + 11, y));
            canvas.lines(lines, x + SAMPLE, y + 4, FigureCanvas.LEFT);
            x = lines.size() > 1 ? width : x + length + 16;
            y += (lines.size() - 1) * canvas.lineHeight();
        }
    }
}
