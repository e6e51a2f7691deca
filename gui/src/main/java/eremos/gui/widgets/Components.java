package eremos.gui.widgets;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.classroom.drawing.DrawingStyle;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.KeyboardFocusManager;
import java.awt.event.ActionEvent;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.function.Consumer;
import javax.swing.AbstractAction;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.border.Border;
import javax.swing.text.DefaultCaret;

/** Makes the window's buttons, texts, rows and borders in one style. Lengths and font sizes are in points. */
public final class Components {
    private Components() {}

    public static Action action(String name, Runnable command) {
        return new AbstractAction(name) {
            @Override
            public void actionPerformed(ActionEvent event) {
                command.run();
            }
        };
    }

    public static void bind(JComponent component, String keys, Runnable command) {
        component.getInputMap().put(KeyStroke.getKeyStroke(keys), keys);
        component.getActionMap().put(keys, action(keys, command));
    }

    public static void onPress(JComponent component, Runnable command) {
        component.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                command.run();
            }
        });
    }

    /** The listener is told when the component gains the focus, and when it loses it. */
    public static void onFocusChange(JComponent component, Consumer<FocusEvent> listener) {
        component.addFocusListener(new FocusListener() {
            @Override
            public void focusGained(FocusEvent event) {
                listener.accept(event);
            }

            @Override
            public void focusLost(FocusEvent event) {
                listener.accept(event);
            }
        });
    }

    public static JButton button(String text, Runnable command) {
        return button(action(text, command));
    }

    public static JButton button(Action action) {
        return control(new JButton(action));
    }

    /** Only the Tab key gives a control the focus, so that the space bar still plays after a click on it. */
    public static <T extends JComponent> T control(T component) {
        component.setRequestFocusEnabled(false);
        onFocusChange(component, event -> {
            if (event.getID() == FocusEvent.FOCUS_GAINED) {
                reveal(component);
            }
        });
        onPress(component, () -> {
            // A number that was being typed takes effect first.
            Component focused =
                    KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
            if (focused instanceof NumberField field && !field.equals(component)) {
                field.postActionEvent();
            }
        });
        return component;
    }

    public static <T extends JComponent> T control(T component, String name) {
        return named(control(component), name);
    }

    /** Scrolls to it. A text field, if asked itself, would scroll only its own text. */
    public static void reveal(JComponent component) {
        if (component.getParent() instanceof JComponent parent) {
            parent.scrollRectToVisible(component.getBounds());
        }
    }

    public static JButton filled(JButton button, Color colour) {
        String style = "background: FILL; foreground: #FFFFFF; borderColor: FILL; focusedBackground: FILL;"
                + "hoverBackground: darken(FILL,5%); pressedBackground: darken(FILL,10%)";
        button.putClientProperty(FlatClientProperties.STYLE, style.replace("FILL", WindowStyle.hex(colour)));
        return bold(button);
    }

    public static JButton link(String text, Runnable command) {
        JButton button = button(text, command);
        button.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_BORDERLESS);
        button.setMargin(new Insets(2, 0, 2, 2));
        return coloured(button, DrawingStyle.ACTUAL);
    }

    /** The name by which a screen reader knows it. */
    public static <T extends JComponent> T named(T component, String name) {
        component.getAccessibleContext().setAccessibleName(name);
        return component;
    }

    public static <T extends JComponent> T coloured(T component, Color colour) {
        component.setForeground(colour);
        return component;
    }

    public static <T extends JComponent> T muted(T component) {
        return coloured(component, DrawingStyle.MUTED);
    }

    public static <T extends JComponent> T bold(T component) {
        component.setFont(DrawingStyle.STRONG.deriveFont(component.getFont().getSize2D()));
        return component;
    }

    public static JLabel label(String text, double points) {
        JLabel label = new JLabel();
        label.putClientProperty("html.disable", true);
        label.setText(text);
        label.setFont(WindowStyle.font(points));
        return coloured(label, DrawingStyle.INK);
    }

    public static JLabel label(String text) {
        return label(text, 13);
    }

    public static JLabel heading(String text, double points) {
        return bold(label(text, points));
    }

    /** Text that wraps. */
    public static JTextArea prose(String text, double points) {
        JTextArea area = new JTextArea();
        ((DefaultCaret) area.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        area.setText(text);
        area.setEditable(false);
        area.setFocusable(false);
        area.setOpaque(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setBorder(null);
        area.setFont(WindowStyle.font(points));
        return coloured(area, DrawingStyle.INK);
    }

    /** Text for a dialog, which takes its size from it. */
    public static JTextArea dialogText(String text) {
        JTextArea words = prose(text, 14);
        words.setSize(WindowStyle.px(420), 1);
        words.setPreferredSize(new Dimension(WindowStyle.px(420), words.getPreferredSize().height));
        return words;
    }

    public static JTextArea help(String text) {
        return muted(prose(text, 12));
    }

    /** Parts side by side, from the left. */
    public static JComponent row(Component... parts) {
        Box row = Box.createHorizontalBox();
        for (Component part : parts) {
            if (row.getComponentCount() > 0) {
                row.add(Box.createHorizontalStrut(WindowStyle.px(4)));
            }
            row.add(part);
        }
        row.add(Box.createHorizontalGlue());
        return row;
    }

    /** One part that takes the room, and one at its right. */
    public static JPanel leftAndRight(Component wide, Component right) {
        JPanel panel = new JPanel(new BorderLayout(WindowStyle.px(8), 0));
        panel.setOpaque(false);
        panel.add(wide);
        panel.add(right, BorderLayout.EAST);
        return panel;
    }

    public static <T extends JComponent> T withWidth(T component, double points) {
        Dimension size = new Dimension(WindowStyle.px(points), component.getPreferredSize().height);
        component.setPreferredSize(size);
        component.setMinimumSize(size);
        component.setMaximumSize(size);
        return component;
    }

    public static Border margin(double top, double sides, double bottom) {
        return BorderFactory.createEmptyBorder(
                WindowStyle.px(top), WindowStyle.px(sides), WindowStyle.px(bottom), WindowStyle.px(sides));
    }

    /** Thin lines along some edges. Their widths are in pixels. */
    public static Border edgeLines(int top, int left, int bottom, int right) {
        return BorderFactory.createMatteBorder(top, left, bottom, right, DrawingStyle.RULE);
    }

    public static JScrollPane scrolling(VerticalPanel content) {
        JScrollPane pane = new JScrollPane(
                content, JScrollPane.VERTICAL_SCROLLBAR_AS_NEEDED, JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
        pane.setBorder(BorderFactory.createEmptyBorder());
        return pane;
    }
}
