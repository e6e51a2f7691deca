package eremos.report.chart;

import static eremos.report.chart.FigureCanvas.CENTRE;

import eremos.common.text.Phrasing;
import eremos.study.statistics.Estimate;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A figure of estimates with their intervals. It has a row for each thing estimated, and in each row a marker for each series. */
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

    private double low;
    private double high;

    public IntervalChart(String title, String axis) {
        this.title = title;
        this.axis = axis;
    }

    public IntervalChart add(String row, String name, Estimate estimate) {
        if (!series.contains(name)) {
            series.add(name);
        }
        rows.computeIfAbsent(row, key -> new LinkedHashMap<>()).put(name, estimate);
        return this;
    }

    public Figure figure(String name, String caption) {
        DoubleSummaryStatistics span = rows.values().stream()
                .flatMap(row -> row.values().stream())
                .flatMapToDouble(estimate -> Arrays.stream(estimate.toArray()))
                .filter(Double::isFinite)
                .summaryStatistics();
        span.accept(0);
        double length = span.getMax() > span.getMin() ? span.getMax() - span.getMin() : 1;
        low = span.getMin() - 0.04 * length;
        high = span.getMin() + 1.04 * length;
        int rowHeight = Math.max(32, PITCH * series.size() + 12);
        int bottom = TOP + rowHeight * rows.size();
        int legendHeight = series.size() > 1 ? 18 * ((series.size() + 2) / 3) + 4 : 0;
        return new Figure(name, title, caption, FigureCanvas.paint(WIDTH, bottom + 46 + legendHeight, canvas -> {
            canvas.title(title, WIDTH);
            axis(canvas, FigureStyle.roundStep(length, length < 1e4 ? 7 : 5), bottom);
            double y = TOP + rowHeight / 2.0;
            for (Map.Entry<String, Map<String, Estimate>> row : rows.entrySet()) {
                canvas.rowLabel(row.getKey(), LEFT - 12, y, LEFT - 20);
                estimates(canvas.at(0, y), row.getValue());
                y += rowHeight;
            }
            for (int i = 0; legendHeight > 0 && i < series.size(); i++) {
                FigureCanvas entry = canvas.at(20 + i % 3 * 180, bottom + 54 + 18 * Math.floorDiv(i, 3));
                marker(entry, i);
                entry.text(series.get(i), 9, 4, FigureCanvas.LEFT, 164);
            }
        }));
    }

    private void axis(FigureCanvas canvas, double step, int bottom) {
        for (long tick = (long) Math.ceil(low / step); tick <= (long) Math.floor(high / step); tick++) {
            double x = x(tick * step);
            canvas.draw(new Line2D.Double(x, TOP, x, bottom), tick == 0 ? LineChart.GREY : FigureStyle.FAINT, 1);
            canvas.text(Phrasing.amount(tick * step), x, bottom + 16, CENTRE, 80);
        }
        canvas.text(axis, (LEFT + RIGHT) / 2.0, bottom + 35, CENTRE, RIGHT - LEFT + 40);
    }

    private void estimates(FigureCanvas canvas, Map<String, Estimate> estimates) {
        estimates.forEach((name, estimate) -> {
            int index = series.indexOf(name);
            double y = PITCH * (index - (series.size() - 1) / 2.0);
            if (estimate.isKnown()) {
                marker(canvas.at(x(estimate.value()), y), index);
                if (Double.isFinite(estimate.halfWidth())) {
                    Line2D interval = new Line2D.Double(x(estimate.low()), y, x(estimate.high()), y);
                    canvas.draw(interval, LineChart.colour(index), 1.6);
                }
            }
        });
    }

    private static void marker(FigureCanvas canvas, int series) {
        canvas.fill(Marker.values()[series % Marker.values().length].shape(3.5), LineChart.colour(series));
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * (value - low) / (high - low);
    }
}
