package eremos.report.chart;

import eremos.formats.table.CsvRow;
import eremos.study.statistics.Estimate;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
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

    private static final String YEAR = "Year";
    private static final int WIDTH = 560;
    private static final int HEIGHT = 320;
    private static final float[][] DASHES = {{6, 3}, {2, 3}, {9, 3, 2, 3}};

    private static final int LEFT = 78;
    private static final int TOP = 36;
    private static final int RIGHT = WIDTH - 20;

    /** The numbers of one line, one set of markers, or one edge of a band. */
    private record Series(String label, Points points) {}

    private record Span(double from, double to) {}

    private final String title;
    private final String yTitle;
    private final XyChart chart = new XyChart(FigureStyle.TEXT, FigureStyle.INK);
    private final DoubleSummaryStatistics xValues = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics yValues = DoubleStream.of(0).summaryStatistics();
    private final List<Series> numbers = new ArrayList<>();
    private final Legend legend = new Legend();
    private String xTitle = YEAR;
    private List<String> xNames = List.of();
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

    /** Puts names along the bottom, at x = 1, 2 and so on. */
    public LineChart xAxis(String label, List<String> names) {
        xNames = names;
        return xAxis(label, 0.5, names.size() + 0.5);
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
        numbers.add(new Series(label, points));
        return line(label, points, colour, stroke);
    }

    /** A thin line, for detail that lies behind the lines before it. */
    public LineChart faintLine(String label, Points points, Color colour) {
        numbers.add(new Series(label, points));
        Color pale = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 130);
        return line(label, points, pale, new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    }

    /** Values that each hold from one edge to the next. The table gives each at its first edge. */
    public LineChart steps(String label, double[] edges, double[] values, Color colour) {
        numbers.add(new Series(label, Points.indexed(values.length, i -> edges[i], i -> values[i])));
        Points steps = Points.indexed(2 * values.length, i -> edges[(i + 1) / 2], i -> values[i / 2]);
        return line(label, steps, colour, new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    }

    private LineChart line(String label, Points points, Color colour, Stroke stroke) {
        chart.line(include(points), colour, stroke);
        legend.add(label, canvas -> canvas.draw(new Line2D.Double(-11, 0, 11, 0), colour, stroke));
        return this;
    }

    public LineChart markers(String label, Points points, Color colour, Marker marker) {
        numbers.add(new Series(label, points));
        chart.markers(include(points), colour, marker, 3.5);
        legend.add(label, canvas -> canvas.at(6, 0).fill(marker.shape(3.5), colour));
        return this;
    }

    /** Tints the area between two lines that have the same x. Their labels are for the table. */
    public LineChart band(String lowLabel, Points low, String highLabel, Points high, Color colour) {
        numbers.add(new Series(lowLabel, low));
        numbers.add(new Series(highLabel, high));
        chart.band(include(low), include(high), colour);
        return this;
    }

    /** Estimates against x, as a line inside the band of their intervals. */
    public LineChart estimates(String label, List<Map.Entry<Double, Estimate>> points, Color colour) {
        Function<ToDoubleFunction<Estimate>, Points> line =
                part -> Points.of(points, Map.Entry::getKey, point -> part.applyAsDouble(point.getValue()));
        return line(label, line.apply(Estimate::value), colour)
                .band(label + ": low", line.apply(Estimate::low), label + ": high", line.apply(Estimate::high), colour);
    }

    /** Widens the automatic ranges to hold these points. */
    private Points include(Points points) {
        Arrays.stream(points.x()).filter(Double::isFinite).forEach(xValues);
        Arrays.stream(points.y()).filter(Double::isFinite).forEach(yValues);
        return points;
    }

    public Figure figure(String name, String caption) {
        double first = xValues.getCount() == 0 ? 0 : xValues.getMin();
        first = xValues.getMax() - first >= 2 ? Math.floor(first) : first;
        double length = xValues.getMax() > first ? xValues.getMax() - first : 1;
        double lowest = yValues.getMin();
        double highest = yValues.getMax();
        double top = highest > 0 ? 1.06 * highest : lowest < 0 ? 0 : 1;
        Span x = Objects.requireNonNullElse(xSpan, new Span(first, first + 1.02 * length));
        Span y = Objects.requireNonNullElse(ySpan, new Span(1.05 * lowest, top));
        Figure.Drawing drawing = new Figure.Drawing(WIDTH, HEIGHT, canvas -> draw(canvas, x, y));
        return Figure.of(name, title, caption, drawing, table());
    }

    private void draw(FigureCanvas canvas, Span x, Span y) {
        XyChart.Axis yAxis = new XyChart.Axis("", y.from(), y.to(), 9, Ticks.labels(y.from(), y.to(), true));
        List<String> yLabels = Arrays.stream(Ticks.between(y.from(), y.to(), yAxis.step()))
                .mapToObj(yAxis.tickLabel())
                .toList();
        // The usual margin lines up charts that stand above each other.
        int left = Math.max(LEFT, 36 + (int) FigureText.widest(yLabels, canvas.font()));
        int bottom = HEIGHT - 46 - (legend.isShown() ? Legend.ROW + 2 : 0);
        canvas.title(title, WIDTH);
        chart.drawFilling(canvas, new Rectangle(left, TOP, RIGHT - left, bottom - TOP), xAxis(x, RIGHT - left), yAxis);
        canvas.at(22, (TOP + bottom) / 2.0).upwardText(yTitle, bottom - TOP + 10);
        List<String> lines = FigureText.lines(xTitle, canvas.font(), RIGHT - left);
        canvas.lines(lines, (left + RIGHT) / 2.0, bottom + 36, FigureCanvas.CENTRE);
        legend.draw(canvas.at(20, bottom + 39 + lines.size() * canvas.lineHeight()), RIGHT - 20);
    }

    private XyChart.Axis xAxis(Span x, int length) {
        if (!xNames.isEmpty()) {
            return new XyChart.Axis("", x.from(), x.to(), xNames.size(), at -> xNames.get((int) at - 1));
        }
        double span = x.to() - x.from();
        DoubleFunction<String> label = Ticks.labels(x.from(), x.to(), Math.max(x.to(), -x.from()) >= 1e4);
        double least = Math.max(Ticks.roundStep(span, 10), xTitle.equals(YEAR) && span >= 2 ? 1 : 0);
        double step = Ticks.stepThatFits(x.from(), x.to(), least, length, label, FigureStyle.TEXT);
        return new XyChart.Axis("", x.from(), x.to(), span / step, label);
    }

    /** A row for each point. Where a line is broken, the row has no value. */
    private FigureTable table() {
        FigureTable table = new FigureTable(List.of("series", xTitle, yTitle));
        for (Series series : numbers) {
            double[] x = series.points().x();
            for (int i = 0; i < x.length; i++) {
                CsvRow row = new CsvRow().text(series.label());
                Object place = xNames.isEmpty() ? x[i] : xNames.get((int) x[i] - 1);
                table.add(row.values(List.of(place, series.points().y()[i])));
            }
        }
        return table;
    }
}
