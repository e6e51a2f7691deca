package eremos.gui.widgets;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.JViewport;
import javax.swing.Scrollable;
import javax.swing.SwingUtilities;

/** Stacks components at its full width, each as high as it then needs to be. Swing's boxes cannot wrap text. */
public class VerticalPanel extends JPanel implements Scrollable {
    private final int gap;
    private int lastHeight;

    public VerticalPanel(double gapPoints, Component... parts) {
        super(null);
        gap = WindowStyle.px(gapPoints);
        setOpaque(false);

        Arrays.stream(parts).forEach(this::add);
    }

    public VerticalPanel padded(double top, double sides, double bottom) {
        setBorder(Components.margin(top, sides, bottom));
        return this;
    }

    public void setParts(List<? extends Component> parts) {
        removeAll();
        parts.forEach(this::add);
        revalidate();
        repaint();
    }

    /** Places the parts, and returns the height that they take. */
    private int arrange(int width) {
        Insets insets = getInsets();
        int y = insets.top;
        int inner = Math.max(WindowStyle.px(40), width - insets.left - insets.right);
        boolean first = true;
        for (Component part : getComponents()) {
            if (part.isVisible()) {
                y += first ? 0 : gap;
                part.setSize(inner, Math.max(1, part.getHeight()));
                // A row must share out its width before its text knows how high it is.
                part.doLayout();
                part.setBounds(insets.left, y, inner, part.getPreferredSize().height);
                y += part.getHeight();
                first = false;
            }
        }
        return y + insets.bottom;
    }

    @Override
    public Dimension getPreferredSize() {
        int width = getParent() instanceof JViewport port ? port.getWidth() : getWidth();
        return new Dimension(WindowStyle.px(40), arrange(width > 0 ? width : WindowStyle.px(280)));
    }

    @Override
    public Dimension getMinimumSize() {
        return new Dimension();
    }

    @Override
    public void doLayout() {
        int needed = arrange(getWidth());
        if (needed != lastHeight) {
            // The height that was asked for belonged to another width.
            lastHeight = needed;
            SwingUtilities.invokeLater(this::revalidate);
        }
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
        return getPreferredSize();
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return WindowStyle.px(16);
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return visible.height;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
        return true;
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
        return false;
    }
}
