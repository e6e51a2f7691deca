package eremos.report.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.stream.DoubleStream;

/** Sets text in hand-drawn figures. */
final class TextPainter {
    static final Font SMALL = FigureStyle.TEXT.deriveFont(9.5f);

    private TextPainter() {}

    /** Text of which this share lies left of x. It is cut short if it is wider than {@code room}. */
    static void text(Graphics2D graphics, String text, double x, double y, double share, double room) {
        String shown = text;
        for (int length = Math.min(text.length(), 200); length > 0 && width(graphics, shown) > room; length--) {
            shown = text.substring(0, length - 1) + "…";
        }
        graphics.drawString(shown, (float) (x - share * width(graphics, shown)), (float) y);
    }

    static double width(Graphics2D graphics, String text) {
        return graphics.getFontMetrics().getStringBounds(text, graphics).getWidth();
    }

    /** Text that ends at x, on two lines if one is too short. {@code y} is its middle. */
    static void label(Graphics2D graphics, String text, double x, double y, double room) {
        int cut = text.length();
        while (cut > 0 && width(graphics, text.substring(0, cut)) > room) {
            cut = Math.max(text.lastIndexOf(' ', cut - 1), text.lastIndexOf('.', cut - 1));
        }
        if (cut <= 0 || cut == text.length()) {
            text(graphics, text, x, y + 4, 1, room);
        } else {
            text(graphics, text.substring(0, cut), x, y - 3, 1, room);
            text(graphics, text.substring(cut).strip(), x, y + 11, 1, room);
        }
    }

    static void title(Graphics2D graphics, String title, double room) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setFont(FigureStyle.HEADING);
        text(graphics, title, 10, 20, 0, room - 20);
        graphics.setFont(FigureStyle.TEXT);
    }

    /** Text that reads upwards, centred on a point. */
    static void upright(Graphics2D graphics, String text, double x, double y, double room) {
        Graphics2D turned = (Graphics2D) graphics.create();
        turned.rotate(-Math.PI / 2, x, y);
        text(turned, text, x, y, 0.5, room);
        turned.dispose();
    }

    /** A step of 1, 2 or 5 times a power of ten, that cuts a span into at most so many parts. */
    static double step(double span, int parts) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(span / parts)));
        return DoubleStream.of(1, 2, 5, 10)
                .map(digit -> digit * power)
                .filter(step -> span / step <= parts)
                .findFirst()
                .orElse(10 * power);
    }
}
