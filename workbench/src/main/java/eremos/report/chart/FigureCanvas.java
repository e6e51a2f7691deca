package eremos.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.List;

/**
 * Draws the text, shapes and rasters of a figure, on pixels or in an SVG alike.
 *
 * @param left where its origin lies on the graphics, as does {@code top}
 * @param font that of its text, as is {@code ink}
 */
public record FigureCanvas(Graphics2D graphics, double left, double top, Font font, Color ink) {
    /** Values of {@code anchor}: the share of a text's width that lies left of x. */
    public static final double LEFT = 0;

    public static final double CENTRE = 0.5;
    public static final double RIGHT = 1;

    public static FigureCanvas on(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        return new FigureCanvas(graphics, 0, 0, FigureStyle.TEXT, FigureStyle.INK);
    }

    /** A view of the same picture with its origin at a point. */
    public FigureCanvas at(double x, double y) {
        return new FigureCanvas(graphics, left + x, top + y, font, ink);
    }

    /** A view of the same picture whose text has another font and colour. */
    public FigureCanvas styled(Font otherFont, Color colour) {
        return new FigureCanvas(graphics, left, top, otherFont, colour);
    }

    public void fill(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.fill(placed(shape));
    }

    public void draw(Shape shape, Color colour, double thickness) {
        draw(shape, colour, new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    }

    void draw(Shape shape, Color colour, Stroke stroke) {
        graphics.setColor(colour);
        graphics.setStroke(stroke);
        graphics.draw(placed(shape));
    }

    private Shape placed(Shape shape) {
        return AffineTransform.getTranslateInstance(left, top).createTransformedShape(shape);
    }

    /** A figure's title. If it needs more than one line, the others lie above the origin. */
    public void title(String title, double width) {
        styled(FigureStyle.HEADING, FigureStyle.INK).textAbove(title, 10, 20, LEFT, width - 20);
    }

    public double width(String text) {
        return FigureText.width(text, font);
    }

    public double lineHeight() {
        return font.getSize2D() + 2;
    }

    public void text(String text, double x, double baseline, double anchor) {
        graphics.setFont(font);
        graphics.setColor(ink);
        SvgGraphics.align(graphics, anchor);
        graphics.drawString(text, (float) (left + x - anchor * width(text)), (float) (top + baseline));
    }

    /** Lines of text, of which the first is on the baseline. */
    public void lines(List<String> lines, double x, double baseline, double anchor) {
        for (int line = 0; line < lines.size(); line++) {
            text(lines.get(line), x, baseline + line * lineHeight(), anchor);
        }
    }

    /** Text in lines no wider than {@code room}, of which the last is on the baseline. */
    public void textAbove(String text, double x, double baseline, double anchor, double room) {
        List<String> lines = FigureText.lines(text, font, room);
        lines(lines, x, baseline - (lines.size() - 1) * lineHeight(), anchor);
    }

    /** Lines that end at x, and are centred on the height {@code middle}. */
    void rowLabel(List<String> lines, double x, double middle) {
        lines(lines, x, middle + 4 - (lines.size() - 1) * lineHeight() / 2, RIGHT);
    }

    /** The title of a vertical axis, which reads upwards and is centred on the origin. Further lines lie to its left. */
    void upwardText(String text, double room) {
        AffineTransform level = graphics.getTransform();
        graphics.translate(left, top);
        graphics.transform(AffineTransform.getQuadrantRotateInstance(-1));
        new FigureCanvas(graphics, 0, 0, font, ink).textAbove(text, 0, 0, CENTRE, room);
        graphics.setTransform(level);
    }

    /** Fills a box at the origin with a picture that has a palette. Its pixels stay sharp. */
    public void raster(BufferedImage image, int width, int height) {
        graphics.setRenderingHint(
                RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
        graphics.drawImage(image, (int) Math.round(left), (int) Math.round(top), width, height, null);
    }
}
