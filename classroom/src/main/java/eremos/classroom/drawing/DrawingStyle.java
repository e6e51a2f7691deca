package eremos.classroom.drawing;

import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import com.formdev.flatlaf.util.FontUtils;
import eremos.report.chart.FigureCanvas;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * The colours and the fonts of everything that the window draws. The two futures are Okabe and Ito's blue and
 * vermilion, and differ in dash as well.
 */
public final class DrawingStyle {
    public static final Color INK = new Color(0x22282B);
    public static final Color MUTED = new Color(0x596267);
    public static final Color RULE = new Color(0xDDDAD2);
    public static final Color PAPER = new Color(0xF6F5F1);
    public static final Color ACTUAL = new Color(0x0072B2);
    public static final Color WHAT_IF = new Color(0xB84900);

    public static final Font TEXT = load(FlatInterFont.STYLE_REGULAR, FlatInterFont.FAMILY);
    public static final Font STRONG = load(FlatInterFont.STYLE_SEMIBOLD, FlatInterFont.FAMILY_SEMIBOLD);
    public static final Font SMALL = TEXT.deriveFont(12.5f);

    private DrawingStyle() {}

    /** The fonts come with Eremos, so that text takes the same room on every machine. */
    private static Font load(String file, String family) {
        FlatInterFont.installStyle(file);
        return FontUtils.getCompositeFont(family, Font.PLAIN, 14);
    }

    public static Color of(int side) {
        return side == 0 ? ACTUAL : WHAT_IF;
    }

    public static Stroke line(int side) {
        return side == 0 ? solid(1.8f) : dashed(2f, 6, 2.5f);
    }

    static BasicStroke solid(float width) {
        return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    static BasicStroke dashed(float width, float... dashes) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    public static Color faded(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
    }

    public static void smooth(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    /** For drawing what the window shares with reports, in the window's own font. */
    public static FigureCanvas canvas(Graphics2D graphics) {
        return FigureCanvas.on(graphics).styled(SMALL.deriveFont(11.5f), INK);
    }

    /** A white picture of some points across, with {@code density} pixels to a point. */
    public static BufferedImage picture(double width, double height, double density, Consumer<Graphics2D> painter) {
        BufferedImage image = new BufferedImage(
                (int) Math.max(1, Math.round(width * density)),
                (int) Math.max(1, Math.round(height * density)),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
        graphics.scale(density, density);
        smooth(graphics);
        painter.accept(graphics);
        graphics.dispose();
        return image;
    }

    /** Draws text from a point on its baseline, and returns where it ends. */
    public static float write(Graphics2D graphics, String text, double x, double y, Font font, Color colour) {
        graphics.setFont(font);
        graphics.setColor(colour);
        graphics.drawString(text, (float) x, (float) y);
        return (float) x + width(graphics, text, font);
    }

    /** Draws a legend's small text, centred on the height {@code y}, and returns where it ends. */
    static float caption(Graphics2D graphics, String text, double x, double y) {
        return write(graphics, text, x, y + 4.5, SMALL, INK);
    }

    /** Draws small grey text, and returns where the next item can start. */
    public static double note(Graphics2D graphics, String text, double x, double y) {
        return write(graphics, text, x, y, SMALL, MUTED) + 8;
    }

    public static float width(Graphics2D graphics, String text, Font font) {
        return (float)
                font.getStringBounds(text, graphics.getFontRenderContext()).getWidth();
    }

    /** The first round number at or above a positive one. */
    public static double roundUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return power
                * DoubleStream.of(1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10)
                        .filter(step -> step * power >= value * (1 - 1e-6))
                        .findFirst()
                        .orElse(10);
    }

    /** The last of 1, 2 and 5, times a power of ten, at or below a positive number. */
    public static double roundDown(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }
}
