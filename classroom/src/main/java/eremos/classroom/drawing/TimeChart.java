package eremos.classroom.drawing;

import eremos.agents.simulation.Clock;
import eremos.classroom.playback.Descriptions;
import eremos.classroom.playback.FutureProgress;
import eremos.classroom.playback.ViewData;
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

/** One quantity through time, with a line for each future. Years that lie ahead of the one shown are faint. */
final class TimeChart {
    /** More points than this are thinned to the lowest and the highest of each stretch. */
    private static final int MOST_POINTS = 1200;

    private TimeChart() {}

    static void draw(Graphics2D graphics, Rectangle2D box, ChartKind chart, ViewData view) {
        XyChart plotter = new XyChart(DrawingStyle.SMALL, DrawingStyle.MUTED);
        Clock clock = view.actual().scenario().setup().clock();
        double highest = 0;
        float x = (float) box.getX() + 4;
        for (int side = 0; side < view.courses().size(); side++) {
            FutureProgress course = view.courses().get(side);
            double[] times = course.rows().column("time");
            double[] values = chart.values(course.rows());
            int now = Math.max(
                    0,
                    (int) Arrays.stream(times)
                                    .filter(time -> time <= course.frame().time())
                                    .count()
                            - 1);
            int first = side == 0
                    ? 0
                    : (int) Arrays.stream(times)
                            .filter(time -> time < view.request().futures().forkYear())
                            .count();
            double[] places = chart.places(course.rows());
            line(
                    plotter,
                    places,
                    values,
                    Math.max(now, first),
                    times.length,
                    DrawingStyle.faded(DrawingStyle.of(side), 0.3),
                    side);
            line(plotter, places, values, first, now + 1, DrawingStyle.of(side), side);
            highest = Math.max(
                    highest,
                    Arrays.stream(values).filter(Double::isFinite).max().orElse(0));
            if (Double.isFinite(values[now])) {
                ChartRow.dots(plotter, Points.single(places[now], values[now]), side, 4, 1);
                String reading = chart.equals(ChartKind.VEGETATION)
                                || chart.unit().equals("%")
                        ? Descriptions.tonnes(values[now])
                        : ChartRow.abbreviated(values[now] >= 10 ? Math.rint(values[now]) : values[now], values[now]);
                x = DrawingStyle.write(
                                graphics, reading, x, box.getY() + 32, DrawingStyle.STRONG, DrawingStyle.of(side))
                        + 8;
            }
        }
        float end = DrawingStyle.write(
                graphics, chart.title(), box.getX() + 4, box.getY() + 14, DrawingStyle.STRONG, DrawingStyle.INK);
        if (x + DrawingStyle.width(graphics, chart.unit(), DrawingStyle.SMALL) < box.getMaxX()) {
            DrawingStyle.write(graphics, chart.unit(), x, box.getY() + 32, DrawingStyle.SMALL, DrawingStyle.MUTED);
        } else if (end + 6 + DrawingStyle.width(graphics, chart.shortUnit(), DrawingStyle.SMALL) < box.getMaxX()) {
            DrawingStyle.write(
                    graphics, chart.shortUnit(), end + 6, box.getY() + 14, DrawingStyle.SMALL, DrawingStyle.MUTED);
        }
        if (view.forked()) {
            plotter.verticalLine(view.request().futures().forkYear(), DrawingStyle.MUTED, DrawingStyle.dashed(1, 2, 3));
        }
        if (highest == 0 && chart.equals(ChartKind.RAIN)) {
            highest = view.origin()
                    .grid()
                    .mean(view.actual()
                            .scenario()
                            .setup()
                            .conditions()
                            .climate()
                            .rain()
                            .mean());
        }
        ChartRow.draw(
                plotter,
                graphics,
                box,
                clock.start(),
                clock.end(),
                Math.max(highest, chart.unit().equals("%") ? 10 : 0));
    }

    private static void line(
            XyChart plotter, double[] times, double[] values, int from, int until, Color colour, int side) {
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
        plotter.line(
                "",
                Points.indexed(rows.length, i -> times[rows[i]], i -> values[rows[i]]),
                colour,
                DrawingStyle.line(side));
    }
}
