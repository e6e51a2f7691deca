package eremos.report.chart;

import eremos.common.text.Phrasing;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** A colour scale from zero: earth for what is above it, and water for what is below. */
record DivergingScale(double low, double high) {
    private static final int BAR_HEIGHT = 10;

    /** Round ends around these values. Where they have both signs, equal sizes are equally dark. */
    static DivergingScale around(DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        double reach = all.getCount() == 0 ? 0 : Math.max(all.getMax(), -all.getMin());
        double step = TextPainter.step(reach > 0 ? reach : 1, 5);
        double end = Math.max(1, Math.ceil(reach / step - 1e-9)) * step;
        return new DivergingScale(all.getMin() < 0 ? -end : 0, end);
    }

    Color at(double value) {
        int level = (int) Math.round(ColourRamp.TOP * Math.min(1, Math.abs(value) / high));
        return (value < 0 ? ColourRamp.WATER : ColourRamp.EARTH).at(Double.isNaN(value) ? ColourRamp.TOP + 1 : level);
    }

    /** For text on that colour. */
    Color inkOn(double value) {
        return Math.abs(value) > 0.55 * high ? Color.WHITE : FigureStyle.INK;
    }

    void bar(Graphics2D graphics, String unit, double x, double y, int width) {
        for (int i = 0; i < width; i++) {
            graphics.setColor(at(low + (high - low) * i / (width - 1)));
            graphics.fill(new Rectangle2D.Double(x + i, y, 1.5, BAR_HEIGHT));
        }
        graphics.setColor(FigureStyle.INK);
        TextPainter.text(graphics, Phrasing.amount(low), x, y + 24, 0, width);
        TextPainter.text(graphics, Phrasing.amount(high), x + width, y + 24, 1, width);
        TextPainter.text(graphics, unit, x + width / 2.0, y + 39, 0.5, width + 30);
    }
}
