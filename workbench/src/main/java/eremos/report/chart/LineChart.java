package eremos.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;

/** Lines against time, or against any other quantity. They differ in dash as well as colour, and the colours are Okabe and Ito's. */
public final class LineChart {
    public static final Color BLUE = new Color(0x0072B2);
    public static final Color VERMILION = new Color(0xD55E00);
    public static final Color GREEN = new Color(0x009E73);
    public static final Color PURPLE = new Color(0xCC79A7);
    public static final Color ORANGE = new Color(0xE69F00);
    public static final Color SKY = new Color(0x56B4E9);
    public static final Color GREY = new Color(0x777777);

    /** How a curve is drawn. */
    public enum Dash {
        SOLID,
        DASHED,
        DOTTED,
        DASH_DOT
    }

    /** The shapes that mark points. */
    public enum Mark {
        DISC,
        SQUARE,
        DIAMOND,
        UP,
        DOWN
    }

    private static final int WIDTH = 560;
    private static final int HEIGHT = 320;
    private static final float[][] DASHES = {{6, 3}, {2, 3}, {9, 3, 2, 3}};

    private final String title;
    private final String axis;
    private final DefaultXYDataset data = new DefaultXYDataset();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    private double lowest;
    private double highest;
    private String across = "Year";
    private @Nullable Range span;
    private @Nullable Range heights;

    public LineChart(String title, String axis) {
        this.title = title;
        this.axis = axis;
    }

    /** Puts another quantity than time along the bottom. */
    public LineChart across(String label, double from, double to) {
        across = label;
        span = new Range(Math.min(from, to), Math.max(from, to));
        return this;
    }

    /** Shows these heights, with a margin, in place of all from zero. */
    public LineChart between(double low, double high) {
        double margin = 0.05 * (high - low > 1e-9 * Math.abs(high) ? high - low : high == 0 ? 1 : Math.abs(high));
        heights = new Range(low - margin, high + margin);
        return this;
    }

    /** Shows all that is drawn so far, and zero, clear of the axis. */
    public LineChart raised() {
        return between(lowest, highest);
    }

    /** A line with the next dash in turn. */
    public LineChart line(String label, double[] x, double[] y, Color colour) {
        int index = data.getSeriesCount();
        return curve(label, x, y, colour, Dash.values()[index == 0 ? 0 : 1 + (index - 1) % DASHES.length]);
    }

    /** Points without a line. */
    public LineChart marks(String label, double[] x, double[] y, Color colour, Mark mark) {
        int index = data.getSeriesCount();
        renderer.setSeriesLinesVisible(index, false);
        renderer.setSeriesShapesVisible(index, true);
        renderer.setSeriesShape(index, shape(mark));
        return curve(label, x, y, colour, Dash.SOLID);
    }

    static Shape shape(Mark mark) {
        return switch (mark) {
            case DISC -> new Ellipse2D.Double(-3.5, -3.5, 7, 7);
            case SQUARE -> new Rectangle2D.Double(-3, -3, 6, 6);
            case DIAMOND -> ShapeUtils.createDiamond(5.5f);
            case UP -> ShapeUtils.createUpTriangle(3.2f);
            case DOWN -> ShapeUtils.createDownTriangle(3.2f);
        };
    }

    /** The colours in turn. */
    public static Color colour(int series) {
        List<Color> colours = List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, GREY);
        return colours.get(series % colours.size());
    }

    /** Tints the space between two lines, behind all curves, wherever both are known. */
    public LineChart band(double[] x, double[] low, double[] high, Color colour) {
        int[] known = IntStream.range(0, x.length)
                .filter(i -> Double.isFinite(high[i] - low[i]))
                .toArray();
        double[] outline = new double[4 * known.length];
        for (int i = 0; i < known.length; i++) {
            int back = outline.length - 2 - 2 * i;
            outline[2 * i] = x[known[i]];
            outline[2 * i + 1] = low[known[i]];
            outline[back] = x[known[i]];
            outline[back + 1] = high[known[i]];
            highest = Math.max(highest, high[known[i]]);
        }
        Color tint = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 40);
        renderer.addAnnotation(new XYPolygonAnnotation(outline, null, null, tint), Layer.BACKGROUND);
        return this;
    }

    /** A line that NaN breaks. Earlier lines are drawn over later ones. */
    public LineChart curve(String label, double[] x, double[] y, Color colour, Dash style) {
        int index = data.getSeriesCount();
        data.addSeries(label, new double[][] {x, y});
        renderer.setSeriesPaint(index, colour);
        float[] dash = style == Dash.SOLID ? null : DASHES[style.ordinal() - 1];
        renderer.setSeriesStroke(
                index, new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash, 0));
        for (double value : y) {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        return this;
    }

    public Figure figure(String name, String caption) {
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-11, 0, 11, 0));
        NumberAxis years = axis(across, "0.######");
        years.setAutoRangeIncludesZero(false);
        years.setLowerMargin(0);
        years.setUpperMargin(0.02);
        NumberAxis values = axis(axis, highest > 0 && highest < 1e-4 ? "0.##E0" : "#,##0.######");
        values.setRange(1.05 * lowest, highest > 0 ? 1.06 * highest : lowest < 0 ? 0 : 1);
        if (span != null) {
            years.setRange(span);
            // Left to itself, the axis judges the width of all labels by those at its ends.
            years.setTickUnit((NumberTickUnit) years.getStandardTickUnits().getCeilingTickUnit(span.getLength() / 10));
        }
        if (heights != null) {
            values.setRange(heights);
        }
        XYPlot plot = new XYPlot(data, years, values, renderer);
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlineVisible(false);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(FigureStyle.FAINT);
        plot.setRangeGridlineStroke(new BasicStroke(0.7f));
        AxisSpace room = new AxisSpace();
        room.setLeft(highest >= 1e6 ? 100 : 78);
        plot.setFixedRangeAxisSpace(room);
        JFreeChart chart = new JFreeChart(title, FigureStyle.HEADING, plot, data.getSeriesCount() > 1);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 2, 2, 12));
        chart.getTitle().setPaint(FigureStyle.INK);
        chart.getTitle().setHorizontalAlignment(HorizontalAlignment.LEFT);
        chart.getTitle().setPadding(0, 8, 6, 0);
        if (chart.getLegend() != null) {
            chart.getLegend().setFrame(BlockBorder.NONE);
            chart.getLegend().setItemFont(FigureStyle.TEXT);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 12));
        }
        return new Figure(
                name,
                title,
                caption,
                FigureStyle.paint(
                        WIDTH, HEIGHT, graphics -> chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT))));
    }

    private static NumberAxis axis(String label, String pattern) {
        NumberAxis axis = new NumberAxis(label);
        DecimalFormat format = new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT));
        axis.setNumberFormatOverride(format);
        axis.setStandardTickUnits(new NumberTickUnitSource(false, format));
        axis.setTickLabelInsets(new RectangleInsets(4, 5, 8, 5));
        axis.setLabelFont(FigureStyle.TEXT);
        axis.setTickLabelFont(FigureStyle.TEXT);
        axis.setLabelPaint(FigureStyle.INK);
        axis.setTickLabelPaint(FigureStyle.INK);
        return axis;
    }
}
