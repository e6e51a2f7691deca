package eremos.classroom.drawing;

import eremos.classroom.playback.ViewData;
import eremos.land.analysis.BifurcationDiagram;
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
public record ChartRow(ViewData view, List<ChartKind> kinds, TippingDiagram range, List<BifurcationDiagram> diagrams) {
    private static final double HEADING = 36;

    /** The diagram's key needs more room than the other charts do. */
    private static final double DIAGRAM_WIDTH = 316;

    /** Works the diagrams out first. */
    public static ChartRow complete(ViewData view, List<ChartKind> kinds, TippingDiagram range) {
        Map<TippingDiagram.Case, BifurcationDiagram> solved = new HashMap<>();
        return new ChartRow(
                view,
                kinds,
                range,
                range.cases(view).stream()
                        .filter(unused -> kinds.contains(ChartKind.DIAGRAM))
                        .map(one -> solved.computeIfAbsent(one, TippingDiagram.Case::solve))
                        .toList());
    }

    public void paint(Graphics2D graphics, Rectangle2D box) {
        double even = box.getWidth() / kinds.size();
        boolean widened = even < DIAGRAM_WIDTH && kinds.contains(ChartKind.DIAGRAM) && kinds.size() > 1;
        double x = box.getX();
        for (ChartKind kind : kinds) {
            double width = !widened
                    ? even
                    : kind == ChartKind.DIAGRAM ? DIAGRAM_WIDTH : (box.getWidth() - DIAGRAM_WIDTH) / (kinds.size() - 1);
            paint(graphics, new Rectangle2D.Double(x, box.getY(), width, box.getHeight()), kind);
            x += width;
        }
    }

    void paint(Graphics2D graphics, Rectangle2D box, ChartKind kind) {
        Graphics2D own = (Graphics2D) graphics.create();
        own.clip(box);
        if (kind == ChartKind.DIAGRAM) {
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
