package eremos.classroom.drawing;

import eremos.agents.simulation.RunSetup;
import eremos.classroom.playback.Descriptions;
import eremos.classroom.playback.FutureProgress;
import eremos.classroom.playback.ViewData;
import eremos.common.grid.CellValues;
import eremos.report.chart.Points;
import eremos.report.chart.XyChart;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Draws one quantity through time, with a line for each future. Years after the one shown are faint. */
final class TimeChart {
    /** More points than this are thinned to the lowest and the highest of each stretch. */
    private static final int MOST_POINTS = 1200;

    private TimeChart() {}

    static void draw(Graphics2D graphics, Rectangle2D box, ChartKind kind, ViewData view) {
        XyChart chart = new XyChart(DrawingStyle.SMALL, DrawingStyle.MUTED);
        int forkYear = view.request().futures().forkYear();
        boolean percent = kind.unit().equals("%");
        // Where the timeline goes by the month, so does the rain.
        boolean byFrame = kind.equals(ChartKind.RAIN);
        double scale = byFrame ? view.opened().timeOf(1) : 1;
        String unit = byFrame ? "mm a " + view.opened().frameName() : kind.unit();
        double highest = percent ? 10 : 0;
        double x = box.getX() + 4;
        double titleY = box.getY() + 14;
        double valueY = box.getY() + 32;
        double titleEnd = DrawingStyle.write(graphics, kind.title(), x, titleY, DrawingStyle.STRONG, DrawingStyle.INK);
        for (int side = 0; side < view.runs().size(); side++) {
            FutureProgress run = view.runs().get(side);
            double[] values = CellValues.scaled(kind.values(run.rows()), scale);
            double[] times = kind.places(run.rows());
            int now = Math.max(0, run.rowsShown() - 1);
            int first = side == 0 ? 0 : run.rowsUntil(Math.nextDown((double) forkYear));
            Color colour = DrawingStyle.of(side);
            line(chart, times, values, Math.max(now, first), times.length, DrawingStyle.faded(colour, 0.3), side);
            line(chart, times, values, first, now + 1, colour, side);
            highest = Arrays.stream(values).filter(Double::isFinite).reduce(highest, Math::max);
            double value = values[now];
            if (Double.isFinite(value)) {
                ChartRow.dots(chart, Points.single(times[now], value), side, 4, 1);
                String reading = kind.equals(ChartKind.VEGETATION) || percent
                        ? Descriptions.tonnes(value)
                        : ChartRow.abbreviated(value >= 10 ? Math.rint(value) : value, value);
                x = DrawingStyle.write(graphics, reading, x, valueY, DrawingStyle.STRONG, colour) + 8;
            }
        }
        if (x + DrawingStyle.width(graphics, unit, DrawingStyle.SMALL) < box.getMaxX()) {
            DrawingStyle.note(graphics, unit, x, valueY);
        } else if (titleEnd + 6 + DrawingStyle.width(graphics, kind.shortUnit(), DrawingStyle.SMALL) < box.getMaxX()) {
            DrawingStyle.note(graphics, kind.shortUnit(), titleEnd + 6, titleY);
        }
        if (view.forked()) {
            chart.verticalLine(forkYear, DrawingStyle.MUTED, DrawingStyle.dashed(1, 2, 3));
        }
        RunSetup setup = view.setup();
        if (highest == 0 && kind.equals(ChartKind.RAIN)) {
            highest = scale
                    * view.opened()
                            .grid()
                            .mean(setup.conditions().climate().rain().mean());
        }
        ChartRow.draw(chart, graphics, box, setup.clock().start(), setup.clock().end(), highest);
    }

    private static void line(
            XyChart chart, double[] times, double[] values, int from, int until, Color colour, int side) {
        if (until - from < 2) {
            return;
        }
        int stretch = 1 + 2 * (until - from) / MOST_POINTS;
        Comparator<Integer> byValue = Comparator.comparingDouble(row -> values[row]);
        int[] rows = IntStream.iterate(from, row -> row < until, row -> row + stretch)
                .flatMap(row -> {
                    List<Integer> part = IntStream.range(row, Math.min(until, row + stretch))
                            .boxed()
                            .toList();
                    return IntStream.of(Collections.min(part, byValue), Collections.max(part, byValue))
                            .sorted()
                            .distinct();
                })
                .toArray();
        Points points = Points.indexed(rows.length, i -> times[rows[i]], i -> values[rows[i]]);
        chart.line(points, colour, DrawingStyle.line(side));
    }
}
