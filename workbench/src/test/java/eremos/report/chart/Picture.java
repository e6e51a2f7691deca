package eremos.report.chart;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;

/** A decoded figure, in which tests look for colours. Positions are in pixels. */
public record Picture(BufferedImage image) {
    public static Picture of(Figure figure) throws IOException {
        return new Picture(ImageIO.read(new ByteArrayInputStream(figure.png())));
    }

    public Rectangle whole() {
        return new Rectangle(image.getWidth(), image.getHeight());
    }

    /** The smallest box that holds all pixels of a colour. It is empty if there are none. */
    public Rectangle extent(Color colour) {
        return extent(colour, whole());
    }

    public Rectangle extent(Color colour, Rectangle within) {
        Rectangle extent = new Rectangle(0, 0, -1, -1);
        for (int y = within.y; y < within.getMaxY(); y++) {
            for (int x = within.x; x < within.getMaxX(); x++) {
                if (image.getRGB(x, y) == colour.getRGB()) {
                    extent.add(new Rectangle(x, y, 1, 1));
                }
            }
        }
        return extent;
    }

    public Color at(double x, double y) {
        return new Color(image.getRGB((int) x, (int) y));
    }

    /** The smallest box that holds all pixels in which two pictures of one size differ. */
    public Rectangle differenceFrom(Picture other) {
        BufferedImage marked = new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                marked.setRGB(x, y, image.getRGB(x, y) == other.image.getRGB(x, y) ? 0 : 0xFFFFFF);
            }
        }
        return new Picture(marked).extent(Color.WHITE);
    }
}
