package eremos.gui.widgets;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.common.input.Location;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.text.Numbers;
import java.awt.Insets;
import java.awt.event.KeyEvent;
import javax.swing.JTextField;
import javax.swing.KeyStroke;

/** A field for a number, which is parsed as in a scenario file: Swing's own fields would take "0,5" for 5. */
public final class NumberField extends JTextField {
    private final String name;

    public NumberField(String name, double value, double points) {
        this.name = name;
        show(value);
        setFont(WindowStyle.font(13));
        setHorizontalAlignment(RIGHT);
        setMargin(new Insets(1, 3, 1, 4));
        Components.withWidth(this, points);
        putClientProperty(
                FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY,
                FlatClientProperties.SELECT_ALL_ON_FOCUS_POLICY_ALWAYS);
        Components.control(this, name).setRequestFocusEnabled(true);
    }

    /** The space bar and the menus' keys do their usual work, with what has been typed in effect. */
    @Override
    protected void processKeyEvent(KeyEvent event) {
        boolean space = event.getKeyChar() == ' ';
        boolean command = (event.isControlDown() || event.isMetaDown())
                && event.getKeyChar() != KeyEvent.CHAR_UNDEFINED
                && getInputMap().get(KeyStroke.getKeyStrokeForEvent(event)) == null;
        if (event.getID() == KeyEvent.KEY_PRESSED && (space || command)) {
            postActionEvent();
        }
        if (event.getID() != KeyEvent.KEY_TYPED || !space) {
            super.processKeyEvent(event);
        }
    }

    public void show(double value) {
        String text = Numbers.rounded(value, 6);
        if (!text.equals(getText())) {
            setText(text);
        }
    }

    public double number(Range range) {
        return typed().number(range);
    }

    public int years() {
        return typed().whole(1, 1_000_000);
    }

    private Value typed() {
        return new Value(new YamlNode.Scalar(Location.argument("Nothing was changed"), getText()), name);
    }
}
