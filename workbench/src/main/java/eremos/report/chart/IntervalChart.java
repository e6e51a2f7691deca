package eremos.report.chart;

import eremos.common.text.Phrasing;
import eremos.study.statistics.Estimate;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jfree.chart.util.ShapeUtils;

/** Estimates with their intervals: a row for each thing estimated, and in it a mark for each series. */
public final class IntervalChart {
    private static final int WIDTH = 560;
    private static final int TOP = 36;
    private static final int LEFT = 196;
    private static final int RIGHT = WIDTH - 24;
    private static final int PITCH = 13;

    private final String title;
    private final String axis;
    private final List<String> series = new ArrayList<>();
    private final Map<String, Map<String, Estimate>> rows = new LinkedHashMap<>();
    private double reference;
    private double low;
    private double high;

    public IntervalChart(String title, String axis) {
        this.title = title;
        this.axis = axis;
    }

    /** Rules a line at this value, in place of zero. */
    public IntervalChart against(double value) {
        reference = value;
        return this;
    }

    public IntervalChart add(String row, String name, Estimate estimate) {
        if (!series.contains(name)) {
            series.add(name);
        }
        rows.computeIfAbsent(row, key -> new LinkedHashMap<>()).put(name, estimate);
        return this;
    }

    public Figure figure(String name, String caption) {
        DoubleSummaryStatistics span = DoubleStream.concat(
                        DoubleStream.of(reference),
                        rows.values().stream()
                                .flatMap(row -> row.values().stream())
                                .flatMapToDouble(estimate -> Arrays.stream(estimate.toArray())))
                .filter(Double::isFinite)
                .summaryStatistics();
        double reach = span.getMax() > span.getMin() ? span.getMax() - span.getMin() : 1;
        double step = TextPainter.step(reach, reach < 1e4 ? 7 : 5);
        low = span.getMin() - 0.04 * reach;
        high = span.getMin() + 1.04 * reach;
        int rowHeight = Math.max(32, PITCH * series.size() + 12);
        int bottom = TOP + rowHeight * rows.size();
        int legend = series.size() > 1 ? 18 * ((series.size() + 2) / 3) + 4 : 0;
        return new Figure(name, title, caption, FigureStyle.paint(WIDTH, bottom + 46 + legend, graphics -> {
            TextPainter.title(graphics, title, WIDTH);
            scale(graphics, step, bottom);
            double y = TOP + rowHeight / 2.0;
            for (Map.Entry<String, Map<String, Estimate>> row : rows.entrySet()) {
                row(graphics, row.getKey(), row.getValue(), y);
                y += rowHeight;
            }
            for (int i = 0; legend > 0 && i < series.size(); i++) {
                double x = 20 + i % 3 * 180;
                mark(graphics, i, x, bottom + 54 + 18 * Math.floorDiv(i, 3));
                graphics.setColor(FigureStyle.INK);
                TextPainter.text(graphics, series.get(i), x + 9, bottom + 58 + 18 * Math.floorDiv(i, 3), 0, 164);
            }
        }));
    }

    private void scale(Graphics2D graphics, double step, int bottom) {
        for (long tick = (long) Math.ceil(low / step); tick <= (long) Math.floor(high / step); tick++) {
            graphics.setColor(FigureStyle.FAINT);
            graphics.draw(new Line2D.Double(x(tick * step), TOP, x(tick * step), bottom));
            graphics.setColor(FigureStyle.INK);
            TextPainter.text(graphics, Phrasing.amount(tick * step), x(tick * step), bottom + 16, 0.5, 80);
        }
        TextPainter.text(graphics, axis, (LEFT + RIGHT) / 2.0, bottom + 35, 0.5, RIGHT - LEFT + 40);
        graphics.setColor(LineChart.GREY);
        graphics.draw(new Line2D.Double(x(reference), TOP, x(reference), bottom));
    }

    private void row(Graphics2D graphics, String label, Map<String, Estimate> estimates, double middle) {
        graphics.setColor(FigureStyle.INK);
        TextPainter.label(graphics, label, LEFT - 12, middle, LEFT - 20);
        graphics.setStroke(new BasicStroke(1.6f));
        estimates.forEach((name, estimate) -> {
            int index = series.indexOf(name);
            double y = middle + PITCH * (index - (series.size() - 1) / 2.0);
            if (estimate.isKnown()) {
                mark(graphics, index, x(estimate.value()), y);
                if (Double.isFinite(estimate.halfWidth())) {
                    graphics.draw(new Line2D.Double(x(estimate.low()), y, x(estimate.high()), y));
                }
            }
        });
    }

    private static void mark(Graphics2D graphics, int series, double x, double y) {
        graphics.setColor(LineChart.colour(series));
        graphics.fill(ShapeUtils.createTranslatedShape(
                LineChart.shape(LineChart.Mark.values()[series % LineChart.Mark.values().length]), x, y));
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * (value - low) / (high - low);
    }
}
