package eremos.gui.widgets;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.classroom.drawing.DrawingStyle;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Insets;
import java.awt.KeyboardFocusManager;
import java.awt.event.ActionEvent;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.AbstractAction;
import javax.swing.AbstractButton;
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

/** Makes the small parts of the window, all in one manner. */
public final class Components {
    private Components() {}

    public static Action action(String name, Runnable deed) {
        return new AbstractAction(name) {
            @Override
            public void actionPerformed(ActionEvent event) {
                deed.run();
            }
        };
    }

    public static void bind(JComponent component, String keys, Runnable deed) {
        component.getInputMap().put(KeyStroke.getKeyStroke(keys), keys);
        component.getActionMap().put(keys, action(keys, deed));
    }

    public static JButton button(String text, Runnable deed) {
        return quiet(new JButton(action(text, deed)));
    }

    /** The mouse does not move the focus to it, so that the space bar still plays. The Tab key does. A number that was being typed takes effect first. */
    public static <T extends JComponent> T quiet(T component) {
        component.setRequestFocusEnabled(false);
        component.addFocusListener(new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
                reveal(component);
            }
        });
        component.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                if (KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner() instanceof NumberField field
                        && !field.equals(component)) {
                    field.postActionEvent();
                }
            }
        });
        return component;
    }

    /** Scrolls to it. A text field, if asked itself, would scroll only its own text. */
    public static void reveal(JComponent component) {
        if (component.getParent() instanceof JComponent parent) {
            parent.scrollRectToVisible(component.getBounds());
        }
    }

    public static <T extends AbstractButton> T filled(T button, Color colour) {
        String fill = WindowStyle.hex(colour);
        button.putClientProperty(
                FlatClientProperties.STYLE,
                ("background: FILL; foreground: #FFFFFF; borderColor: FILL; focusedBackground: FILL;"
                                + "hoverBackground: darken(FILL,5%); pressedBackground: darken(FILL,10%)")
                        .replace("FILL", fill));
        button.setFont(WindowStyle.font(DrawingStyle.STRONG, 14));
        return button;
    }

    public static JButton link(String text, Runnable deed) {
        JButton button = button(text, deed);
        button.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_BORDERLESS);
        button.setMargin(new Insets(2, 0, 2, 2));
        button.setForeground(DrawingStyle.ACTUAL);
        return button;
    }

    /** The name by which a screen reader knows it. */
    public static <T extends JComponent> T named(T component, String name) {
        component.getAccessibleContext().setAccessibleName(name);
        return component;
    }

    public static JLabel label(String text, Font face, double points, Color colour) {
        JLabel label = new JLabel();
        label.putClientProperty("html.disable", true);
        label.setText(text);
        label.setFont(WindowStyle.font(face, points));
        label.setForeground(colour);
        return label;
    }

    public static JLabel label(String text) {
        return label(text, DrawingStyle.TEXT, 13, DrawingStyle.INK);
    }

    /** Text that wraps. */
    public static JTextArea prose(String text, Font face, double points, Color colour) {
        JTextArea area = new JTextArea();
        ((DefaultCaret) area.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        area.setText(text);
        area.setEditable(false);
        area.setFocusable(false);
        area.setOpaque(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setBorder(null);
        area.setFont(WindowStyle.font(face, points));
        area.setForeground(colour);
        return area;
    }

    /** Text for a dialog, which takes its size from it. */
    public static JTextArea paragraph(String text) {
        JTextArea words = prose(text, DrawingStyle.TEXT, 14, DrawingStyle.INK);
        words.setSize(WindowStyle.px(420), 1);
        words.setPreferredSize(new Dimension(WindowStyle.px(420), words.getPreferredSize().height));
        return words;
    }

    public static JTextArea help(String text) {
        return prose(text, DrawingStyle.TEXT, 12, DrawingStyle.MUTED);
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
    public static JPanel spread(Component wide, Component right) {
        JPanel panel = new JPanel(new BorderLayout(WindowStyle.px(8), 0));
        panel.setOpaque(false);
        panel.add(wide);
        panel.add(right, BorderLayout.EAST);
        return panel;
    }

    public static <T extends JComponent> T wide(T component, double points) {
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

    public static Border rule(int top, int left, int bottom, int right) {
        return BorderFactory.createMatteBorder(top, left, bottom, right, DrawingStyle.RULE);
    }

    public static JScrollPane scrolling(VerticalPanel content) {
        JScrollPane pane = new JScrollPane(
                content, JScrollPane.VERTICAL_SCROLLBAR_AS_NEEDED, JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
        pane.setBorder(BorderFactory.createEmptyBorder());
        return pane;
    }
}
