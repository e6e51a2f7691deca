package eremos.report.map;

import eremos.common.text.Phrasing;
import eremos.report.chart.FigureCanvas;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;

/** A bar of a round length, with that length written after it. */
public record ScaleBar(double metres, double points) {
    /** For a map of this many metres and points across. It is at most a third as long, and at most 110 points. */
    public static ScaleBar of(double mapMetres, double mapPoints) {
        double most = mapMetres * Math.min(1 / 3.0, 110 / mapPoints);
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(most)));
        double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
        return new ScaleBar(metres, mapPoints * metres / mapMetres);
    }

    public double width(FigureCanvas canvas) {
        return points + 5 + canvas.width(Phrasing.length(metres));
    }

    /** Its left end is at the origin. */
    public void draw(FigureCanvas canvas) {
        canvas.fill(new Rectangle2D.Double(0, -1.5, points, 3), canvas.ink());
        canvas.text(Phrasing.length(metres), points + 5, 4, FigureCanvas.LEFT);
    }

    /** Pales the ground behind a key of some width, whose left end is at the origin. */
    public static void backing(FigureCanvas canvas, double width) {
        canvas.fill(new RoundRectangle2D.Double(-6, -11, width + 12, 22, 6, 6), new Color(255, 255, 255, 224));
    }
}
