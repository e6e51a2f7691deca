package eremos.report.chart;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** The key to a colour scale: a bar with values under it. */
public record ColourBar(ColourScale scale, int width) {
    private static final int THICKNESS = 10;

    /** Draws it at the origin, and returns its height. */
    public double draw(FigureCanvas canvas) {
        canvas.raster(scale.image(ColourRamp.TOP + 1, 1, level -> level), width, THICKNESS);
        DoubleFunction<String> label = Ticks.labels(scale.low(), scale.high(), true);
        Path2D lines = new Path2D.Double(new Rectangle2D.Double(0, 0, width, THICKNESS));
        for (double tick : scale.isLogarithmic() ? powers(canvas, label) : steps(canvas, label)) {
            double x = width * scale.share(tick);
            lines.moveTo(x, THICKNESS);
            lines.lineTo(x, THICKNESS + 3);
            canvas.text(label.apply(tick), x, THICKNESS + 2 + canvas.lineHeight(), FigureCanvas.CENTRE);
        }
        canvas.draw(lines, LineChart.GREY, 0.6);
        return THICKNESS + 5 + canvas.lineHeight();
    }

    /** Draws it with its unit at the right, and returns where that ends. */
    public double draw(FigureCanvas canvas, String unit) {
        draw(canvas);
        canvas.text(label(unit), width + 8, THICKNESS - 1, FigureCanvas.LEFT);
        return width + 8 + canvas.width(label(unit));
    }

    /** A unit, and whether the scale is logarithmic. */
    public String label(String unit) {
        return (unit + (scale.isLogarithmic() ? " (log scale)" : "")).strip();
    }

    private double[] steps(FigureCanvas canvas, DoubleFunction<String> label) {
        double least = Ticks.roundStep(scale.high() - scale.low(), 6);
        double step = Ticks.stepThatFits(scale.low(), scale.high(), least, width, label, canvas.font());
        double[] ticks = Ticks.between(scale.low(), scale.high(), step);
        return ticks.length > 1 ? ticks : new double[] {scale.low(), scale.high()};
    }

    /** Zero, and from the top down those powers of ten whose labels have room. */
    private double[] powers(FigureCanvas canvas, DoubleFunction<String> label) {
        List<Double> ticks = new ArrayList<>(List.of(0.0));
        double top = StrictMath.pow(10, Math.floor(StrictMath.log10(scale.high()) + 1e-9));
        for (double power = top; power > 0.5 * scale.linearUpTo(); power /= 10) {
            double tick = power;
            double sign = scale.low() < 0 ? -1 : 1;
            if (ticks.stream()
                    .allMatch(other -> 2 * width * Math.abs(scale.share(tick) - scale.share(other))
                            > canvas.width(label.apply(sign * tick)) + canvas.width(label.apply(sign * other)) + 8)) {
                ticks.add(tick);
            }
        }
        return ticks.stream()
                .flatMapToDouble(
                        tick -> scale.low() < 0 && tick > 0 ? DoubleStream.of(tick, -tick) : DoubleStream.of(tick))
                .toArray();
    }
}
