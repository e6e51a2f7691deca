package eremos.report.chart;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;

/** The fonts, colours and resolution that all figures in reports share. */
public final class FigureStyle {
    /** What a page says when {@link #canDraw} is false. */
    public static final String NO_FONT =
            "Java cannot draw text here, so the report has no charts. Install a font and fontconfig; on Debian"
                    + " and Ubuntu they are the packages fontconfig, fonts-dejavu-core and libharfbuzz0b.";

    public static final Color INK = new Color(0x2B2B2B);
    static final Color FAINT = new Color(0xE4E1DA);
    public static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    public static final Font SMALL = TEXT.deriveFont(11f);
    public static final Font HEADING = TEXT.deriveFont(Font.BOLD, 14f);

    /** Pixels to a point, so that figures are sharp on dense screens and in print. */
    private static final int DENSITY = 2;

    private FigureStyle() {}

    /** Whether this machine has the fonts that any figure needs. */
    public static boolean canDraw() {
        try {
            paint(1, 1, graphics -> graphics.getFontMetrics().stringWidth("x"));
            return true;
        } catch (LinkageError | InternalError | AWTError | RuntimeException e) {
            return false;
        }
    }

    /** Paints a white picture whose size is in points, and returns it as PNG. */
    static byte[] paint(int width, int height, Consumer<Graphics2D> painter) {
        BufferedImage image = new BufferedImage(DENSITY * width, DENSITY * height, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(DENSITY, DENSITY);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setColor(INK);
        graphics.setFont(TEXT);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        painter.accept(graphics);
        graphics.dispose();
        return Figure.png(image);
    }
}
