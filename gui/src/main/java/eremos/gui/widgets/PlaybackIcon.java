package eremos.gui.widgets;

import com.formdev.flatlaf.icons.FlatAbstractIcon;
import com.formdev.flatlaf.ui.FlatUIUtils;
import eremos.classroom.drawing.DrawingStyle;
import java.awt.Component;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.util.List;

/** The symbols of the playback buttons. Each takes its button's text colour. */
public final class PlaybackIcon extends FlatAbstractIcon {
    public static final PlaybackIcon PLAY = new PlaybackIcon(FlatUIUtils.createPath(2, 1, 12, 7, 2, 13));
    public static final PlaybackIcon PAUSE = new PlaybackIcon(new Rectangle(2, 1, 4, 12), new Rectangle(8, 1, 4, 12));
    public static final PlaybackIcon STEP =
            new PlaybackIcon(FlatUIUtils.createPath(1, 2, 9, 7, 1, 12), new Rectangle(10, 2, 2, 10));
    public static final PlaybackIcon RESET =
            new PlaybackIcon(new Rectangle(2, 2, 2, 10), FlatUIUtils.createPath(13, 2, 5, 7, 13, 12));

    private final List<Shape> shapes;

    private PlaybackIcon(Shape... shapes) {
        super(14, 14, null);
        this.shapes = List.of(shapes);
    }

    @Override
    protected void paintIcon(Component button, Graphics2D graphics) {
        graphics.setColor(button.isEnabled() ? button.getForeground() : DrawingStyle.RULE);
        shapes.forEach(graphics::fill);
    }
}
