package eremos.window;

import eremos.drawing.Look;
import eremos.input.InputException;
import eremos.input.Numbers;
import eremos.input.Range;
import eremos.playback.Dial;
import eremos.playback.Script;
import eremos.widgets.Notches;
import eremos.widgets.NumberField;
import eremos.widgets.Parts;
import eremos.widgets.Stack;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.function.DoubleSupplier;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JSlider;

/** A slider with its name, its unit, a field for an exact value, and a line of help. */
final class DialRow {
    private final Studio studio;
    private final Dial dial;
    private final Notches notches;
    private final JSlider slider;
    private final NumberField field;
    private boolean following;

    /** What the field last showed of the run, so that what is being typed is not replaced. */
    private double shown = Double.NaN;

    DialRow(Studio studio, Dial dial) {
        this.studio = studio;
        this.dial = dial;
        notches = new Notches(dial.low(), dial.high());
        slider = new JSlider(0, notches.last());
        Parts.named(Parts.quiet(slider), dial.label()).setOpaque(false);
        field = new NumberField(dial.label() + " value", 0, dial.high() < 0.1 ? 76 : dial.low() < 0 ? 70 : 58);
        slider.addChangeListener(event -> {
            if (!following) {
                field.show(notches.value(slider.getValue()));
                if (!slider.getValueIsAdjusting()) {
                    set(() -> notches.value(slider.getValue()));
                }
            }
        });
        field.addActionListener(event -> typed());
        field.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                if (!event.isTemporary()) {
                    typed();
                }
            }
        });
        studio.listen(this::follow);
    }

    JComponent part() {
        JLabel unit = Parts.label(dial.unit(), Look.TEXT, 12, Look.MUTED);
        return new Stack(
                0,
                Parts.spread(Parts.label(dial.label(), Look.STRONG, 14, Look.INK), Parts.row(field, unit)),
                slider,
                Parts.help(dial.help()));
    }

    private void typed() {
        if (!field.getText().equals(Numbers.rounded(shown, 6))) {
            set(() -> field.number(Range.of(dial.low(), dial.high())));
        }
    }

    private void set(DoubleSupplier value) {
        try {
            double stored = dial.stored(value.getAsDouble());
            studio.edit((script, year) -> script.setting(year, dial.key(), stored));
        } catch (InputException e) {
            studio.report(e);
        }
        shown = Double.NaN;
        follow();
    }

    private void follow() {
        Script script = studio.wish().futures().edited();
        double value = dial.shown(script, Math.min(studio.wish().year(), script.end() - 1));
        if (value != shown && !slider.getValueIsAdjusting()) {
            shown = value;
            following = true;
            slider.setValue(notches.nearest(value));
            field.show(value);
            following = false;
        }
    }
}
