package eremos.classroom.drawing;

import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.function.DoubleFunction;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/** Puts lines and dots on a JFreeChart plot that stays legible when it is small. Later ones lie on top. */
final class CompactPlot {
    private final DefaultXYDataset data = new DefaultXYDataset();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    private final NumberAxis across = axis();
    private final NumberAxis up = axis();
    private final XYPlot plot = new XYPlot(data, across, up, renderer);

    CompactPlot() {
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setUseOutlinePaint(true);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setInsets(new RectangleInsets(6, 0, 0, 12));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(DrawingStyle.faded(DrawingStyle.RULE, 0.7));
        plot.setRangeGridlineStroke(DrawingStyle.solid(0.8f));
        up.setAxisLineVisible(false);
        up.setTickMarksVisible(false);
    }

    private static NumberAxis axis() {
        NumberAxis axis = new NumberAxis();
        axis.setAutoRange(false);
        axis.setTickLabelFont(DrawingStyle.SMALL);
        axis.setTickLabelPaint(DrawingStyle.MUTED);
        axis.setAxisLinePaint(DrawingStyle.RULE);
        axis.setTickMarkPaint(DrawingStyle.RULE);
        return axis;
    }

    void line(double[] x, double[] y, Color colour, Stroke stroke) {
        int series = add(x, y, colour);
        renderer.setSeriesStroke(series, stroke);
    }

    /** What happened has round dots, and the what-if square ones. */
    void dots(double[] x, double[] y, int side, double radius, double opacity) {
        int series = add(x, y, DrawingStyle.faded(DrawingStyle.of(side), opacity));
        renderer.setSeriesLinesVisible(series, false);
        renderer.setSeriesShapesVisible(series, true);
        renderer.setSeriesOutlinePaint(series, DrawingStyle.faded(Color.WHITE, opacity < 1 ? 0 : 1));
        renderer.setSeriesShape(
                series,
                side == 0
                        ? new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius)
                        : new Rectangle2D.Double(-0.8 * radius, -0.8 * radius, 1.6 * radius, 1.6 * radius));
    }

    private int add(double[] x, double[] y, Color colour) {
        int series = data.getSeriesCount();
        data.addSeries(series, new double[][] {x, y});
        renderer.setSeriesPaint(series, colour);
        return series;
    }

    void rule(double x, Color colour, Stroke stroke) {
        plot.addDomainMarker(new ValueMarker(x, colour, stroke), Layer.BACKGROUND);
    }

    /** Draws it, with values from zero, or just below so that a line at zero shows, up to at least {@code highest}. */
    void draw(Graphics2D graphics, Rectangle2D box, double from, double to, double highest) {
        double top = highest > 0 ? 1.08 * highest : 1;
        across.setRange(from - 0.015 * (to - from), to + 0.025 * (to - from));
        across.setTickUnit(new NumberTickUnit(
                step(to - from, (box.getWidth() - 50) / 48), new Ticks(value -> Numbers.rounded(value, 8))));
        up.setRange(-0.04 * top, top);
        up.setTickUnit(
                new NumberTickUnit(step(top, (box.getHeight() - 26) / 24), new Ticks(value -> brief(value, top))));
        plot.draw(graphics, box, null, null, null);
    }

    /** The finest round step that gives no more than some ticks. */
    private static double step(double span, double most) {
        double least = span / Math.max(2, most);
        double step = DrawingStyle.roundDown(least);
        return step < least ? DrawingStyle.roundDown(2.6 * step) : step;
    }

    /** A number in few letters, in the unit that suits numbers of some size. */
    static String brief(double value, double size) {
        if (value == 0) {
            return "0";
        }
        if (size >= 1e6) {
            return Numbers.rounded(value / 1e6, 3) + "M";
        }
        return size >= 1e4 ? Numbers.rounded(value / 1e3, 3) + "k" : Phrasing.amount(value);
    }

    private static final class Ticks extends NumberFormat {
        private final transient DoubleFunction<String> words;

        Ticks(DoubleFunction<String> words) {
            this.words = words;
        }

        @Override
        @SuppressWarnings("JdkObsolete") // The method that is overridden takes a StringBuffer.
        public StringBuffer format(double value, StringBuffer out, FieldPosition position) {
            return out.append(words.apply(value));
        }

        @Override
        @SuppressWarnings("JdkObsolete") // As above.
        public StringBuffer format(long value, StringBuffer out, FieldPosition position) {
            return format((double) value, out, position);
        }

        @Override
        public Number parse(String text, ParsePosition position) {
            throw new UnsupportedOperationException("ticks are only written");
        }
    }
}
