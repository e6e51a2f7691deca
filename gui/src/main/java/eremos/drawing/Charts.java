package eremos.drawing;

import eremos.analysis.Diagram;
import eremos.playback.View;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Some charts of a view, side by side.
 *
 * @param diagrams one for each future, or none while they are being worked out
 */
public record Charts(View view, List<Chart> kinds, Tipping range, List<Diagram> diagrams) {
    private static final double HEADING = 36;

    /** The diagram's key needs more room than the other charts do. */
    private static final double DIAGRAM_WIDTH = 316;

    /** Works the diagrams out first. */
    public static Charts complete(View view, List<Chart> kinds, Tipping range) {
        Map<Tipping.Case, Diagram> solved = new HashMap<>();
        return new Charts(
                view,
                kinds,
                range,
                range.cases(view).stream()
                        .filter(unused -> kinds.contains(Chart.DIAGRAM))
                        .map(one -> solved.computeIfAbsent(one, Tipping.Case::solve))
                        .toList());
    }

    public void paint(Graphics2D graphics, Rectangle2D box) {
        double even = box.getWidth() / kinds.size();
        boolean widened = even < DIAGRAM_WIDTH && kinds.contains(Chart.DIAGRAM) && kinds.size() > 1;
        double x = box.getX();
        for (Chart kind : kinds) {
            double width = !widened
                    ? even
                    : kind == Chart.DIAGRAM ? DIAGRAM_WIDTH : (box.getWidth() - DIAGRAM_WIDTH) / (kinds.size() - 1);
            paint(graphics, new Rectangle2D.Double(x, box.getY(), width, box.getHeight()), kind);
            x += width;
        }
    }

    void paint(Graphics2D graphics, Rectangle2D box, Chart kind) {
        Graphics2D own = (Graphics2D) graphics.create();
        own.clip(box);
        if (kind == Chart.DIAGRAM) {
            TippingChart.draw(own, box, view, range, diagrams);
        } else {
            TimeChart.draw(own, box, kind, view);
        }
        own.dispose();
    }

    /** What a chart's two lines of heading leave for its plot. */
    static Rectangle2D below(Rectangle2D box) {
        return new Rectangle2D.Double(box.getX(), box.getY() + HEADING, box.getWidth(), box.getHeight() - HEADING);
    }
}
