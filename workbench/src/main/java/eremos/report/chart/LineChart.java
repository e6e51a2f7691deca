package eremos.report.chart;

import eremos.study.statistics.Estimate;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A report's figure of lines against time or another quantity. Lines differ in dash as well as in colour (Okabe and Ito's). */
public final class LineChart {
    public static final Color BLUE = new Color(0x0072B2);
    public static final Color VERMILION = new Color(0xD55E00);
    public static final Color GREEN = new Color(0x009E73);
    public static final Color PURPLE = new Color(0xCC79A7);
    public static final Color ORANGE = new Color(0xE69F00);
    public static final Color SKY = new Color(0x56B4E9);
    public static final Color GREY = new Color(0x777777);

    /** The dash pattern of a line. */
    public enum Dash {
        SOLID,
        DASHED,
        DOTTED,
        DASH_DOT
    }

    private static final int WIDTH = 560;
    private static final int HEIGHT = 320;
    private static final float[][] DASHES = {{6, 3}, {2, 3}, {9, 3, 2, 3}};

    private record Span(double from, double to) {}

    private final String title;
    private final String yTitle;
    private final XyChart chart = new XyChart(FigureStyle.TEXT, FigureStyle.INK);
    private final DoubleSummaryStatistics xValues = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yValues = DoubleStream.of(0).summaryStatistics();
    private String xTitle = "Year";
    private @Nullable Span xSpan;
    private @Nullable Span ySpan;

    public LineChart(String title, String yTitle) {
        this.title = title;
        this.yTitle = yTitle;
    }

    /** The colour of the series with this index. They repeat after seven. */
    public static Color colour(int series) {
        List<Color> colours = List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, GREY);
        return colours.get(series % colours.size());
    }

    /** Puts a quantity other than the year along the bottom. */
    public LineChart xAxis(String label, double from, double to) {
        xTitle = label;
        xSpan = new Span(Math.min(from, to), Math.max(from, to));
        return this;
    }

    /** Shows this range of y, with a margin. Otherwise the chart shows zero and all values. */
    public LineChart yRange(double low, double high) {
        double margin = 0.05 * (high > low ? high - low : 1);
        ySpan = new Span(low - margin, high + margin);
        return this;
    }

    /** Leaves a margin around zero and the series so far, so that a line at zero is not hidden by the axis. */
    public LineChart withMargin() {
        return yRange(yValues.getMin(), yValues.getMax());
    }

    public LineChart line(String label, double[] x, double[] y, Color colour) {
        return line(label, new Points(x, y), colour);
    }

    /** The first line is solid, and later ones take the dashes in turn. */
    public LineChart line(String label, Points points, Color colour) {
        int index = chart.seriesCount();
        return line(label, points, colour, Dash.values()[index == 0 ? 0 : 1 + (index - 1) % DASHES.length]);
    }

    public LineChart line(String label, Points points, Color colour, Dash dash) {
        float[] pattern = dash == Dash.SOLID ? null : DASHES[dash.ordinal() - 1];
        Stroke stroke = new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
        chart.line(label, include(points), colour, stroke);
        return this;
    }

    public LineChart markers(String label, Points points, Color colour, Marker marker) {
        chart.markers(label, include(points), colour, marker, 3.5);
        return this;
    }

    /** Tints the area between two lines that have the same x. */
    public LineChart band(Points low, Points high, Color colour) {
        chart.band(low, include(high), colour);
        return this;
    }

    /** Estimates against x, as a line inside the band of their intervals. */
    public LineChart estimates(String label, List<Map.Entry<Double, Estimate>> points, Color colour) {
        Function<ToDoubleFunction<Estimate>, Points> line =
                part -> Points.of(points, Map.Entry::getKey, point -> part.applyAsDouble(point.getValue()));
        return line(label, line.apply(Estimate::value), colour)
                .band(line.apply(Estimate::low), line.apply(Estimate::high), colour);
    }

    /** Widens the automatic ranges to hold these points. */
    private Points include(Points points) {
        Arrays.stream(points.x()).filter(Double::isFinite).forEach(xValues);
        Arrays.stream(points.y()).filter(Double::isFinite).forEach(yValues);
        return points;
    }

    public Figure figure(String name, String caption) {
        double first = xValues.getCount() == 0 ? 0 : xValues.getMin();
        double length = xValues.getMax() > first ? xValues.getMax() - first : 1;
        double lowest = yValues.getMin();
        double highest = yValues.getMax();
        double top = highest > 0 ? 1.06 * highest : lowest < 0 ? 0 : 1;
        Span x = Objects.requireNonNullElse(xSpan, new Span(first, first + 1.02 * length));
        Span y = Objects.requireNonNullElse(ySpan, new Span(1.05 * lowest, top));
        XyChart.Axis xAxis = axis(xTitle, x, 10, "0.######");
        XyChart.Axis yAxis = axis(yTitle, y, 9, highest > 0 && highest < 1e-4 ? "0.##E0" : "#,##0.######");
        Rectangle2D box = new Rectangle2D.Double(0, 0, WIDTH, HEIGHT);
        byte[] png = FigureStyle.paint(WIDTH, HEIGHT, graphics -> chart.drawTitled(graphics, box, xAxis, yAxis, title));
        return new Figure(name, title, caption, png);
    }

    private static XyChart.Axis axis(String title, Span span, int mostSteps, String pattern) {
        DecimalFormat format = new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT));
        return new XyChart.Axis(title, span.from(), span.to(), mostSteps, format::format);
    }
}
