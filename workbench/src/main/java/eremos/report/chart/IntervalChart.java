package eremos.report.chart;

import static eremos.report.chart.FigureCanvas.CENTRE;

import eremos.formats.table.CsvRow;
import eremos.study.statistics.Estimate;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** A figure of estimates with their intervals. It has a row for each thing estimated, and in each row a marker for each series. */
public final class IntervalChart {
    private static final int WIDTH = 560;
    private static final int LEFT = 196;
    private static final int RIGHT = WIDTH - 24;
    private static final int PITCH = 13;

    /** With more rows than this, they stand close together, and the axis is also labelled at the top. */
    private static final int FEW = 15;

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
        int top = rows.size() > FEW ? 52 : 36;
        int bottom = top + rows.keySet().stream().mapToInt(this::height).sum();
        int height = bottom + 46 + (series.size() > 1 ? Legend.ROW + 4 : 0);
        Figure.Drawing drawing = new Figure.Drawing(WIDTH, height, canvas -> draw(canvas, top, bottom));
        return Figure.of(name, title, caption, drawing, table());
    }

    private static List<String> label(String row) {
        return FigureText.lines(row, FigureStyle.TEXT, LEFT - 20);
    }

    private int height(String row) {
        int needed = Math.max(PITCH * series.size(), 14 * label(row).size());
        return rows.size() > FEW ? needed + (series.size() > 1 ? 6 : 1) : Math.max(32, needed + 12);
    }

    private void draw(FigureCanvas canvas, int top, int bottom) {
        canvas.title(title, WIDTH);
        axis(canvas, top, bottom);
        double y = top;
        for (Map.Entry<String, Map<String, Estimate>> row : rows.entrySet()) {
            FigureCanvas middle = canvas.at(0, y + height(row.getKey()) / 2.0);
            if (rows.size() > FEW) {
                middle.draw(new Line2D.Double(LEFT - 6, 0, RIGHT, 0), FigureStyle.FAINT, 0.6);
            }
            middle.rowLabel(label(row.getKey()), LEFT - 12, 0);
            estimates(middle, row.getValue());
            y += height(row.getKey());
        }
        List<String> lines = FigureText.lines(axis, canvas.font(), RIGHT - LEFT + 30);
        canvas.lines(lines, (LEFT + RIGHT) / 2.0, bottom + 35, CENTRE);
        Legend legend = new Legend();
        series.forEach(name -> legend.add(name, sample -> marker(sample.at(6, 0), series.indexOf(name))));
        legend.draw(canvas.at(10, bottom + 40 + lines.size() * canvas.lineHeight()), WIDTH - 20);
    }

    private void axis(FigureCanvas canvas, int top, int bottom) {
        DoubleFunction<String> label = Ticks.labels(low, high, true);
        double step = Ticks.stepThatFits(low, high, Ticks.roundStep(high - low, 8), RIGHT - LEFT, label, canvas.font());
        for (double tick : Ticks.between(low, high, step)) {
            double x = x(tick);
            canvas.draw(new Line2D.Double(x, top, x, bottom), tick == 0 ? LineChart.GREY : FigureStyle.FAINT, 1);
            canvas.text(label.apply(tick), x, bottom + 16, CENTRE);
            if (rows.size() > FEW) {
                canvas.text(label.apply(tick), x, top - 6, CENTRE);
            }
        }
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

    private FigureTable table() {
        FigureTable table = new FigureTable(List.of("row", "series", axis.isEmpty() ? "value" : axis, "low", "high"));
        rows.forEach((row, estimates) -> estimates.forEach(
                (name, estimate) -> table.add(new CsvRow().texts(row, name).numbers(estimate.toArray()))));
        return table;
    }
}
