package eremos.drawing;

import eremos.playback.Course;
import eremos.playback.Sentences;
import eremos.playback.View;
import eremos.simulation.Clock;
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

    static void draw(Graphics2D graphics, Rectangle2D box, Chart chart, View view) {
        Plotter plotter = new Plotter();
        Clock clock = view.actual().scenario().setup().clock();
        double highest = 0;
        float x = (float) box.getX() + 4;
        for (int side = 0; side < view.courses().size(); side++) {
            Course course = view.courses().get(side);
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
                            .filter(time -> time < view.wish().futures().forkYear())
                            .count();
            double[] places = chart.places(course.rows());
            line(plotter, places, values, Math.max(now, first), times.length, Look.faded(Look.of(side), 0.3), side);
            line(plotter, places, values, first, now + 1, Look.of(side), side);
            highest = Math.max(
                    highest,
                    Arrays.stream(values).filter(Double::isFinite).max().orElse(0));
            if (Double.isFinite(values[now])) {
                plotter.dots(new double[] {places[now]}, new double[] {values[now]}, side, 4, 1);
                String reading = chart == Chart.VEGETATION || chart.unit().equals("%")
                        ? Sentences.tonnes(values[now])
                        : Plotter.brief(values[now] >= 10 ? Math.rint(values[now]) : values[now], values[now]);
                x = Look.write(graphics, reading, x, box.getY() + 32, Look.STRONG, Look.of(side)) + 8;
            }
        }
        float end = Look.write(graphics, chart.title(), box.getX() + 4, box.getY() + 14, Look.STRONG, Look.INK);
        if (x + Look.width(graphics, chart.unit(), Look.SMALL) < box.getMaxX()) {
            Look.write(graphics, chart.unit(), x, box.getY() + 32, Look.SMALL, Look.MUTED);
        } else if (end + 6 + Look.width(graphics, chart.shortUnit(), Look.SMALL) < box.getMaxX()) {
            Look.write(graphics, chart.shortUnit(), end + 6, box.getY() + 14, Look.SMALL, Look.MUTED);
        }
        if (view.forked()) {
            plotter.rule(view.wish().futures().forkYear(), Look.MUTED, Look.dashed(1, 2, 3));
        }
        if (highest == 0 && chart == Chart.RAIN) {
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
        plotter.draw(
                graphics,
                Charts.below(box),
                clock.start(),
                clock.end(),
                Math.max(highest, chart.unit().equals("%") ? 10 : 0));
    }

    private static void line(
            Plotter plotter, double[] times, double[] values, int from, int until, Color colour, int side) {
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
                Arrays.stream(rows).mapToDouble(row -> times[row]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
                colour,
                Look.line(side));
    }
}
