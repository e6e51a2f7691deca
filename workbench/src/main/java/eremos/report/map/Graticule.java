package eremos.report.map;

import eremos.common.text.Numbers;
import eremos.report.chart.FigureStyle;
import eremos.report.chart.Ticks;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The lines of round longitudes and latitudes across a map, and the ticks where they meet its left and bottom edges. Off
 * the Earth they are of round distances. They are traced through a lattice of points, so any projection will do.
 */
final class Graticule {
    private static final int PARTS = 24;
    private static final int SIDE = PARTS + 1;
    private static final int MIDDLE = PARTS / 2 * SIDE + PARTS / 2;

    /** The least room, in points, from one tick to the next. */
    private static final double SPACING = 44;

    /** A labelled place along an edge, in points from the top or from the left. */
    record Tick(double at, String label) {}

    private final boolean degrees;
    private final double width;
    private final double height;
    private final double[] east = new double[SIDE * SIDE];
    private final double[] north = new double[SIDE * SIDE];
    private final double eastStep;
    private final double northStep;

    Graticule(BaseMap map, double width, double height, boolean stretched) {
        this.width = width;
        this.height = height;
        degrees = map.isInDegrees();
        Arrays.setAll(east, point -> (double) map.grid().columns() * (point % SIDE) / PARTS);
        Arrays.setAll(north, point -> (double) map.grid().rows() * Math.floorDiv(point, SIDE) / PARTS);
        map.toCoordinates(east, north);
        double middle = east[MIDDLE];
        if (degrees && Double.isFinite(middle)) {
            // Longitudes go on past 180 degrees, so that no line is traced along that jump.
            Arrays.setAll(east, point -> east[point] - 360 * Math.rint((east[point] - middle) / 360));
        }
        DoubleSummaryStatistics eastings = range(east);
        double across = step(eastings, width);
        if (!Double.isNaN(across)) {
            across = Ticks.stepThatFits(
                    eastings.getMin(), eastings.getMax(), across, width, this::eastLabel, FigureStyle.TEXT);
        }
        double down = step(range(north), height);
        boolean alike = !stretched && Math.min(width, height) > 0.5 * Math.max(width, height);
        eastStep = alike ? Math.max(across, down) : across;
        northStep = alike ? eastStep : down;
    }

    private static DoubleSummaryStatistics range(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    }

    /** NaN if the map lies beyond the edge of its projection. */
    private static double step(DoubleSummaryStatistics range, double length) {
        double span = range.getMax() - range.getMin();
        return span > 0 ? Ticks.roundStep(span, Math.max(1, Math.min(8, length / SPACING))) : Double.NaN;
    }

    private static double[] multiples(double[] values, double step) {
        return Double.isNaN(step)
                ? new double[0]
                : Ticks.between(range(values).getMin(), range(values).getMax(), step);
    }

    private String eastLabel(double value) {
        return degrees ? angle(Math.IEEEremainder(value, 360), "E", "W") : distance(value, east);
    }

    private String northLabel(double value) {
        return degrees ? angle(value, "N", "S") : distance(value, north);
    }

    private static String angle(double value, String positive, String negative) {
        boolean sided = value != 0 && Math.abs(value) != 180;
        return Numbers.rounded(Math.abs(value), 9) + "°" + (!sided ? "" : value > 0 ? positive : negative);
    }

    private static String distance(double metres, double[] all) {
        boolean far = range(all).getMax() - range(all).getMin() >= 2000;
        return metres == 0 ? "0" : Ticks.labels(0, 1, true).apply(far ? metres / 1000 : metres) + (far ? " km" : " m");
    }

    List<Tick> alongBottom() {
        return ticks(east, eastStep, PARTS * SIDE, 1, width, this::eastLabel);
    }

    List<Tick> alongLeft() {
        return ticks(north, northStep, 0, SIDE, height, this::northLabel);
    }

    private static List<Tick> ticks(
            double[] values, double step, int first, int stride, double length, DoubleFunction<String> label) {
        List<Tick> ticks = new ArrayList<>();
        for (double value : multiples(values, step)) {
            for (int part = 0; part < PARTS; part++) {
                double from = values[first + part * stride];
                double share = (value - from) / (values[first + (part + 1) * stride] - from);
                if (Math.abs(share - 0.5) <= 0.5 + 1e-6) {
                    ticks.add(new Tick(length * (part + share) / PARTS, label.apply(value)));
                    break;
                }
            }
        }
        return ticks;
    }

    /** The meridians and parallels, which only a map in degrees has. */
    Path2D lines() {
        Path2D lines = new Path2D.Double();
        if (degrees) {
            Arrays.stream(multiples(east, eastStep)).forEach(value -> trace(east, value, lines));
            Arrays.stream(multiples(north, northStep)).forEach(value -> trace(north, value, lines));
        }
        return lines;
    }

    /** In each square of the lattice, joins the places on its sides that have the value. */
    private void trace(double[] values, double value, Path2D lines) {
        for (int square = 0; square < PARTS * PARTS; square++) {
            int first = square / PARTS * SIDE + square % PARTS;
            int[] corners = {first, first + 1, first + 1 + SIDE, first + SIDE, first};
            List<Point2D> ends = new ArrayList<>();
            for (int side = 0; side < 4; side++) {
                int from = corners[side];
                int to = corners[side + 1];
                double share = (value - values[from]) / (values[to] - values[from]);
                if ((values[from] < value) != (values[to] < value) && Double.isFinite(share)) {
                    double column = from % SIDE + share * (to % SIDE - from % SIDE);
                    double row =
                            Math.floorDiv(from, SIDE) + share * (Math.floorDiv(to, SIDE) - Math.floorDiv(from, SIDE));
                    ends.add(new Point2D.Double(width * column / PARTS, height * row / PARTS));
                }
            }
            if (ends.size() == 2) {
                lines.append(new Line2D.Double(ends.get(0), ends.get(1)), false);
            }
        }
    }

    /** The direction of the meridian at the map's middle, in radians clockwise from straight up. */
    double northAngle() {
        double eastRightwards = (east[MIDDLE + 1] - east[MIDDLE - 1]) / width;
        double eastUpwards = (east[MIDDLE - SIDE] - east[MIDDLE + SIDE]) / height;
        double angle = StrictMath.atan2(-eastUpwards, eastRightwards);
        return Double.isFinite(angle) ? angle : 0;
    }
}
