package eremos.gui.widgets;

import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.LayoutManager;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.JViewport;
import javax.swing.Scrollable;
import javax.swing.SwingUtilities;
import javax.swing.border.Border;

/** Parts one under another, each as wide as the stack and as high as it then needs to be. Swing's boxes cannot wrap text. */
public final class VerticalPanel extends JPanel implements Scrollable {
    private final int gap;

    public VerticalPanel(double gapPoints, Component... parts) {
        gap = WindowStyle.px(gapPoints);
        setOpaque(false);
        setLayout(new Rows());
        Arrays.stream(parts).forEach(this::add);
    }

    public VerticalPanel within(Border border) {
        setBorder(border);
        return this;
    }

    /** Replaces all parts. */
    public void hold(List<? extends Component> parts) {
        removeAll();
        parts.forEach(this::add);
        revalidate();
        repaint();
    }

    /** Returns the height that they take. */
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

    private final class Rows implements LayoutManager {
        @Override
        public Dimension preferredLayoutSize(Container unused) {
            int width = getParent() instanceof JViewport port ? port.getWidth() : getWidth();
            return new Dimension(WindowStyle.px(40), arrange(width > 0 ? width : WindowStyle.px(280)));
        }

        @Override
        public Dimension minimumLayoutSize(Container unused) {
            return new Dimension();
        }

        @Override
        public void layoutContainer(Container unused) {
            int needed = arrange(getWidth());
            if (needed != height) {
                // The height that was asked for belonged to another width.
                height = needed;
                SwingUtilities.invokeLater(VerticalPanel.this::revalidate);
            }
        }

        private int height;

        @Override
        public void addLayoutComponent(String name, Component part) {}

        @Override
        public void removeLayoutComponent(Component part) {}
    }
}
