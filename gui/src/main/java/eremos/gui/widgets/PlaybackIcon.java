package eremos.gui.widgets;

import eremos.classroom.drawing.DrawingStyle;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.util.Arrays;
import javax.swing.Icon;

/** The symbols of the buttons that move time. Each takes its button's text colour. */
public enum PlaybackIcon implements Icon {
    PLAY("2,1 12,7 2,13"),
    PAUSE("2,1 6,1 6,13 2,13;8,1 12,1 12,13 8,13"),
    STEP("1,2 9,7 1,12;10,2 12,2 12,12 10,12"),
    RESET("2,2 4,2 4,12 2,12;13,2 5,7 13,12");

    private static final int SIZE = 14;

    private final String polygons;

    PlaybackIcon(String polygons) {
        this.polygons = polygons;
    }

    @Override
    public void paintIcon(Component button, Graphics given, int x, int y) {
        Graphics2D graphics = WindowStyle.inPoints(given);
        graphics.translate(x / WindowStyle.scale(), y / WindowStyle.scale());
        graphics.setColor(button.isEnabled() ? button.getForeground() : DrawingStyle.RULE);
        for (String corners : polygons.split(";", -1)) {
            int[] numbers = Arrays.stream(corners.split("[ ,]", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            Polygon polygon = new Polygon();
            for (int i = 0; i < numbers.length; i += 2) {
                polygon.addPoint(numbers[i], numbers[i + 1]);
            }
            graphics.fill(polygon);
        }
        graphics.dispose();
    }

    @Override
    public int getIconWidth() {
        return WindowStyle.px(SIZE);
    }

    @Override
    public int getIconHeight() {
        return WindowStyle.px(SIZE);
    }
}
