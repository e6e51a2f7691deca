package eremos.widgets;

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
public final class Stack extends JPanel implements Scrollable {
    private final int gap;

    public Stack(double gapPoints, Component... parts) {
        gap = Skin.px(gapPoints);
        setOpaque(false);
        setLayout(new Rows());
        Arrays.stream(parts).forEach(this::add);
    }

    public Stack within(Border border) {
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
        int inner = Math.max(Skin.px(40), width - insets.left - insets.right);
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
        return Skin.px(16);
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
            return new Dimension(Skin.px(40), arrange(width > 0 ? width : Skin.px(280)));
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
                SwingUtilities.invokeLater(Stack.this::revalidate);
            }
        }

        private int height;

        @Override
        public void addLayoutComponent(String name, Component part) {}

        @Override
        public void removeLayoutComponent(Component part) {}
    }
}
