package eremos.report.chart;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.util.ShapeUtils;

/** The shapes that mark points in charts. */
public enum Marker {
    DISC,
    SQUARE,
    DIAMOND,
    UP,
    DOWN;

    /** Centred on the origin, and about as prominent as a disc of this radius. */
    Shape shape(double radius) {
        return switch (this) {
            case DISC -> new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
            case SQUARE -> new Rectangle2D.Double(-0.85 * radius, -0.85 * radius, 1.7 * radius, 1.7 * radius);
            case DIAMOND -> ShapeUtils.createDiamond(1.55f * (float) radius);
            case UP -> ShapeUtils.createUpTriangle(0.9f * (float) radius);
            case DOWN -> ShapeUtils.createDownTriangle(0.9f * (float) radius);
        };
    }
}
