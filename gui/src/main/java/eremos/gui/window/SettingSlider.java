package eremos.gui.window;

import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.playback.AdjustableSetting;
import eremos.classroom.playback.FutureScript;
import eremos.common.input.InputException;
import eremos.common.input.Range;
import eremos.common.text.Numbers;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NumberField;
import eremos.gui.widgets.SliderScale;
import eremos.gui.widgets.VerticalPanel;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.util.function.DoubleSupplier;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JSlider;

/** A slider with its name, its unit, a field for an exact value, and a line of help. */
final class SettingSlider {
    private final LessonSession session;
    private final AdjustableSetting dial;
    private final SliderScale notches;
    private final JSlider slider;
    private final NumberField field;
    private boolean following;

    /** What the field last showed of the run, so that what is being typed is not replaced. */
    private double shown = Double.NaN;

    SettingSlider(LessonSession session, AdjustableSetting dial) {
        this.session = session;
        this.dial = dial;
        notches = new SliderScale(dial.low(), dial.high());
        slider = new JSlider(0, notches.last());
        Components.named(Components.quiet(slider), dial.label()).setOpaque(false);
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
        session.listen(this::follow);
    }

    JComponent part() {
        JLabel unit = Components.label(dial.unit(), DrawingStyle.TEXT, 12, DrawingStyle.MUTED);
        return new VerticalPanel(
                0,
                Components.spread(
                        Components.label(dial.label(), DrawingStyle.STRONG, 14, DrawingStyle.INK),
                        Components.row(field, unit)),
                slider,
                Components.help(dial.help()));
    }

    private void typed() {
        if (!field.getText().equals(Numbers.rounded(shown, 6))) {
            set(() -> field.number(Range.of(dial.low(), dial.high())));
        }
    }

    private void set(DoubleSupplier value) {
        try {
            double stored = dial.stored(value.getAsDouble());
            session.edit((script, year) -> script.setting(year, dial.key(), stored));
        } catch (InputException e) {
            session.report(e);
        }
        shown = Double.NaN;
        follow();
    }

    private void follow() {
        FutureScript script = session.request().futures().edited();
        double value = dial.shown(script, Math.min(session.request().year(), script.end() - 1));
        if (value != shown && !slider.getValueIsAdjusting()) {
            shown = value;
            following = true;
            slider.setValue(notches.nearest(value));
            field.show(value);
            following = false;
        }
    }
}
